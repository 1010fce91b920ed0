package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.beats.Calipers;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyStore;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Opening, following and closing a study's rounds. */
@Service
@Transactional
public class Rounds {
    private final DSLContext sql;
    private final StudyAccess access;
    private final StudyStore studies;
    private final RefereeStore referees;
    private final BatchStore batches;
    private final StudyMarksReader reader;
    private final TaskAssigner assigner;
    private final OutcomeStore outcomes;
    private final ApplicationEventPublisher events;
    private final Calipers calipers;
    private final AuditTrail audit;

    Rounds(
            DSLContext sql,
            StudyAccess access,
            StudyStore studies,
            RefereeStore referees,
            BatchStore batches,
            StudyMarksReader reader,
            TaskAssigner assigner,
            OutcomeStore outcomes,
            ApplicationEventPublisher events,
            Calipers calipers,
            AuditTrail audit) {
        this.sql = sql;
        this.access = access;
        this.studies = studies;
        this.referees = referees;
        this.batches = batches;
        this.reader = reader;
        this.assigner = assigner;
        this.outcomes = outcomes;
        this.events = events;
        this.calipers = calipers;
        this.audit = audit;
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
        var counting = TASK.REPEATED.isFalse();
        var answered = TASK.ANSWERED_AT.isNotNull();
        var counts = DSL.select(
                        TASK.ROUND_ID,
                        TASK.REFEREE_ID,
                        DSL.count().filterWhere(counting).as("asked"),
                        DSL.count().filterWhere(counting, answered).as("answered"),
                        DSL.count()
                                .filterWhere(counting, answered.not(), TASK.SKIPPED_AT.isNotNull())
                                .as("skipped"),
                        DSL.count().filterWhere(TASK.REPEATED).as("repeats"),
                        DSL.count().filterWhere(counting.not(), answered).as("repeated"),
                        DSL.max(TASK.ANSWERED_AT).as(TASK.ANSWERED_AT))
                .from(TASK)
                .where(
                        TASK.REFEREE_ID.in(DSL.select(REFEREE.ID).from(REFEREE).where(REFEREE.STUDY_ID.eq(studyId))),
                        TASK.CANCELLED.isFalse())
                .groupBy(TASK.ROUND_ID, TASK.REFEREE_ID)
                .asTable("counts");
        return sql.select(ROUND.BATCH_ID, ROUND.NUMBER, REFEREE.NAME)
                .select(counts.fields())
                .from(counts)
                .join(ROUND)
                .on(ROUND.ID.eq(counts.field(TASK.ROUND_ID)))
                .join(REFEREE)
                .on(REFEREE.ID.eq(counts.field(TASK.REFEREE_ID)))
                .orderBy(ROUND.BATCH_ID, ROUND.NUMBER, REFEREE.NAME)
                .fetch(row -> new RefereeProgress(
                        row.get(ROUND.BATCH_ID),
                        row.get(ROUND.NUMBER),
                        row.get(REFEREE.NAME),
                        row.get("asked", int.class),
                        row.get("answered", int.class),
                        row.get("skipped", int.class),
                        row.get("repeats", int.class),
                        row.get("repeated", int.class),
                        row.get(counts.field(TASK.ANSWERED_AT))));
    }

    /** Opens round 1 for the beats that wait for it, and fixes the settings. */
    public void openFirstRound(Actor actor, long studyId) {
        var study = access.lockAsCoordinator(actor, studyId);
        var draft = batches.draft(studyId);
        if (draft.beatCount() == 0) {
            throw Refusal.conflict("No beat is waiting for round 1. Pick some first.");
        }
        referees.of(studyId).stream()
                .filter(Referee::isAssignedEveryBeat)
                .forEach(referee -> assigner.assignFirstRound(study, draft, referee, DSL.noCondition()));
        var panelSize = DSL.field(DSL.selectCount()
                .from(TASK)
                .where(TASK.BEAT_ID.eq(BEAT.ID), TASK.REPEATED.isFalse(), TASK.CANCELLED.isFalse()));
        int lonely = sql.fetchCount(
                BEAT, BEAT.BATCH_ID.eq(draft.id()), BEAT.EXCLUSION.isNull(), panelSize.lt(Protocol.SMALLEST_PANEL));
        if (lonely > 0) {
            throw Refusal.conflict(Texts.count(lonely, "beat")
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
    public ClosingSummary close(Actor actor, long studyId, long roundId) {
        return close(actor, studyId, roundId, (step, share) -> {});
    }

    /** The same, telling each step and the share of the work that is done before it. */
    public ClosingSummary close(Actor actor, long studyId, long roundId, ObjDoubleConsumer<String> progress) {
        var study = access.lockAsCoordinator(actor, studyId);
        var batch = openBatch(studyId, roundId);
        progress.accept("Reading the marks", 0);
        var marks = marksOnClosing(study, batch);
        progress.accept("Judging", 0.35);
        var consensus = marks.consensus();
        var closing = closing(batch, marks, consensus);
        batches.close(roundId);
        progress.accept("Storing the verdicts", 0.45);
        outcomes.replace(marks, consensus);
        var first = TASK.as("first");
        assigner.cancelRepeats(DSL.row(TASK.BEAT_ID, TASK.REFEREE_ID, TASK.ROUND_ID)
                .in(DSL.select(first.BEAT_ID, first.REFEREE_ID, first.ROUND_ID)
                        .from(first)
                        .where(first.ROUND_ID.eq(roundId), first.REPEATED.isFalse(), first.ANSWERED_AT.isNull())));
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
            progress.accept("Dealing the next round", 0.7);
            long next = batches.addRound(batch.id(), batch.round() + 1);
            assigner.assignRemarks(study, next, marks, consensus);
            batches.open(next);
            events.publishEvent(new RoundOpened(actor, studyId));
        }
        return closing;
    }

    private StudyMarks marksOnClosing(Study study, Batch batch) {
        return reader.asUploaded(study, BEAT.BATCH_ID.eq(batch.id())).withClosedRound(batch.round());
    }

    private ClosingSummary closing(Batch batch, StudyMarks marks, Consensus after) {
        var open =
                TASK.ROUND_ID.eq(batch.roundId()).and(TASK.ANSWERED_AT.isNull()).and(TASK.CANCELLED.isFalse());
        return ClosingSummary.of(
                batch.round(),
                sql.fetchCount(TASK, open, TASK.REPEATED.isFalse()),
                sql.fetchCount(TASK, open, TASK.REPEATED.isTrue()),
                after,
                marks.withdrawn());
    }

    private Batch openBatch(long studyId, long roundId) {
        return batches.of(studyId).stream()
                .filter(batch -> batch.roundId() == roundId && batch.state() == Batch.State.OPEN)
                .findFirst()
                .orElseThrow(
                        () -> Refusal.conflict("This round is not open. Another coordinator may just have closed it."));
    }
}
