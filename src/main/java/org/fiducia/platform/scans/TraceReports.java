package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.PROVENANCE;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.TRACE_REPORT;

import java.util.Optional;
import org.fiducia.platform.database.schema.tables.records.TraceReportRecord;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Referees' reports that a trace does not follow its paper. */
@Repository
public class TraceReports {
    private final DSLContext sql;
    private final ScanStore scans;

    TraceReports(DSLContext sql, ScanStore scans) {
        this.sql = sql;
        this.scans = scans;
    }

    /** Returns the recording's scan to review, and gives its pseudonym. A task's later report takes the place of its earlier one. */
    public Optional<String> add(long recordingId, long taskId, String comment) {
        return scans.lock(SCAN.ID.eq(
                        DSL.select(PROVENANCE.SCAN_ID).from(PROVENANCE).where(PROVENANCE.RECORDING_ID.eq(recordingId))))
                .map(scan -> {
                    sql.deleteFrom(TRACE_REPORT)
                            .where(TRACE_REPORT.TASK_ID.eq(taskId))
                            .execute();
                    var state = ScanStore.state(scan);
                    sql.executeInsert(
                            new TraceReportRecord(taskId, scan.getId(), comment, state == ScanState.REJECTED));
                    if (state == ScanState.ACCEPTED || state == ScanState.REVIEW) {
                        // Also under review: whoever has it open must see the report before they accept.
                        scans.move(scan, ScanState.REVIEW, "");
                    }
                    return scan.getPseudonym();
                });
    }
}
