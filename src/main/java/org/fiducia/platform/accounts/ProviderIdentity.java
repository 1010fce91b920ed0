package org.fiducia.platform.accounts;

import java.io.Serializable;
import java.time.Instant;

/**
 * A person as the single sign-on provider vouches for them. The issuer and the subject alone say who it is.
 *
 * @param username only a suggestion for a new account, like the name; either may be empty
 * @param vouchedAt when they last proved it to the provider
 */
public record ProviderIdentity(String issuer, String subject, String username, String name, Instant authenticatedAt)
        implements Serializable {}
