package org.fiducia.platform.marking;

import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;

import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.scans.PaperPatch;
import org.fiducia.platform.scans.PaperPatches;
import org.fiducia.platform.scans.ScanJson;
import org.fiducia.platform.scans.TraceReports;
import org.jooq.DSLContext;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** The paper behind a referee's own beat: never more of the page than that beat in its measuring lead. */
@Service
public class RefereePaper {
    private static final String NO_PAPER = "There is no paper behind this beat.";

    private final DSLContext sql;
    private final TaskLocks tasks;
    private final PaperPatches patches;
    private final TraceReports reports;
    private final AuditTrail audit;

    RefereePaper(DSLContext sql, TaskLocks tasks, PaperPatches patches, TraceReports reports, AuditTrail audit) {
        this.sql = sql;
        this.tasks = tasks;
        this.patches = patches;
        this.reports = reports;
        this.audit = audit;
    }

    /** The scan is decoded outside any transaction, so that a closing round does not wait for it. */
    public PaperPatch patch(Actor actor, long taskId) {
        var beat = tasks.workable(actor, taskId).beat();
        return sql.fetchOptional(PAIRED_BEAT, PAIRED_BEAT.BEAT_ID.eq(beat.getId()), PAIRED_BEAT.PAPER.isNotNull())
                .map(paired -> ScanJson.read(paired.getPaper(), PaperPatch.class))
                .or(() -> patches.around(
                        beat.getRecordingId(), beat.getLead(), new Millis(beat.getAnchorNs()).toDouble()))
                .orElseThrow(() -> Refusal.conflict(NO_PAPER));
    }

    /** Says that the trace does not follow the paper, which returns the page to review. The task is still owed. */
    @Transactional
    public void report(Actor actor, long taskId, String comment) {
        var own = tasks.workable(actor, taskId);
        var scan = reports.add(
                        own.beat().getRecordingId(),
                        taskId,
                        Texts.optional("The comment", comment, Texts.MAX_NOTE_LENGTH))
                .orElseThrow(() -> Refusal.conflict(NO_PAPER));
        audit.record(
                own.study().id(),
                actor,
                "Reported that a trace does not follow the paper",
                own.auditLabel() + ", from " + scan + ".");
    }
}
