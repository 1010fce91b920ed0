package org.fiducia.platform.accounts;

import static org.fiducia.platform.database.schema.Tables.ACCOUNT;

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

/** Reads and writes accounts. */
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
        return login(accountId).account();
    }

    /** Each person's {@link Account#fullName}. */
    public Map<Actor, String> fullNames(List<Actor> actors) {
        return sql.selectFrom(ACCOUNT)
                .where(ColumnValues.isAmong(
                        ACCOUNT.ID, actors.stream().map(Actor::accountId).toList()))
                .fetchMap(row -> new Actor(row.getId()), row -> account(row).fullName());
    }

    public Optional<Account> findByUsername(String username) {
        return findLogin(username).map(StoredLogin::account);
    }

    StoredLogin login(long accountId) {
        return sql.fetchOptional(ACCOUNT, ACCOUNT.ID.eq(accountId))
                .map(AccountStore::login)
                .orElseThrow(() -> Refusal.notFound("account"));
    }

    Optional<StoredLogin> findLogin(String username) {
        return sql.fetchOptional(
                        ACCOUNT,
                        ACCOUNT.USERNAME.eq(NewAccount.normalized(username).replace('\0', ' ')))
                .map(AccountStore::login);
    }

    boolean hasDemoAccounts() {
        return sql.fetchExists(ACCOUNT, ACCOUNT.DEMO.isTrue());
    }

    Actor demoActor(String username) {
        return new Actor(sql.fetchSingle(ACCOUNT, ACCOUNT.DEMO.isTrue(), ACCOUNT.USERNAME.eq(username))
                .getId());
    }

    void markAsDemo(long accountId) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.DEMO, true)
                .where(ACCOUNT.ID.eq(accountId))
                .execute();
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

    /** Returns a new valid session, for the person who ended the others. */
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

    /** Also ends the account's sessions. */
    void disable(long accountId) {
        sql.update(ACCOUNT)
                .set(ACCOUNT.DISABLED_AT, clock.instant())
                .where(ACCOUNT.ID.eq(accountId))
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

    static StoredLogin login(AccountRecord row) {
        return new StoredLogin(account(row), row.getPasswordHash(), session(row));
    }

    private static Account account(AccountRecord row) {
        return new Account(
                row.getId(),
                row.getUsername(),
                row.getDisplayName(),
                row.getAdministrator(),
                row.getCreatedAt(),
                row.getDisabledAt() != null,
                row.getProviderSubject() != null);
    }

    private static Session session(AccountRecord row) {
        return new Session(new Actor(row.getId()), row.getSessionGeneration());
    }
}
