package org.fiducia.platform.rounds;

import java.util.List;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.beats.CaliperPlacer;
import org.fiducia.platform.blinding.RoleSeparation;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyStore;
import org.fiducia.platform.tasks.RefereeProgress;
import org.fiducia.platform.tasks.TaskCounts;
import org.fiducia.platform.tasks.TaskStore;
import org.fiducia.platform.work.Progress;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Opens and closes a study's rounds, and reports the referees' progress. */
@Service
@Transactional
public class Rounds {

    private final StudyAccess access;
    private final StudyStore studies;
    private final RefereeStore referees;
    private final BatchStore batches;
    private final StudyMarksReader reader;
    private final TaskAssigner assigner;
    private final OutcomeStore outcomes;
    private final ApplicationEventPublisher events;
    private final AuditTrail audit;
    private final CaliperPlacer calipers;
    private final RoleSeparation roles;
    private final TaskStore tasks;
    private final TaskCounts counts;

    Rounds(
            StudyAccess access,
            StudyStore studies,
            RefereeStore referees,
            BatchStore batches,
            StudyMarksReader reader,
            TaskAssigner assigner,
            OutcomeStore outcomes,
            ApplicationEventPublisher events,
            AuditTrail audit,
            CaliperPlacer calipers,
            RoleSeparation roles,
            TaskStore tasks,
            TaskCounts counts) {

        this.access = access;
        this.studies = studies;
        this.referees = referees;
        this.batches = batches;
        this.reader = reader;
        this.assigner = assigner;
        this.outcomes = outcomes;
        this.events = events;
        this.audit = audit;
        this.calipers = calipers;
        this.roles = roles;
        this.tasks = tasks;
        this.counts = counts;
    }

    /** Oldest first, without a draft that has no beats. */
    public List<Batch> batches(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return batches.of(studyId).stream()
                .filter(batch -> batch.state() != Batch.State.DRAFT || batch.beatCount() > 0)
                .toList();
    }

    public List<RefereeProgress> progress(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return counts.progress(studyId);
    }

    /** Opens round 1 for the beats that wait for it, and fixes the settings. */
    public void openFirstRound(Actor actor, long studyId) {
        var study = access.lockAsCoordinator(actor, studyId);
        var draft = batches.draft(studyId);
        if (draft.beatCount() == 0) {
            throw Refusal.conflict("No beat is waiting for round 1. Pick some first.");
        }
        var panel = referees.of(studyId).stream()
                .filter(Referee::isAssignedEveryBeat)
                .toList();
        roles.requireBlindPanel(studyId, panel);
        panel.forEach(referee -> assigner.assignFirstRound(study, draft, referee, null));
        int withoutPanel = counts.beatsWithPanelBelow(draft.id(), Protocol.SMALLEST_PANEL);
        if (withoutPanel > 0) {
            throw Refusal.conflict(Texts.count(withoutPanel, "beat")
                    + " would have fewer than two referees. Add referees to the panel first.");
        }
        if (study.settings().calipers()) {
            calipers.place(study, draft);
        }
        studies.fixSettings(studyId);
        batches.open(draft.roundId());
        audit.record(
                studyId,
                actor,
                "Opened a round",
                "Round 1 of batch " + draft.number() + ", with " + Texts.count(draft.beatCount(), "beat") + ".");
        events.publishEvent(new RoundOpened(actor, studyId));
    }

    /** What closing would do with the marks as they are now. It changes nothing. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public ClosingSummary preview(Actor actor, long studyId, long roundId) {
        var study = access.asCoordinator(actor, studyId);
        var batch = openBatch(studyId, roundId);
        var marks = marksOnClosing(study, batch);
        return closing(batch, marks, marks.consensus());
    }

    /** Judges the round, and opens the next if marks are owed. Of two who close it at once, the second is refused. */
    public ClosingSummary close(Actor actor, long studyId, long roundId, Progress progress) {
        var study = access.lockAsCoordinator(actor, studyId);
        var batch = openBatch(studyId, roundId);
        progress.at("Reading the marks", 0);
        var marks = marksOnClosing(study, batch);
        progress.at("Judging", 0.35);
        var consensus = marks.consensus();
        var closing = closing(batch, marks, consensus);
        batches.close(roundId);
        progress.at("Storing the verdicts", 0.45);
        outcomes.replace(marks, consensus);
        tasks.cancelRepeatsWithoutFirstAnswer(roundId);
        audit.record(
                studyId,
                actor,
                "Closed a round",
                "Round %d of batch %d, with %s open. %s"
                        .formatted(
                                batch.round(),
                                batch.number(),
                                Texts.count(closing.openTasks(), "task"),
                                closing.finished() ? "No round follows." : "The next round opens."));
        if (!closing.finished()) {
            progress.at("Assigning the next round", 0.7);
            long next = batches.addRound(batch.id(), batch.round() + 1);
            assigner.assignRemarks(study, next, marks, consensus);
            batches.open(next);
            events.publishEvent(new RoundOpened(actor, studyId));
        }
        return closing;
    }

    private StudyMarks marksOnClosing(Study study, Batch batch) {
        return reader.asUploaded(study, BeatSelection.of(batch)).withClosedRound(batch.round());
    }

    private ClosingSummary closing(Batch batch, StudyMarks marks, Consensus after) {
        var unanswered = counts.unansweredIn(batch.roundId());
        return ClosingSummary.of(batch.round(), unanswered.tasks(), unanswered.repeats(), after, marks.withdrawn());
    }

    private Batch openBatch(long studyId, long roundId) {
        return batches.of(studyId).stream()
                .filter(batch -> batch.roundId() == roundId && batch.state() == Batch.State.OPEN)
                .findFirst()
                .orElseThrow(
                        () -> Refusal.conflict("This round is not open. Another coordinator may just have closed it."));
    }
}
