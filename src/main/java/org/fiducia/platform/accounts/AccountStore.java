package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.schema.tables.records.AccountRecord;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** The accounts' rows. */
@Repository
public class AccountStore {
    private final DSLContext sql;
    private final Clock clock;

    AccountStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public Account create(NewAccount account, boolean administrator) {
        return sql.insertInto(ACCOUNT)
                .set(ACCOUNT.USERNAME, account.username())
                .set(ACCOUNT.DISPLAY_NAME, account.displayName())
                .set(ACCOUNT.PASSWORD_HASH, account.password().hash())
                .set(ACCOUNT.ADMINISTRATOR, administrator)
                .set(ACCOUNT.CREATED_AT, clock.instant())
                .onConflictDoNothing()
                .returning()
                .fetchOptional()
                .map(AccountStore::account)
                .orElseThrow(() -> new BadInputException("The username " + account.username() + " is taken."));
    }

    public Account get(long accountId) {
        return account(row(accountId));
    }

    public Optional<Account> named(String username) {
        return rowNamed(username).map(AccountStore::account);
    }

    AccountRecord row(long accountId) {
        return sql.fetchOptional(ACCOUNT, ACCOUNT.ID.eq(accountId)).orElseThrow(() -> Refusal.notFound("account"));
    }

    Optional<AccountRecord> rowNamed(String username) {
        return sql.fetchOptional(
                ACCOUNT, ACCOUNT.USERNAME.eq(NewAccount.normalized(username).replace('\0', ' ')));
    }

    List<Account> all() {
        return sql.selectFrom(ACCOUNT).orderBy(ACCOUNT.USERNAME).fetch(AccountStore::account);
    }

    boolean isEmpty() {
        return !sql.fetchExists(ACCOUNT);
    }

    void setPassword(long accountId, Password password) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.PASSWORD_HASH, password.hash())
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
    }

    void setAdministrator(long accountId, boolean administrator) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.ADMINISTRATOR, administrator)
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
    }

    static Account account(AccountRecord row) {
        return new Account(
                row.getId(), row.getUsername(), row.getDisplayName(), row.getAdministrator(), row.getCreatedAt());
    }
}
