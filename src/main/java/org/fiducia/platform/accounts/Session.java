package org.fiducia.platform.accounts;

import java.io.Serializable;

/**
 * A signed-in session. It is valid while its generation is the account's, which a new password or disabling
 * raises.
 */
public record Session(Actor actor, int generation) implements Serializable {}
