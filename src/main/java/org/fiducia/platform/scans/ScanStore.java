package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.PROVENANCE;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.SCAN_CONTENT;
import static org.fiducia.platform.database.schema.Tables.SCAN_TRACING;

import java.time.Clock;
import java.util.Optional;
import org.fiducia.core.paper.Digitization;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.schema.tables.records.ScanContentRecord;
import org.fiducia.platform.database.schema.tables.records.ScanTracingRecord;
import org.fiducia.platform.jobs.Jobs;
import org.fiducia.platform.recordings.Pseudonyms;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Repository;

/** Writes scans, and reads and writes their files, settings and tracings. Whoever changes a scan has locked it. */
@Repository
public class ScanStore {
    static final String JOB = "digitize";

    /** Where a new scan comes from. The fields mean what they do in {@link Scan}. */
    record NewScan(
            long studyId,
            @Nullable String fileName,
            boolean namedAfterFile,
            String sha256,
            int firstPage,
            int pageCount,
            boolean part) {}

    private final DSLContext sql;
    private final Clock clock;
    private final ScanQueries queries;
    private final Jobs jobs;
    private final ApplicationEventPublisher events;

    ScanStore(DSLContext sql, Clock clock, ScanQueries queries, Jobs jobs, ApplicationEventPublisher events) {
        this.sql = sql;
        this.clock = clock;
        this.queries = queries;
        this.jobs = jobs;
        this.events = events;
    }

    /** Stores and queues a scan. Empty if the study has it already. */
    Optional<Scan> add(NewScan scan, DigitizerSettings settings, byte[] content) {
        var id = sql.insertInto(SCAN)
                .set(SCAN.STUDY_ID, scan.studyId())
                .set(SCAN.PSEUDONYM, Pseudonyms.next("scan"))
                .set(SCAN.FILE_NAME, scan.fileName())
                .set(SCAN.NAMED_AFTER_FILE, scan.namedAfterFile())
                .set(SCAN.SHA256, scan.sha256())
                .set(SCAN.FIRST_PAGE, scan.firstPage())
                .set(SCAN.PAGE_COUNT, scan.pageCount())
                .set(SCAN.PART, scan.part())
                .set(SCAN.STATE, ScanState.WAITING.key())
                .set(SCAN.REVISION, 0)
                .set(SCAN.SETTINGS, ScanJson.write(settings))
                .set(SCAN.UPLOADED_AT, clock.instant())
                .onConflict(SCAN.STUDY_ID, SCAN.SHA256, SCAN.FIRST_PAGE)
                .doNothing()
                .returning(SCAN.ID)
                .fetchOptional(SCAN.ID);
        id.ifPresent(scanId -> {
            sql.executeInsert(new ScanContentRecord(scanId, content));
            queue(scanId, settings);
        });
        return id.map(queries::get);
    }

    public Scan lock(long studyId, long scanId) {
        return lockIfPresent(studyId, scanId).orElseThrow(() -> Refusal.notFound("scan"));
    }

    /** Refuses whoever has not seen the scan as it is now. */
    public Scan lock(long studyId, long scanId, int seenRevision) {
        var scan = lock(studyId, scanId);
        if (scan.revision() != seenRevision) {
            throw Refusal.conflict(
                    "This scan has changed since you opened it. Reload the page to see it as it is now.");
        }
        return scan;
    }

    Optional<Scan> lockIfPresent(long studyId, long scanId) {
        return lock(SCAN.STUDY_ID.eq(studyId).and(SCAN.ID.eq(scanId)));
    }

    /** Empty if the scan has changed since that revision, or was removed. */
    Optional<Scan> lockIfUnchanged(long scanId, int revision) {
        return lock(SCAN.ID.eq(scanId).and(SCAN.REVISION.eq(revision)));
    }

    /** Whether the scan still exists at that revision. Takes no lock. */
    boolean hasRevision(long scanId, int revision) {
        return sql.fetchExists(SCAN, SCAN.ID.eq(scanId).and(SCAN.REVISION.eq(revision)));
    }

    /** Locks the scan that a recording was digitized from, if there is one. */
    Optional<Scan> lockSourceOf(long recordingId) {
        return lock(SCAN.ID.eq(
                DSL.select(PROVENANCE.SCAN_ID).from(PROVENANCE).where(PROVENANCE.RECORDING_ID.eq(recordingId))));
    }

    public byte[] content(long scanId) {
        return sql.fetchOptional(SCAN_CONTENT, SCAN_CONTENT.SCAN_ID.eq(scanId))
                .orElseThrow(() -> Refusal.notFound("scan"))
                .getContent();
    }

