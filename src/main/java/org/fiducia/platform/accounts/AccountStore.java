package org.fiducia.platform.accounts;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.API_TOKEN;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.ColumnValues;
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

    /** Each as "Display name (username)". */
    public Map<Actor, String> namesInFull(List<Actor> actors) {
        return sql
                .select(ACCOUNT.ID, ACCOUNT.DISPLAY_NAME, ACCOUNT.USERNAME)
                .from(ACCOUNT)
                .where(ColumnValues.isAmong(
                        ACCOUNT.ID, actors.stream().map(Actor::accountId).toList()))
                .fetch()
                .stream()
                .collect(toMap(row -> new Actor(row.value1()), row -> row.value2() + " (" + row.value3() + ")"));
    }

    public Optional<Account> findByUsername(String username) {
        return rowByUsername(username).map(AccountStore::account);
    }

    AccountRecord row(long accountId) {
        return sql.fetchOptional(ACCOUNT, ACCOUNT.ID.eq(accountId)).orElseThrow(() -> Refusal.notFound("account"));
    }

    Optional<AccountRecord> rowByUsername(String username) {
        return sql.fetchOptional(
                ACCOUNT, ACCOUNT.USERNAME.eq(NewAccount.normalized(username).replace('\0', ' ')));
    }

    List<Account> all() {
        return sql.selectFrom(ACCOUNT).orderBy(ACCOUNT.USERNAME).fetch(AccountStore::account);
    }

    boolean isEmpty() {
        return !sql.fetchExists(ACCOUNT);
    }

    /** Ends the account's sessions too. */
    Session setPassword(long accountId, Password password) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.PASSWORD_HASH, password.hash())
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
        return endSessions(accountId);
    }

    /** Returns one that lasts, for the person who did it. */
    Session endSessions(long accountId) {
        return session(sql.update(ACCOUNT)
                .set(ACCOUNT.SESSION_GENERATION, ACCOUNT.SESSION_GENERATION.plus(1))
                .where(ACCOUNT.ID.eq(accountId))
                .returning()
                .fetchSingle());
    }

    boolean isValid(Session session) {
        return sql.fetchExists(
                ACCOUNT,
                ACCOUNT.ID.eq(session.actor().accountId()),
                ACCOUNT.SESSION_GENERATION.eq(session.generation()),
                ACCOUNT.DISABLED_AT.isNull());
    }

    /** Its sessions and tokens end for good, so that enabling it again brings back nothing that was stolen. */
    void disable(long accountId) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.DISABLED_AT, clock.instant())
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
        sql.update(API_TOKEN)
                .set(API_TOKEN.REVOKED_AT, clock.instant())
                .where(API_TOKEN.ACCOUNT_ID.eq(accountId), API_TOKEN.REVOKED_AT.isNull())
                .execute();
        endSessions(accountId);
    }

    void enable(long accountId) {
        sql.update(ACCOUNT)
                .setNull(ACCOUNT.DISABLED_AT)
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
    }

    /** Makes administrators act on each other one at a time, so that two cannot remove each other. */
    void lockAdministrators() {
        sql.select(ACCOUNT.ID)
                .from(ACCOUNT)
                .where(ACCOUNT.ADMINISTRATOR.isTrue())
                .orderBy(ACCOUNT.ID)
                .forNoKeyUpdate()
                .fetch();
    }

    void setAdministrator(long accountId, boolean administrator) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.ADMINISTRATOR, administrator)
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
    }

    static Account account(AccountRecord row) {
        return new Account(
                row.getId(),
                row.getUsername(),
                row.getDisplayName(),
                row.getAdministrator(),
                row.getCreatedAt(),
                row.getDisabledAt() != null,
                row.getProviderSubject() != null);
    }

    static Session session(AccountRecord row) {
        return new Session(new Actor(row.getId()), row.getSessionGeneration());
    }
}
