package org.fiducia.platform.marking;

import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.blinding.BeatViews;
import org.fiducia.platform.privacy.PaperPatch;
import org.fiducia.platform.scans.TraceReports;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Gives a referee the paper behind their own beat, and no more of the page than that beat in its measuring lead.
 */
@Service
public class RefereePaper {
    private static final String NO_PAPER = "There is no paper behind this beat.";

    private final TraceReports reports;
    private final AuditTrail audit;
    private final TaskLocks locks;
    private final BeatViews views;

    RefereePaper(TraceReports reports, AuditTrail audit, TaskLocks locks, BeatViews views) {

        this.reports = reports;
        this.audit = audit;
        this.locks = locks;
        this.views = views;
    }

    /** The scan is decoded outside any transaction, so that it holds no connection meanwhile. */
    public PaperPatch patch(Actor actor, long taskId) {
        return views.paper(locks.readOpen(actor, taskId)).orElseThrow(() -> Refusal.conflict(NO_PAPER));
    }

    /** Reports that the trace does not follow the paper, which returns the page to review. The task is still owed. */
    @Transactional
    public void report(Actor actor, long taskId, String comment) {
        var own = locks.lockOpen(actor, taskId);
        var scan = reports.add(
                        own.beat().recordingId(), taskId, Texts.optional("The comment", comment, Texts.MAX_NOTE_LENGTH))
                .orElseThrow(() -> Refusal.conflict(NO_PAPER));
        audit.record(
                own.study().id(),
                actor,
                "Reported that a trace does not follow the paper",
                own.auditLabel() + ", from " + scan + ".");
    }
}
