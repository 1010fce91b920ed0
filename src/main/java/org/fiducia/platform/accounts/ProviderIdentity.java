package org.fiducia.platform.accounts;

import java.io.Serializable;
import java.time.Instant;

/**
 * A person as the single sign-on provider reports them. Only the issuer and the subject identify them.
 *
 * @param username only a suggestion for a new account, like the name; either may be empty
 * @param authenticatedAt when they last signed in at the provider
 */
public record ProviderIdentity(String issuer, String subject, String username, String name, Instant authenticatedAt)
        implements Serializable {}