    public Optional<Tracing> tracing(long scanId) {
        return sql.fetchOptional(SCAN_TRACING, SCAN_TRACING.SCAN_ID.eq(scanId))
                .map(row -> ScanJson.read(row.getTracing(), Tracing.class));
    }

    public DigitizerSettings settings(long scanId) {
        return ScanJson.read(sql.fetchSingle(SCAN, SCAN.ID.eq(scanId)).getSettings(), DigitizerSettings.class);
    }

    /** Queues the scan for the workers. Its tracing is deleted, since that belongs to the earlier settings. */
    void queue(long scanId, DigitizerSettings settings) {
        deleteTracing(scanId);
        sql.update(SCAN)
                .set(SCAN.SETTINGS, ScanJson.write(settings))
                .setNull(SCAN.QUALITY)
                .set(SCAN.ATTEMPTS, 0)
                .where(SCAN.ID.eq(scanId))
                .execute();
        jobs.add(JOB, scanId + "-" + setState(scanId, ScanState.WAITING, ""));
    }

    /** Keeps the revision, so that the job's result still counts. */
    void beginAttempt(long scanId) {
        sql.update(SCAN)
                .set(SCAN.ATTEMPTS, SCAN.ATTEMPTS.plus(1))
                .set(SCAN.STATE, ScanState.RUNNING.key())
                .where(SCAN.ID.eq(scanId))
                .execute();
    }

    /** Puts the scan up for review with this result. */
    Tracing storeTracing(Scan scan, DigitizerSettings settings, Digitization result) {
        var tracing = Tracing.of(result, settings);
        var settingsJson = ScanJson.write(settings);
        sql.update(SCAN)
                .set(SCAN.SETTINGS, settingsJson)
                .set(SCAN.QUALITY, tracing.quality())
                .where(SCAN.ID.eq(scan.id()))
                .execute();
        int revision = setState(scan.id(), ScanState.REVIEW, "");
        deleteTracing(scan.id());
        sql.executeInsert(
                new ScanTracingRecord(scan.id(), revision, settingsJson, scan.erased(), ScanJson.write(tracing)));
        events.publishEvent(new ScanTraced(scan.id(), settings.readHeader(), result.header()));
        return tracing;
    }

    /** Reduces a file of several reports to its first, and queues that. */
    void reduceToFirstReport(long scanId, int pageCount, byte[] content) {
        sql.executeUpdate(new ScanContentRecord(scanId, content));
        sql.update(SCAN)
                .set(SCAN.PART, true)
                .set(SCAN.PAGE_COUNT, pageCount)
                .where(SCAN.ID.eq(scanId))
                .execute();
        queue(scanId, settings(scanId));
    }

    /** Replaces the file with a masked picture, and deletes the file's name and the scan's note. */
    public void erase(Scan scan, byte[] masked, DigitizerSettings settings) {
        sql.executeUpdate(new ScanContentRecord(scan.id(), masked));
        sql.update(SCAN)
                .setNull(SCAN.FILE_NAME)
                .set(SCAN.ERASED, true)
                .set(SCAN.SETTINGS, ScanJson.write(settings))
                .where(SCAN.ID.eq(scan.id()))
                .execute();
        if (scan.state().isQueued()) {
            queue(scan.id(), settings);
        } else {
            setState(scan.id(), scan.state(), "");
        }
    }

    /** Returns the scan's new revision. The result of any job that was queued for an earlier one is discarded. */
    int setState(long scanId, ScanState state, String note) {
        return sql.update(SCAN)
                .set(SCAN.STATE, state.key())
                .set(SCAN.NOTE, note)
                .set(SCAN.REVISION, SCAN.REVISION.plus(1))
                .where(SCAN.ID.eq(scanId))
                .returning(SCAN.REVISION)
                .fetchSingle()
                .getRevision();
    }

    void delete(long scanId) {
        sql.deleteFrom(SCAN).where(SCAN.ID.eq(scanId)).execute();
    }

    private void deleteTracing(long scanId) {
        sql.deleteFrom(SCAN_TRACING).where(SCAN_TRACING.SCAN_ID.eq(scanId)).execute();
    }

    private Optional<Scan> lock(Condition which) {
        return sql.select(SCAN.ID)
                .from(SCAN)
                .where(which)
                .forNoKeyUpdate()
                .fetchOptional(SCAN.ID)
                .map(queries::get);
    }
}
