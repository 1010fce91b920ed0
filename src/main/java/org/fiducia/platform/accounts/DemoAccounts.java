package org.fiducia.platform.accounts;

import org.fiducia.core.BadInputException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The demo's accounts. Their passwords lie in a file, so they never share a database with real ones. */
@Service
@Transactional
public class DemoAccounts {

    private final AccountStore accounts;

    DemoAccounts(AccountStore accounts) {

        this.accounts = accounts;
    }

    public boolean exist() {
        return accounts.hasDemoAccounts();
    }

    public Actor actor(String username) {
        return accounts.demoActor(username);
    }

    /** Creates the account, or sets this password on the one that exists. */
    public Actor ensure(NewAccount wanted, boolean administrator) {
        if (!exist() && !accounts.isEmpty()) {
            throw new BadInputException(
                    "This data folder holds a real installation, so the demo stays out of it: choose another with --data.");
        }
        if (accounts.findByUsername(wanted.username()).isEmpty()) {
            accounts.markAsDemo(accounts.create(wanted, administrator).id());
        } else {
            accounts.setPassword(actor(wanted.username()).accountId(), wanted.password());
        }
        return actor(wanted.username());
    }
}
