package org.fiducia.platform.accounts;

import java.io.Serializable;

/** The person who makes a request. What they may do is looked up afresh each time, never carried here. */
public record Actor(long accountId) implements Serializable {}
