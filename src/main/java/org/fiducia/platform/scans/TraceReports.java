package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.TASK;
import static org.fiducia.platform.database.schema.Tables.TRACE_REPORT;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.schema.tables.records.TraceReportRecord;
import org.jooq.DSLContext;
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
        return scans.lockSourceOf(recordingId).map(scan -> {
            sql.deleteFrom(TRACE_REPORT).where(TRACE_REPORT.TASK_ID.eq(taskId)).execute();
            sql.executeInsert(new TraceReportRecord(taskId, scan.id(), comment, scan.state() == ScanState.REJECTED));
            if (scan.state() == ScanState.ACCEPTED || scan.state() == ScanState.REVIEW) {
                // A scan under review also gets a new revision, so that whoever has it open sees the report before
                // accepting.
                scans.setState(scan.id(), ScanState.REVIEW, "");
            }
            return scan.pseudonym();
        });
    }

    /** The scan's reports that are not settled, by beat and referee. */
    List<ScanReviews.TraceReport> open(long studyId, long scanId) {
        return sql.select(REFEREE.NAME, BEAT.ID, BEAT.LEAD, BEAT.ANCHOR_NS, TRACE_REPORT.COMMENT)
                .from(TRACE_REPORT)
                .join(TASK)
                .on(TASK.ID.eq(TRACE_REPORT.TASK_ID))
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .join(BEAT)
                .on(BEAT.ID.eq(TASK.BEAT_ID))
                .where(TRACE_REPORT.SCAN_ID.eq(scanId), REFEREE.STUDY_ID.eq(studyId), TRACE_REPORT.SETTLED.isFalse())
                .orderBy(BEAT.ID, REFEREE.NAME)
                .fetch(row -> new ScanReviews.TraceReport(
                        row.value1(), row.value2(), row.value3(), new Millis(row.value4()), row.value5()));
    }

    void settle(long scanId) {
        sql.update(TRACE_REPORT)
                .set(TRACE_REPORT.SETTLED, true)
                .where(TRACE_REPORT.SCAN_ID.eq(scanId))
                .execute();
    }
}
