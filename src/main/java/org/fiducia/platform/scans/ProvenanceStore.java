package org.fiducia.platform.scans;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.PROVENANCE;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.SCAN_TRACING;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.schema.tables.records.ProvenanceRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Which recordings came from which scans. */
@Repository
public class ProvenanceStore {
    public record AcceptedTracing(long scanId, Tracing tracing) {}

    private final DSLContext sql;
    private final Clock clock;
    private final ScanQueries queries;

    ProvenanceStore(DSLContext sql, Clock clock, ScanQueries queries) {

        this.sql = sql;
        this.clock = clock;
        this.queries = queries;
    }

    public boolean isScanned(long recordingId) {
        return sql.fetchExists(PROVENANCE, PROVENANCE.RECORDING_ID.eq(recordingId));
    }

    public Set<Long> scannedRecordingIds(long studyId) {
        return sql.select(PROVENANCE.RECORDING_ID)
                .from(PROVENANCE)
                .join(SCAN)
                .on(SCAN.ID.eq(PROVENANCE.SCAN_ID))
                .where(SCAN.STUDY_ID.eq(studyId))
                .fetchSet(PROVENANCE.RECORDING_ID);
    }

    /** Oldest first. */
    public List<Provenance> ofStudy(long studyId) {
        return find(SCAN.STUDY_ID.eq(studyId));
    }

    /** Oldest first. */
    List<Provenance> ofScan(long studyId, long scanId) {
        return find(SCAN.STUDY_ID.eq(studyId).and(SCAN.ID.eq(scanId)));
    }

    Optional<Provenance> ofRecording(long studyId, long recordingId) {
        return find(SCAN.STUDY_ID.eq(studyId).and(PROVENANCE.RECORDING_ID.eq(recordingId))).stream()
                .findFirst();
    }

    /** The recording that was made of the scan's present tracing, if that was accepted before. */
    Optional<Long> recordingOfCurrentTracing(long scanId) {
        return sql.select(PROVENANCE.RECORDING_ID)
                .from(PROVENANCE)
                .join(SCAN_TRACING)
                .on(SCAN_TRACING.SCAN_ID.eq(PROVENANCE.SCAN_ID), SCAN_TRACING.REVISION.eq(PROVENANCE.REVISION))
                .where(PROVENANCE.SCAN_ID.eq(scanId))
                .fetchOptional(PROVENANCE.RECORDING_ID);
    }

    /** Empty for a recording that did not come from a scan. */
    public Optional<AcceptedTracing> tracingOf(long recordingId) {
        return sql.fetchOptional(PROVENANCE, PROVENANCE.RECORDING_ID.eq(recordingId))
                .map(row -> new AcceptedTracing(row.getScanId(), ScanJson.read(row.getTracing(), Tracing.class)));
    }

    /** Records that the recording was made of the scan's present tracing. */
    void add(long recordingId, long scanId, Tracing tracing, Actor acceptedBy) {
        var stored = sql.fetchSingle(SCAN_TRACING, SCAN_TRACING.SCAN_ID.eq(scanId));
        sql.executeInsert(new ProvenanceRecord(
                recordingId,
                scanId,
                stored.getRevision(),
                tracing.digitizerVersion(),
                stored.getSettings(),
                stored.getMasked(),
                tracing.quality(),
                stored.getTracing(),
                acceptedBy.accountId(),
                clock.instant()));
    }

    private List<Provenance> find(Condition which) {
        return sql.select(
                        PROVENANCE.RECORDING_ID,
                        RECORDING.NAME,
                        SCAN.ID,
                        SCAN.PSEUDONYM,
                        SCAN.SHA256,
                        SCAN.FIRST_PAGE,
                        PROVENANCE.DIGITIZER_VERSION,
                        PROVENANCE.SETTINGS,
                        PROVENANCE.QUALITY,
                        ACCOUNT.DISPLAY_NAME,
                        PROVENANCE.ACCEPTED_AT,
                        PROVENANCE.MASKED)
                .from(PROVENANCE)
                .join(SCAN)
                .on(SCAN.ID.eq(PROVENANCE.SCAN_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(PROVENANCE.RECORDING_ID))
                .join(ACCOUNT)
                .on(ACCOUNT.ID.eq(PROVENANCE.ACCOUNT_ID))
                .where(which)
                .orderBy(PROVENANCE.RECORDING_ID)
                .fetch(row -> new Provenance(
                        row.value1(),
                        row.value2(),
                        row.value3(),
                        row.value4(),
                        row.value5(),
                        row.value6(),
                        row.value7(),
                        ScanJson.read(row.value8(), DigitizerSettings.class),
                        row.value12(),
                        row.value9(),
                        row.value10(),
                        row.value11()));
    }

    /** The recordings whose scan has since been rejected, or has given a newer one. */
    Set<Long> outdated(long studyId) {
        var newer = PROVENANCE.as("newer");
        return sql.select(PROVENANCE.RECORDING_ID)
                .from(PROVENANCE)
                .join(SCAN)
                .on(SCAN.ID.eq(PROVENANCE.SCAN_ID))
                .where(
                        SCAN.STUDY_ID.eq(studyId),
                        SCAN.STATE
                                .eq(ScanState.REJECTED.key())
                                .orExists(DSL.selectOne()
                                        .from(newer)
                                        .where(
                                                newer.SCAN_ID.eq(SCAN.ID),
                                                newer.RECORDING_ID.gt(PROVENANCE.RECORDING_ID))))
                .fetchSet(PROVENANCE.RECORDING_ID);
    }

    public Optional<Tracing> lastAcceptedTracing(long scanId) {
        return sql.selectFrom(PROVENANCE)
                .where(PROVENANCE.SCAN_ID.eq(scanId))
                .orderBy(PROVENANCE.REVISION.desc())
                .limit(1)
                .fetchOptional(row -> ScanJson.read(row.getTracing(), Tracing.class));
    }

    /** The latest recording of each scan that is not rejected. */
    public Map<Scan, Long> latestRecordings(long studyId) {
        var latest = new HashMap<Long, Long>();
        ofStudy(studyId).forEach(each -> latest.put(each.scanId(), each.recordingId()));
        return queries.page(studyId, null, 0, Integer.MAX_VALUE).stream()
                .filter(scan -> latest.containsKey(scan.id()) && scan.state() != ScanState.REJECTED)
                .collect(toMap(scan -> scan, scan -> requireNonNull(latest.get(scan.id()))));
    }
}
