package org.fiducia.platform.accounts;

import java.io.Serializable;

/** One signing-in. It lasts until the account moves on to its next generation, by a new password or being disabled. */
public record Session(Actor actor, int generation) implements Serializable {}
