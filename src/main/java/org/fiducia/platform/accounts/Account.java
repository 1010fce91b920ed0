package org.fiducia.platform.accounts;

import java.time.Instant;

/**
 * A person who can sign in, unless they have been disabled.
 *
 * @param singleSignOn whether they sign in through the provider, and only so
 */
public record Account(
        long id,
        String username,
        String displayName,
        boolean administrator,
        Instant createdAt,
        boolean disabled,
        boolean singleSignOn) {
    /** Identifies the account in a browser's storage, which may also hold marks of the same id in another database. */
    public String browserKey() {
        return id + "-" + createdAt.toEpochMilli();
    }

    /** Returns "Display name (username)". */
    public String fullName() {
        return displayName + " (" + username + ")";
    }

    public Actor actor() {
        return new Actor(id);
    }
}
