package org.fiducia.platform.scans;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.PROVENANCE;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.SCAN;
import static org.fiducia.platform.database.schema.Tables.TASK;
import static org.fiducia.platform.database.schema.Tables.TRACE_REPORT;

import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.database.schema.tables.records.ProvenanceRecord;
import org.fiducia.platform.database.schema.tables.records.ScanRecord;
import org.fiducia.platform.database.schema.tables.records.ScanTracingRecord;
import org.fiducia.platform.recordings.RecordingImports;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** A coordinator's verdict on a digitized scan. Accepting makes a recording, and never changes one that exists. */
@Service
public class ScanReviews {
    /** What a referee reported, and on which beat. */
    public record TraceReport(String referee, long beatId, String lead, Millis at, String comment) {}

    private final DSLContext sql;
    private final Clock clock;
    private final StudyAccess access;
    private final ScanStore scans;
    private final RecordingStore recordings;
    private final ProvenanceStore provenance;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;

    ScanReviews(
            DSLContext sql,
            Clock clock,
            StudyAccess access,
            ScanStore scans,
            RecordingStore recordings,
            ProvenanceStore provenance,
            AuditTrail audit,
            TransactionTemplate transaction) {
        this.sql = sql;
        this.clock = clock;
        this.access = access;
        this.scans = scans;
        this.recordings = recordings;
        this.provenance = provenance;
        this.audit = audit;
        this.transaction = transaction;
    }

    /** Returns the new recording, or the one that exists if this very tracing was accepted before. */
    @Transactional
    public StoredRecording accept(Actor actor, long studyId, long scanId, int seenRevision) {
        access.asCoordinator(actor, studyId);
        return accept(actor, scans.lock(studyId, scanId, seenRevision), "");
    }

    /** How many {@link #acceptAbove} would take. */
    public int countAbove(Actor actor, long studyId, double quality) {
        access.asCoordinator(actor, studyId);
        return sql.fetchCount(SCAN, above(studyId, quality));
    }

    /** Accepts, each on its own, all that await review with this quality or more, but none that a referee has reported. */
    public int acceptAbove(Actor actor, long studyId, double quality, RecordingImports.Listener listener) {
        access.asCoordinator(actor, studyId);
        var which = above(studyId, quality);
        var waiting = scans.find(which);
        var reason = String.format(Locale.ROOT, "With all of quality %.2f or more", quality);
        int accepted = 0;
        for (var scan : waiting) {
            listener.reading(scan.pseudonym(), accepted, waiting.size());
            var recording = transaction.execute(status -> scans.lock(which.and(SCAN.ID.eq(scan.id())))
                    .map(row -> accept(actor, row, reason))
                    .orElse(null));
            accepted += recording == null ? 0 : 1;
        }
        return accepted;
    }

    /** Recordings that came from it earlier stay, with their marks. */
    @Transactional
    public void reject(Actor actor, long studyId, long scanId, String reason) {
        access.asCoordinator(actor, studyId);
        var row = scans.lock(studyId, scanId);
        if (ScanStore.state(row) == ScanState.ACCEPTED) {
            throw Refusal.conflict("This scan has been accepted. Return it to review first.");
        }
        scans.move(row, ScanState.REJECTED, Texts.required("The reason", reason, Texts.MAX_NOTE_LENGTH));
        settleReports(scanId);
        // The reason stays with the scan: it may name the patient, and there it can be erased.
        audit.record(studyId, actor, "Rejected a scan", row.getPseudonym());
    }

    /** Returns an accepted or a rejected scan to review. */
    @Transactional
    public void reopen(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        var row = scans.lock(studyId, scanId);
        if (ScanStore.state(row) != ScanState.ACCEPTED && ScanStore.state(row) != ScanState.REJECTED) {
            throw Refusal.conflict("This scan has been neither accepted nor rejected.");
        }
        if (row.getQuality() == null) {
            scans.queue(row, ScanStore.settings(row));
        } else {
            scans.move(row, ScanState.REVIEW, "");
        }
        audit.record(studyId, actor, "Returned a scan to review", row.getPseudonym());
    }

