package org.fiducia.platform.audit;

import static org.fiducia.platform.database.schema.Tables.AUDIT_ENTRY;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.fiducia.core.provenance.ChainLink;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.schema.tables.records.AuditEntryRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Each study's hash-chained record of what was done in it. An entry is part of its caller's transaction, and makes
 * others wait for that to end: record last.
 */
@Repository
public class AuditTrail {
    private static final int ROWS_AT_ONCE = 5_000;
    private static final int SALT_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final DSLContext sql;
    private final Clock clock;
    private final AccountStore accounts;

    AuditTrail(DSLContext sql, Clock clock, AccountStore accounts) {
        this.sql = sql;
        this.clock = clock;
        this.accounts = accounts;
    }

    @Transactional(propagation = Propagation.MANDATORY)
    public void record(long studyId, @Nullable Actor actor, String action, String detail) {
        record(studyId, actor, action, detail, "");
    }

    /**
     * Adds an entry.
     *
     * @param actor null for what Fiducia does by itself
     * @param action a fixed phrase such as "Closed a round". Releases show it, so it names nobody and nothing
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public ChainLink record(long studyId, @Nullable Actor actor, String action, String detail, String reason) {
        var who = actor == null ? "Fiducia" : name(accounts.get(actor.accountId()));
        var salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        var saltText = HexFormat.of().formatHex(salt);
        // Studies are locked by their ids, and their trails by the negatives.
        sql.execute("select pg_advisory_xact_lock(?)", -studyId);
        var link = last(studyId).next(clock.instant(), action, ChainLink.contentHash(saltText, who, detail, reason));
        sql.executeInsert(new AuditEntryRecord(
                studyId,
                link.number(),
                link.time(),
                action,
                who,
                detail,
                reason,
                saltText,
                link.contentHash(),
                link.hash()));
        return link;
    }

    /** Its number grows with every change to the study. */
    public ChainLink last(long studyId) {
        return page(AUDIT_ENTRY.STUDY_ID.eq(studyId), 0, 1).stream()
                .map(AuditEntry::link)
                .findFirst()
                .orElse(ChainLink.START);
    }

    public Optional<AuditEntry> entry(long studyId, long number) {
        return sql.fetchOptional(AUDIT_ENTRY, AUDIT_ENTRY.STUDY_ID.eq(studyId), AUDIT_ENTRY.NUMBER.eq(number))
                .map(AuditTrail::entry);
    }

    /** Hands over the entries up to a number, oldest first, without holding them all. */
    public void forEach(long studyId, long lastNumber, Consumer<AuditEntry> reader) {
        for (long after = 0; after < lastNumber; ) {
            var rows = sql.selectFrom(AUDIT_ENTRY)
                    .where(
                            AUDIT_ENTRY.STUDY_ID.eq(studyId),
                            AUDIT_ENTRY.NUMBER.gt(after),
                            AUDIT_ENTRY.NUMBER.le(lastNumber))
                    .orderBy(AUDIT_ENTRY.NUMBER)
                    .limit(ROWS_AT_ONCE)
                    .fetch();
            rows.forEach(row -> reader.accept(entry(row)));
            after = rows.size() < ROWS_AT_ONCE
                    ? lastNumber
                    : rows.get(rows.size() - 1).getNumber();
        }
    }

    /** A sentence for each entry that is not what it was. */
    public List<String> alterations(long studyId) {
        var found = new ArrayList<String>();
        var previous = new AtomicReference<>(ChainLink.START);
        forEach(studyId, Long.MAX_VALUE, entry -> {
            entry.link().breakAfter(previous.getAndSet(entry.link())).ifPresent(found::add);
            if (!entry.isIntact()) {
                found.add("Audit entry " + entry.link().number() + " ("
                        + entry.link().action() + "): who, what or why was altered.");
            }
        });
        return found;
    }

    /** Newest first. */
    public List<AuditEntry> page(Condition which, int offset, int limit) {
        return sql.selectFrom(AUDIT_ENTRY)
                .where(which)
                .orderBy(AUDIT_ENTRY.NUMBER.desc())
                .limit(offset, limit)
                .fetch(AuditTrail::entry);
    }

    private static String name(Account account) {
        return account.displayName() + " (" + account.username() + ")";
    }

    private static AuditEntry entry(AuditEntryRecord row) {
        var link =
                new ChainLink(row.getNumber(), row.getMadeAt(), row.getAction(), row.getContentHash(), row.getHash());
        return new AuditEntry(link, row.getActor(), row.getDetail(), row.getReason(), row.getSalt());
    }
}
