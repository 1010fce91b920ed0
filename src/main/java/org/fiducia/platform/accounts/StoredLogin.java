package org.fiducia.platform.accounts;

import org.jspecify.annotations.Nullable;

/**
 * An account with what signing in needs.
 *
 * @param passwordHash null for someone who uses single sign-on and has set no password
 */
record StoredLogin(Account account, @Nullable String passwordHash, Session session) {}
