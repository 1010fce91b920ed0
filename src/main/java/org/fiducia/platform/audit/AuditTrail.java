package org.fiducia.platform.audit;

import static java.util.Objects.requireNonNull;
import static org.fiducia.platform.database.schema.Tables.AUDIT_ENTRY;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fiducia.core.provenance.ChainLink;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.schema.tables.records.AuditEntryRecord;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Each study's hash-chained record of what was done in it. An entry is part of its caller's transaction, and other
 * entries wait for that to end, so callers record as their last step.
 */
@Repository
public class AuditTrail {
    private static final int PAGE_ROWS = 5_000;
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

    @Transactional(propagation = Propagation.MANDATORY)
    public ChainLink record(long studyId, @Nullable Actor actor, String action, String detail, String reason) {
        return record(studyId, List.of(new NewAuditEntry(actor, action, detail, reason)))
                .get(0);
    }

    /** Adds the entries in the given order. */
    @Transactional(propagation = Propagation.MANDATORY)
    public List<ChainLink> record(long studyId, List<NewAuditEntry> newEntries) {
        if (newEntries.isEmpty()) {
            return List.of();
        }
        var names = accounts.fullNames(newEntries.stream()
                .map(NewAuditEntry::actor)
                .filter(Objects::nonNull)
                .toList());
        var insert = new BulkInsert(
                sql,
                AUDIT_ENTRY,
                AUDIT_ENTRY.STUDY_ID,
                AUDIT_ENTRY.NUMBER,
                AUDIT_ENTRY.MADE_AT,
                AUDIT_ENTRY.ACTION,
                AUDIT_ENTRY.ACTOR,
                AUDIT_ENTRY.DETAIL,
                AUDIT_ENTRY.REASON,
                AUDIT_ENTRY.SALT,
                AUDIT_ENTRY.CONTENT_HASH,
                AUDIT_ENTRY.HASH);
        // A study's advisory lock is its id, and its audit trail's lock is the negative of that.
        sql.execute("select pg_advisory_xact_lock(?)", -studyId);
        var links = new ArrayList<ChainLink>();
        var link = last(studyId);
        for (var entry : newEntries) {
            var who = entry.actor() == null ? "Fiducia" : requireNonNull(names.get(entry.actor()));
            var salt = salt();
            link = link.next(
                    clock.instant(), entry.action(), ChainLink.contentHash(salt, who, entry.detail(), entry.reason()));
            insert.add(
                    studyId,
                    link.number(),
                    link.time(),
                    entry.action(),
                    who,
                    entry.detail(),
                    entry.reason(),
                    salt,
                    link.contentHash(),
                    link.hash());
            links.add(link);
        }
        insert.flush();
        return links;
    }

    /** The newest entry's link. Its number grows with every change to the study. */
    public ChainLink last(long studyId) {
        return page(studyId, "", 0, 1).stream()
                .map(AuditEntry::link)
                .findFirst()
                .orElse(ChainLink.START);
    }

    public Optional<AuditEntry> entry(long studyId, long number) {
        return sql.fetchOptional(AUDIT_ENTRY, AUDIT_ENTRY.STUDY_ID.eq(studyId), AUDIT_ENTRY.NUMBER.eq(number))
                .map(AuditTrail::entry);
    }

    /** Passes the entries up to a number to the reader, oldest first, without loading them all at once. */
    public void forEach(long studyId, long lastNumber, Consumer<AuditEntry> reader) {
        for (long after = 0; after < lastNumber; ) {
            var rows = sql.selectFrom(AUDIT_ENTRY)
                    .where(
                            AUDIT_ENTRY.STUDY_ID.eq(studyId),
                            AUDIT_ENTRY.NUMBER.gt(after),
                            AUDIT_ENTRY.NUMBER.le(lastNumber))
                    .orderBy(AUDIT_ENTRY.NUMBER)
                    .limit(PAGE_ROWS)
                    .fetch();
            rows.forEach(row -> reader.accept(entry(row)));
            after = rows.size() < PAGE_ROWS
                    ? lastNumber
                    : rows.get(rows.size() - 1).getNumber();
        }
    }

    /** Returns a sentence for each entry that was altered or removed. */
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

    /** The entries that contain the text, newest first. An empty text matches all. */
    public List<AuditEntry> page(long studyId, String text, int offset, int limit) {
        var matching = text.isEmpty()
                ? DSL.noCondition()
                : DSL.or(Stream.of(AUDIT_ENTRY.ACTION, AUDIT_ENTRY.ACTOR, AUDIT_ENTRY.DETAIL, AUDIT_ENTRY.REASON)
                        .map(field -> field.containsIgnoreCase(text))
                        .toList());
        return sql.selectFrom(AUDIT_ENTRY)
                .where(AUDIT_ENTRY.STUDY_ID.eq(studyId), matching)
                .orderBy(AUDIT_ENTRY.NUMBER.desc())
                .limit(offset, limit)
                .fetch(AuditTrail::entry);
    }

    /** The numbers of the entries that record the action, oldest first. */
    public List<Long> numbersOf(long studyId, String action) {
        return sql.select(AUDIT_ENTRY.NUMBER)
                .from(AUDIT_ENTRY)
                .where(AUDIT_ENTRY.STUDY_ID.eq(studyId), AUDIT_ENTRY.ACTION.eq(action))
                .orderBy(AUDIT_ENTRY.NUMBER)
                .fetch(AUDIT_ENTRY.NUMBER);
    }

    private static String salt() {
        var salt = new byte[SALT_BYTES];
        RANDOM.nextBytes(salt);
        return HexFormat.of().formatHex(salt);
    }

    private static AuditEntry entry(AuditEntryRecord row) {
        var link =
                new ChainLink(row.getNumber(), row.getMadeAt(), row.getAction(), row.getContentHash(), row.getHash());
        return new AuditEntry(link, row.getActor(), row.getDetail(), row.getReason(), row.getSalt());
    }
}
