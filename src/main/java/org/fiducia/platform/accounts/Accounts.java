package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT_LINK;

import java.util.List;
import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.LinkStore.Purpose;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Signing in, the first administrator, and passwords. */
@Service
@Transactional
public class Accounts {
    private final AccountStore accounts;
    private final LinkStore links;
    private final Credentials credentials;

    Accounts(AccountStore accounts, LinkStore links, Credentials credentials) {
        this.accounts = accounts;
        this.links = links;
        this.credentials = credentials;
    }

    /** Empty for a wrong username or password; refused after too many of those. */
    @Transactional(propagation = Propagation.NOT_SUPPORTED)
    public Optional<Actor> signIn(String username, String password) {
        return credentials.signIn(username, password).map(row -> new Actor(row.getId()));
    }

    public Account own(Actor actor) {
        return accounts.get(actor.accountId());
    }

    public void changePassword(Actor actor, String current, Password wanted) {
        credentials.confirm(actor, current);
        accounts.setPassword(actor.accountId(), wanted);
    }

    /** The secret of a new link that makes the first administrator; empty once there is an account. */
    public Optional<String> issueSetupLink() {
        links.spend(ACCOUNT_LINK.PURPOSE.eq(Purpose.SETUP.key()));
        return accounts.isEmpty() ? Optional.of(links.issue(Purpose.SETUP, null).secret()) : Optional.empty();
    }

    public void checkSetupLink(String secret) {
        links.working(Purpose.SETUP, secret);
    }

    public Account setUp(String secret, NewAccount administrator) {
        checkSetupLink(secret);
        links.spend(ACCOUNT_LINK.PURPOSE.eq(Purpose.SETUP.key()));
        return accounts.create(administrator, true);
    }

    public List<Account> all(Actor actor) {
        requireAdministrator(actor);
        return accounts.all();
    }

    public void setAdministrator(Actor actor, long accountId, boolean administrator) {
        requireAdministrator(actor);
        if (accountId == actor.accountId()) {
            throw Refusal.conflict("Another administrator must do that, so that one always remains.");
        }
        accounts.setAdministrator(accounts.get(accountId).id(), administrator);
    }

    /** The secret of a link with which that person sets a new password. Earlier ones stop working. */
    public String issueResetLink(Actor actor, long accountId) {
        requireAdministrator(actor);
        links.spend(ACCOUNT_LINK.ACCOUNT_ID.eq(accountId));
        return links.issue(Purpose.RESET, accounts.get(accountId).id()).secret();
    }

    public Account ownerOfResetLink(String secret) {
        return accounts.get(links.working(Purpose.RESET, secret).getAccountId());
    }

    public void resetPassword(String secret, Password password) {
        long accountId = ownerOfResetLink(secret).id();
        links.spend(ACCOUNT_LINK.ACCOUNT_ID.eq(accountId));
        accounts.setPassword(accountId, password);
    }

    private void requireAdministrator(Actor actor) {
        if (!own(actor).administrator()) {
            throw Refusal.forbidden("Only an administrator can do that.");
        }
    }
}
