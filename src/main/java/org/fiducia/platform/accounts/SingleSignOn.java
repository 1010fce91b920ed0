package org.fiducia.platform.accounts;

import java.time.Clock;
import java.time.Duration;
import org.fiducia.platform.Refusal;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Signs in people whom the provider has authenticated. Only an invitation gives someone an account. */
@Service
@Transactional
public class SingleSignOn {
    /** Long enough to type a password twice, and short enough that an unattended browser is little risk. */
    private static final Duration MAX_SIGN_IN_AGE = Duration.ofMinutes(5);

    private final AccountStore accounts;
    private final IdentityStore identities;
    private final Credentials credentials;
    private final Clock clock;

    SingleSignOn(AccountStore accounts, IdentityStore identities, Credentials credentials, Clock clock) {
        this.accounts = accounts;
        this.identities = identities;
        this.credentials = credentials;
        this.clock = clock;
    }

    public Session signIn(ProviderIdentity identity) {
        return identities
                .enabledOwner(identity)
                .map(StoredLogin::session)
                .orElseThrow(
                        () -> Refusal.forbidden(
                                "You have no account here that uses single sign-on. Open your invitation's link, or sign in with your password and connect the two on your account's page."));
    }

    /** From now on the person signs in through the provider alone. Their other sessions end. */
    public Session connect(Actor actor, ProviderIdentity identity) {
        if (identities.enabledOwner(identity).isPresent()
                || accounts.get(actor.accountId()).singleSignOn()) {
            throw Refusal.conflict("That sign-on already belongs to an account here.");
        }
        identities.connect(actor.accountId(), identity);
        return accounts.endSessions(actor.accountId());
    }

    /**
     * Sets the password, given a recent sign-in at the provider in place of the current password. Other sessions
     * end.
     */
    public Session setSignOffPassword(Actor actor, ProviderIdentity proof, Password password) {
        boolean own = identities
                .enabledOwner(proof)
                .filter(owner -> owner.account().id() == actor.accountId())
                .isPresent();
        if (!own || proof.authenticatedAt().plus(MAX_SIGN_IN_AGE).isBefore(clock.instant())) {
            throw Refusal.forbidden("That sign-in is more than " + MAX_SIGN_IN_AGE.toMinutes()
                    + " minutes old. Close this and start again.");
        }
        credentials.resetAttempts(accounts.get(actor.accountId()));
        return accounts.setPassword(actor.accountId(), password);
    }
}
