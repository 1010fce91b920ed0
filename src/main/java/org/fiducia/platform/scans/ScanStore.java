package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.SCAN_CONTENT;
import static org.fiducia.platform.database.schema.Tables.SCAN_HEADER;
import static org.fiducia.platform.database.schema.Tables.SCAN_TRACING;
import static org.fiducia.platform.database.schema.Tables.TRACE_REPORT;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.ScanContentRecord;
import org.fiducia.platform.database.schema.tables.records.ScanHeaderRecord;
import org.fiducia.platform.database.schema.tables.records.ScanRecord;
import org.fiducia.platform.database.schema.tables.records.ScanTracingRecord;
import org.fiducia.platform.jobs.Jobs;
import org.fiducia.platform.recordings.Pseudonyms;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** The scans' rows, their files and their tracings. Whoever changes a scan has locked its row. */
@Repository
class ScanStore {
    static final String JOB = "digitize";

    static final Field<Integer> OPEN_REPORTS = DSL.field(DSL.selectCount()
            .from(TRACE_REPORT)
            .where(TRACE_REPORT.SCAN_ID.eq(SCAN.ID), TRACE_REPORT.SETTLED.isFalse()));
    static final Condition HEADER_TO_CONFIRM = SCAN.STATE
            .ne(ScanState.REJECTED.key())
            .andExists(DSL.selectOne()
                    .from(SCAN_HEADER)
                    .where(SCAN_HEADER.SCAN_ID.eq(SCAN.ID), SCAN_HEADER.CONFIRMED_BY.isNull()));

    private final DSLContext sql;
    private final Clock clock;
    private final Jobs jobs;

    ScanStore(DSLContext sql, Clock clock, Jobs jobs) {
        this.sql = sql;
        this.clock = clock;
        this.jobs = jobs;
    }

    /** Stores and queues a new scan, given where it comes from and its settings. Empty if the study has it already. */
    Optional<ScanRecord> add(ScanRecord wanted, byte[] content) {
        wanted.setPseudonym(Pseudonyms.next("scan"));
        wanted.setState(ScanState.WAITING.key());
        wanted.setRevision(0);
        wanted.setUploadedAt(clock.instant());
        var added = sql.insertInto(SCAN)
                .set(wanted)
                .onConflict(SCAN.STUDY_ID, SCAN.SHA256, SCAN.FIRST_PAGE)
                .doNothing()
                .returning()
                .fetchOptional();
        added.ifPresent(row -> {
            sql.executeInsert(new ScanContentRecord(row.getId(), content));
            queue(row, settings(row));
        });
        return added;
    }

    Scan get(long studyId, long scanId) {
        return find(SCAN.STUDY_ID.eq(studyId).and(SCAN.ID.eq(scanId)), 0, 1).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("scan"));
    }

    /** Those that referees have reported first, and then the worst. */
    List<Scan> find(Condition which, int offset, int limit) {
        return sql.select(SCAN, DSL.field(HEADER_TO_CONFIRM), OPEN_REPORTS)
                .from(SCAN)
                .where(which)
                .orderBy(OPEN_REPORTS.desc(), SCAN.QUALITY.asc().nullsFirst(), SCAN.ID)
                .limit(offset, limit)
                .fetch(found -> {
                    var row = found.value1();
                    return new Scan(
                            row.getId(),
                            row.getPseudonym(),
                            row.getFileName(),
                            row.getSha256(),
                            row.getFirstPage(),
                            row.getPageCount(),
                            row.getPart(),
                            state(row),
                            row.getRevision(),
                            row.getQuality(),
                            row.getNote(),
                            row.getErased(),
                            found.value2(),
                            found.value3());
                });
    }

    List<Scan> find(Condition which) {
        return find(which, 0, Integer.MAX_VALUE);
    }

    ScanRecord lock(long studyId, long scanId) {
        return lock(SCAN.STUDY_ID.eq(studyId).and(SCAN.ID.eq(scanId))).orElseThrow(() -> Refusal.notFound("scan"));
    }

    /** Refuses whoever has not seen the scan as it is now. */
    ScanRecord lock(long studyId, long scanId, int seenRevision) {
        var row = lock(studyId, scanId);
        if (row.getRevision() != seenRevision) {
            throw Refusal.conflict(
                    "This scan has changed since you opened it. Reload the page to see it as it is now.");
        }
        return row;
    }

    Optional<ScanRecord> lock(Condition which) {
        return sql.selectFrom(SCAN).where(which).forNoKeyUpdate().fetchOptional();
    }

    byte[] content(long scanId) {
        return sql.fetchOptional(SCAN_CONTENT, SCAN_CONTENT.SCAN_ID.eq(scanId))
                .orElseThrow(() -> Refusal.notFound("scan"))
                .getContent();
    }

    void replaceContent(ScanRecord row, byte[] content) {
        sql.executeUpdate(new ScanContentRecord(row.getId(), content));
    }

    Optional<ScanTracingRecord> storedTracing(long scanId) {
        return sql.fetchOptional(SCAN_TRACING, SCAN_TRACING.SCAN_ID.eq(scanId));
    }

    Optional<Tracing> tracing(long scanId) {
        return storedTracing(scanId).map(row -> ScanJson.read(row.getTracing(), Tracing.class));
    }

    DigitizerSettings settings(long scanId) {
        return settings(sql.fetchSingle(SCAN, SCAN.ID.eq(scanId)));
    }

    /** Hands the scan to the workers. Its tracing goes, since that belongs to the settings before. */
    void queue(ScanRecord row, DigitizerSettings settings) {
        sql.deleteFrom(SCAN_TRACING).where(SCAN_TRACING.SCAN_ID.eq(row.getId())).execute();
        row.setSettings(ScanJson.write(settings));
        row.setQuality(null);
        row.setAttempts(0);
        move(row, ScanState.WAITING, "");
        jobs.add(JOB, row.getId() + "-" + row.getRevision());
    }

    /** Puts the scan up for review with this result. A header that a person has confirmed stays as it is. */
    Tracing keep(ScanRecord row, DigitizerSettings settings, Digitization result) {
        var tracing = Tracing.of(result, settings);
        row.setSettings(ScanJson.write(settings));
        row.setQuality(tracing.quality());
        move(row, ScanState.REVIEW, "");
        sql.deleteFrom(SCAN_TRACING).where(SCAN_TRACING.SCAN_ID.eq(row.getId())).execute();
        sql.executeInsert(new ScanTracingRecord(
                row.getId(), row.getRevision(), row.getSettings(), row.getErased(), ScanJson.write(tracing)));
        sql.deleteFrom(SCAN_HEADER)
                .where(SCAN_HEADER.SCAN_ID.eq(row.getId()), SCAN_HEADER.CONFIRMED_BY.isNull())
                .execute();
        if (settings.readHeader()) {
            var header = result.header();
            sql.insertInto(SCAN_HEADER)
                    .set(new ScanHeaderRecord(
                            row.getId(),
                            ScanJson.write(header == null ? HeaderText.NONE : HeaderText.of(header)),
                            null))
                    .onConflictDoNothing()
                    .execute();
        }
        return tracing;
    }

    /** Saves the row as a new revision, which also voids any job that is out for it. */
    void move(ScanRecord row, ScanState state, String note) {
        row.setState(state.key());
        row.setNote(note);
        row.setRevision(row.getRevision() + 1);
        row.update();
    }

    static ScanState state(ScanRecord row) {
        return ColumnValues.keyed(ScanState.class, row.getState());
    }

    static DigitizerSettings settings(ScanRecord row) {
        return ScanJson.read(row.getSettings(), DigitizerSettings.class);
    }
}
