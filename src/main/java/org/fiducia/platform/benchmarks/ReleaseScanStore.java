package org.fiducia.platform.benchmarks;

import static org.fiducia.platform.database.schema.Tables.RELEASE_SCAN;
import static org.fiducia.platform.database.schema.Tables.RELEASE_SCAN_OFFER;

import java.util.List;
import java.util.Map;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.schema.tables.records.ReleaseScanOfferRecord;
import org.fiducia.platform.database.schema.tables.records.ReleaseScanRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Reads and writes the masked scans of pages that were printed from a release's recordings, and whether its scans are given out. */
@Repository
class ReleaseScanStore {
    private final DSLContext sql;

    ReleaseScanStore(DSLContext sql) {
        this.sql = sql;
    }

    boolean isOffered(long releaseId) {
        return sql.fetchExists(RELEASE_SCAN_OFFER, RELEASE_SCAN_OFFER.RELEASE_ID.eq(releaseId));
    }

    void setOffered(long releaseId, boolean offered) {
        sql.deleteFrom(RELEASE_SCAN_OFFER)
                .where(RELEASE_SCAN_OFFER.RELEASE_ID.eq(releaseId))
                .execute();
        if (offered) {
            sql.executeInsert(new ReleaseScanOfferRecord(releaseId));
        }
    }

    /** For each recording with a scan, the seconds at which its scanned pages begin. */
    Map<Long, List<Integer>> startsByRecording(long releaseId) {
        return sql.select(RELEASE_SCAN.RECORDING_ID, RELEASE_SCAN.FROM_SECONDS)
                .from(RELEASE_SCAN)
                .where(RELEASE_SCAN.RELEASE_ID.eq(releaseId))
                .fetchGroups(RELEASE_SCAN.RECORDING_ID, RELEASE_SCAN.FROM_SECONDS);
    }

    byte[] content(long releaseId, long recordingId, int fromSeconds) {
        return sql.fetchOptional(RELEASE_SCAN, page(releaseId, recordingId, fromSeconds))
                .orElseThrow(() -> Refusal.notFound("scan"))
                .getContent();
    }

    /** Returns whether it took the place of an earlier scan of that page. */
    boolean put(long releaseId, long recordingId, int fromSeconds, byte[] masked) {
        int earlier = sql.deleteFrom(RELEASE_SCAN)
                .where(page(releaseId, recordingId, fromSeconds))
                .execute();
        sql.executeInsert(new ReleaseScanRecord(releaseId, recordingId, fromSeconds, masked));
        return earlier > 0;
    }

    /** Returns whether there was any. */
    boolean delete(long releaseId, long recordingId) {
        return sql.deleteFrom(RELEASE_SCAN)
                        .where(RELEASE_SCAN.RELEASE_ID.eq(releaseId), RELEASE_SCAN.RECORDING_ID.eq(recordingId))
                        .execute()
                > 0;
    }

    private static Condition page(long releaseId, long recordingId, int fromSeconds) {
        return RELEASE_SCAN
                .RELEASE_ID
                .eq(releaseId)
                .and(RELEASE_SCAN.RECORDING_ID.eq(recordingId))
                .and(RELEASE_SCAN.FROM_SECONDS.eq(fromSeconds));
    }
}
