package org.fiducia.platform.accounts;

import java.time.Instant;

/** A person who can sign in. */
public record Account(long id, String username, String displayName, boolean administrator, Instant createdAt) {
    /** Tells it from an account with the same id in another database, whose marks a browser may still hold. */
    public String browserKey() {
        return id + "-" + createdAt.toEpochMilli();
    }

    public Actor actor() {
        return new Actor(id);
    }
}
