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
    /** Tells it from an account with the same id in another database, whose marks a browser may still hold. */
    public String browserKey() {
        return id + "-" + createdAt.toEpochMilli();
    }

    /** As "Display name (username)". */
    public String fullName() {
        return displayName + " (" + username + ")";
    }

    public Actor actor() {
        return new Actor(id);
    }
}
