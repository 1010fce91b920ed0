package org.fiducia.platform.scans;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.ACCOUNT;
import static org.fiducia.platform.database.schema.Tables.PROVENANCE;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.SCAN;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.paper.DigitizerSettings;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Which recordings came from which scans. */
@Repository
public class ProvenanceStore {
    private final DSLContext sql;
    private final ScanStore scans;

    ProvenanceStore(DSLContext sql, ScanStore scans) {
        this.sql = sql;
        this.scans = scans;
    }

    public boolean isScanned(long recordingId) {
        return sql.fetchExists(PROVENANCE, PROVENANCE.RECORDING_ID.eq(recordingId));
    }

    /** Oldest first. The condition may name provenance and scans. */
    public List<Provenance> find(Condition which) {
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

    Optional<Tracing> lastAcceptedTracing(long scanId) {
        return sql.selectFrom(PROVENANCE)
                .where(PROVENANCE.SCAN_ID.eq(scanId))
                .orderBy(PROVENANCE.REVISION.desc())
                .limit(1)
                .fetchOptional(row -> ScanJson.read(row.getTracing(), Tracing.class));
    }

    /** The latest recording of each scan that is not rejected. */
    public Map<Scan, Long> latestRecordings(long studyId) {
        var latest = new HashMap<Long, Long>();
        find(SCAN.STUDY_ID.eq(studyId)).forEach(each -> latest.put(each.scanId(), each.recordingId()));
        return scans.find(SCAN.STUDY_ID.eq(studyId)).stream()
                .filter(scan -> latest.containsKey(scan.id()) && scan.state() != ScanState.REJECTED)
                .collect(toMap(scan -> scan, scan -> requireNonNull(latest.get(scan.id()))));
    }
}
