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
import org.fiducia.core.provenance.ChainLink;
import org.fiducia.platform.accounts.AccountStore;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.BulkInsert;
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
    private static final int PAGE_ROWS = 5_000;
    private static final int SALT_BYTES = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    /**
     * What an entry records.
     *
     * @param actor null for what Fiducia does by itself
     * @param action a fixed phrase such as "Closed a round". Releases show it, so it names nobody and nothing
     */
    public record Deed(@Nullable Actor actor, String action, String detail, String reason) {}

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
        return record(studyId, List.of(new Deed(actor, action, detail, reason))).get(0);
    }

    /** Adds an entry for each, in their order. */
    @Transactional(propagation = Propagation.MANDATORY)
    public List<ChainLink> record(long studyId, List<Deed> deeds) {
        if (deeds.isEmpty()) {
            return List.of();
        }
        var names = accounts.namesInFull(
                deeds.stream().map(Deed::actor).filter(Objects::nonNull).toList());
        var entries = new BulkInsert(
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
        // Studies are locked by their ids, and their trails by the negatives.
        sql.execute("select pg_advisory_xact_lock(?)", -studyId);
        var links = new ArrayList<ChainLink>();
        var link = last(studyId);
        for (var deed : deeds) {
            var who = deed.actor() == null ? "Fiducia" : requireNonNull(names.get(deed.actor()));
            var salt = salt();
            link = link.next(
                    clock.instant(), deed.action(), ChainLink.contentHash(salt, who, deed.detail(), deed.reason()));
            entries.add(
                    studyId,
                    link.number(),
                    link.time(),
                    deed.action(),
                    who,
                    deed.detail(),
                    deed.reason(),
                    salt,
                    link.contentHash(),
                    link.hash());
            links.add(link);
        }
        entries.flush();
        return links;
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
                    .limit(PAGE_ROWS)
                    .fetch();
            rows.forEach(row -> reader.accept(entry(row)));
            after = rows.size() < PAGE_ROWS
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
