package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;

import org.fiducia.core.BadInputException;
import org.jooq.DSLContext;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The demo's accounts. Their passwords lie in a file, so they never share a database with real ones. */
@Service
@Transactional
public class DemoAccounts {
    private final DSLContext sql;
    private final AccountStore accounts;

    DemoAccounts(DSLContext sql, AccountStore accounts) {
        this.sql = sql;
        this.accounts = accounts;
    }

    public boolean exist() {
        return sql.fetchExists(ACCOUNT, ACCOUNT.DEMO.isTrue());
    }

    public Actor actor(String username) {
        return new Actor(sql.fetchSingle(ACCOUNT, ACCOUNT.DEMO.isTrue(), ACCOUNT.USERNAME.eq(username))
                .getId());
    }

    /** Makes the account, or gives the one that exists this password. */
    public Actor ensure(NewAccount wanted, boolean administrator) {
        if (!exist() && !accounts.isEmpty()) {
            throw new BadInputException(
                    "This data folder holds a real installation, so the demo stays out of it: choose another with --data.");
        }
        if (accounts.findByUsername(wanted.username()).isEmpty()) {
            sql.update(ACCOUNT)
                    .set(ACCOUNT.DEMO, true)
                    .where(ACCOUNT.ID.eq(accounts.create(wanted, administrator).id()))
                    .execute();
        } else {
            accounts.setPassword(actor(wanted.username()).accountId(), wanted.password());
        }
        return actor(wanted.username());
    }
}