    /** The referees' reports that are still open. */
    public List<TraceReport> openTraceReports(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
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
                .fetch(row -> new TraceReport(
                        row.value1(), row.value2(), row.value3(), new Millis(row.value4()), row.value5()));
    }

    /** The recordings that came from a scan, oldest first. */
    public List<Provenance> recordingsOf(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        return provenance.find(SCAN.STUDY_ID.eq(studyId).and(SCAN.ID.eq(scanId)));
    }

    /** The ids of the recordings whose scan has since been rejected, or has given a newer one. No beat should be picked in them. */
    public Set<Long> outdatedRecordings(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return provenance.outdated(studyId);
    }

    /** Empty for a recording that was uploaded as a signal. */
    public Optional<Provenance> provenance(Actor actor, long studyId, long recordingId) {
        access.asCoordinator(actor, studyId);
        return provenance.find(SCAN.STUDY_ID.eq(studyId).and(PROVENANCE.RECORDING_ID.eq(recordingId))).stream()
                .findFirst();
    }

    private StoredRecording accept(Actor actor, ScanRecord row, String reason) {
        if (ScanStore.state(row) != ScanState.REVIEW) {
            throw Refusal.conflict("Only a scan that awaits review can be accepted.");
        }
        var stored = scans.storedTracing(row.getId()).orElseThrow();
        var recording =
                provenance.find(SCAN.ID.eq(row.getId()).and(PROVENANCE.REVISION.eq(stored.getRevision()))).stream()
                        .findFirst()
                        .map(same -> recordings.get(row.getStudyId(), same.recordingId()))
                        .orElseGet(() -> record(actor, row, stored));
        scans.move(row, ScanState.ACCEPTED, "");
        settleReports(row.getId());
        audit.record(
                row.getStudyId(),
                actor,
                "Accepted a scan",
                row.getPseudonym() + ", as the recording " + recording.pseudonym(),
                reason);
        return recording;
    }

    private StoredRecording record(Actor actor, ScanRecord row, ScanTracingRecord stored) {
        var tracing = ScanJson.read(stored.getTracing(), Tracing.class);
        var recording = recordings.add(row.getStudyId(), freeName(row), SignalSource.of(tracing.recording()));
        sql.executeInsert(new ProvenanceRecord(
                recording.id(),
                row.getId(),
                stored.getRevision(),
                tracing.digitizerVersion(),
                stored.getSettings(),
                stored.getMasked(),
                tracing.quality(),
                stored.getTracing(),
                actor.accountId(),
                clock.instant()));
        return recording;
    }

    /** A scan's later recordings are numbered. */
    private String freeName(ScanRecord row) {
        var stem = scans.get(row.getStudyId(), row.getId())
                .stem()
                .filter(name -> row.getNamedAfterFile() && name.length() < Texts.MAX_NAME_LENGTH - 10)
                .orElse(row.getPseudonym());
        var name = stem;
        for (int number = 2;
                sql.fetchExists(
                        RECORDING, RECORDING.STUDY_ID.eq(row.getStudyId()), RECORDING.NAME.equalIgnoreCase(name));
                number++) {
            name = stem + "-" + number;
        }
        return name;
    }

    private void settleReports(long scanId) {
        sql.update(TRACE_REPORT)
                .set(TRACE_REPORT.SETTLED, true)
                .where(TRACE_REPORT.SCAN_ID.eq(scanId))
                .execute();
    }

    private static Condition above(long studyId, double quality) {
        if (!(quality >= 0 && quality <= 1)) {
            throw new BadInputException("The quality must lie between 0 and 1.");
        }
        return SCAN.STUDY_ID
                .eq(studyId)
                .and(SCAN.STATE.eq(ScanState.REVIEW.key()))
                .and(SCAN.QUALITY.ge(quality))
                .and(ScanStore.OPEN_REPORTS.eq(0));
    }
}
