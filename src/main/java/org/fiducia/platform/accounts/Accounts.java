package org.fiducia.platform.accounts;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.LinkStore.Purpose;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Signs people in, changes passwords and manages accounts. Accounts belong to no study, so changes go to the
 * log.
 */
@Service
@Transactional
public class Accounts {
    private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);

    private final AccountStore accounts;
    private final IdentityStore identities;
    private final LinkStore links;
    private final Credentials credentials;
    private final TokenStore tokens;

    Accounts(
            AccountStore accounts,
            IdentityStore identities,
            LinkStore links,
            Credentials credentials,
            TokenStore tokens) {

        this.accounts = accounts;
        this.identities = identities;
        this.links = links;
        this.credentials = credentials;
        this.tokens = tokens;
    }

    /** Empty for a wrong username or password; refused after too many of those. */
    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    public Optional<Session> signIn(String username, String password) {
        return credentials.signIn(username, password);
    }

    @Transactional(propagation = Propagation.SUPPORTS)
    public boolean isValid(Session session) {
        return accounts.isValid(session);
    }

    public Account get(Actor actor) {
        return accounts.get(actor.accountId());
    }

    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    public void confirmPassword(Actor actor, String password) {
        credentials.confirm(actor, password);
    }

    /** Ends all the person's sessions, and returns one in which they can go on. */
    public Session changePassword(Actor actor, String current, Password newPassword) {
        credentials.confirm(actor, current);
        links.endResetLinks(actor.accountId());
        log(actor, "changed the password of", actor.accountId());
        return accounts.setPassword(actor.accountId(), newPassword);
    }

    /** Returns the secret of a new link that makes the first administrator. Empty once there is an account. */
    public Optional<String> issueSetupLink() {
        links.endSetupLinks();
        return accounts.isEmpty() ? Optional.of(links.issue(Purpose.SETUP, null).secret()) : Optional.empty();
    }

    public void checkSetupLink(String secret) {
        links.lock(Purpose.SETUP, secret);
    }

    public Account setUp(String secret, NewAccount administrator) {
        checkSetupLink(secret);
        links.endSetupLinks();
        return accounts.create(administrator, true);
    }

    public List<Account> all(Actor actor) {
        requireAdministrator(actor);
        return accounts.all();
    }

    public void setAdministrator(Actor actor, long accountId, boolean administrator) {
        requireAnotherAdministrator(actor, accountId);
        log(actor, administrator ? "made an administrator of" : "took administration from", accountId);
        accounts.setAdministrator(accountId, administrator);
    }

    /** Disabling ends the account's sessions, tokens and links at once. Its marks and memberships stay. */
    public void setDisabled(Actor actor, long accountId, boolean disabled) {
        requireAnotherAdministrator(actor, accountId);
        log(actor, disabled ? "disabled" : "enabled", accountId);
        if (disabled) {
            accounts.disable(accountId);
            // Revoked for good, so that enabling the account again restores no stolen token.
            tokens.revokeAll(accountId);
            links.expireInvitations(accountId);
            links.endResetLinks(accountId);
        } else {
            accounts.enable(accountId);
        }
    }

    /** Returns the secret of a link with which that person sets a new password. Earlier links stop working. */
    public String issueResetLink(Actor actor, long accountId) {
        requireAdministrator(actor);
        if (accounts.get(accountId).disabled()) {
            throw Refusal.conflict("This account is disabled. Enable it first.");
        }
        log(actor, "made a reset link for", accountId);
        return links.issueReset(accountId);
    }

    public Account ownerOfResetLink(String secret) {
        return accounts.get(requireNonNull(links.lock(Purpose.RESET, secret).accountId()));
    }

    /** Ends the account's sessions. One that used single sign-on uses this password from now on. */
    public void resetPassword(String secret, Password password) {
        var owner = ownerOfResetLink(secret);
        links.endResetLinks(owner.id());
        accounts.setPassword(owner.id(), password);
        identities.disconnect(owner.id());
        credentials.resetAttempts(owner);
        log(owner.actor(), "used the reset link of", owner.id());
    }

    private void requireAnotherAdministrator(Actor actor, long accountId) {
        accounts.lockAdministrators();
        requireAdministrator(actor);
        if (accountId == actor.accountId()) {
            throw Refusal.conflict("Another administrator must do that, so that one always remains.");
        }
    }

    private void requireAdministrator(Actor actor) {
        var own = get(actor);
        if (!own.administrator() || own.disabled()) {
            throw Refusal.forbidden("Only an administrator can do that.");
        }
    }

    private void log(Actor actor, String action, long accountId) {
        var username = accounts.get(accountId).username();
        LOG.info("{} {} {}", get(actor).username(), action, username);
    }
}
