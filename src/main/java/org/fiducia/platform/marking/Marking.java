package org.fiducia.platform.marking;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.Calipers;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.database.Columns;
import org.fiducia.platform.database.schema.tables.records.BeatRecord;
import org.fiducia.platform.database.schema.tables.records.FeedbackShowingRecord;
import org.fiducia.platform.database.schema.tables.records.TaskRecord;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.rounds.ShownFeedback;
import org.fiducia.platform.rounds.TaskDealer;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** All that a referee can see and do. Whatever is not their own is answered as if it did not exist. */
@Service
@Transactional
public class Marking {
    /** How far a queue reaches each way: a long sitting's worth. */
    private static final int QUEUE_REACH = 1_000;

    /** The tasks are those that are answered and can be changed, then those that are owed. */
    public record Queue(Study study, Workload workload, List<OwnTask> tasks) {}

    /**
     * What a referee needs to mark a beat.
     *
     * @param standing their own earlier marks for the landmarks that are not asked again
     * @param calipers where a semi-automatic study starts their first marks
     */
    public record Beat(
            String lead,
            Placement placement,
            Trace trace,
            Map<Landmark, Millis> standing,
            Map<Landmark, Millis> calipers,
            Paper paper) {}

    record OwnBeat(long studyId, BeatRecord beat) {}

    public record Showing(int seconds, List<ShownFeedback> landmarks) {}

    private record Held(Study study, TaskRecord task) {}

    private final DSLContext sql;
    private final Clock clock;
    private final StudyAccess access;
    private final RefereeStore referees;
    private final BeatViews views;
    private final TaskQueries tasks;
    private final AnswerStore answers;
    private final Calipers calipers;
    private final AuditTrail audit;

    Marking(
            DSLContext sql,
            Clock clock,
            StudyAccess access,
            RefereeStore referees,
            BeatViews views,
            TaskQueries tasks,
            AnswerStore answers,
            Calipers calipers,
            AuditTrail audit) {
        this.sql = sql;
        this.clock = clock;
        this.access = access;
        this.referees = referees;
        this.views = views;
        this.tasks = tasks;
        this.answers = answers;
        this.calipers = calipers;
        this.audit = audit;
    }

    public Study study(Actor actor, long studyId) {
        return access.asReferee(actor, studyId);
    }

    public List<OwnTask> openTasks(Actor actor, long studyId) {
        return tasks.open(access.asReferee(actor, studyId), referees.of(studyId, actor), Integer.MAX_VALUE);
    }

    public Workload workload(Actor actor, long studyId) {
        return tasks.workload(access.asReferee(actor, studyId), referees.of(studyId, actor));
    }

    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Queue queue(Actor actor, long studyId) {
        var study = access.asReferee(actor, studyId);
        var referee = referees.of(studyId, actor);
        var queued = Stream.concat(
                tasks.answered(study, referee, QUEUE_REACH).stream(), tasks.open(study, referee, QUEUE_REACH).stream());
        return new Queue(study, tasks.workload(study, referee), queued.toList());
    }

    public Beat beat(Actor actor, long taskId) {
        var held = workable(hold(actor, taskId));
        var beat = beatOf(held);
        var view = views.of(held.study().id(), beat);
        boolean first = sql.fetchExists(ROUND, ROUND.ID.eq(held.task().getRoundId()), ROUND.NUMBER.eq(1));
        return new Beat(
                beat.getLead(),
                view.placement(),
                view.trace(),
                answers.unaskedStandingTimes(held.task()),
                first ? calipers.of(beat.getId()) : Map.of(),
                view.paper());
    }

    /** The beat of a task that is the actor's own, and open to them. */
    OwnBeat workableBeat(Actor actor, long taskId) {
        var held = workable(hold(actor, taskId));
        return new OwnBeat(held.study().id(), beatOf(held));
    }

    /** The feedback, once: the showing is on record before anything is returned. */
    public Showing showFeedback(Actor actor, long taskId) {
        var held = workable(hold(actor, taskId));
        if (held.task().getFeedback() == null) {
            throw Refusal.conflict("There is no feedback for this beat.");
        }
        if (!sql.fetchExists(TASK, TASK.ID.eq(taskId), TaskQueries.FEEDBACK_WAITS)) {
            throw Refusal.conflict("Feedback is shown only once, before marking.");
        }
        sql.executeInsert(new FeedbackShowingRecord(taskId, clock.instant()));
        audit.record(held.study().id(), actor, "Saw feedback", tasks.inWords(taskId) + ".");
        return new Showing(
                held.study().settings().feedback().seconds(),
                TaskDealer.feedbackIn(held.task().getFeedback()));
    }

    /**
     * Stores the marks and returns the task's revision. Sending what already stands changes nothing and always
     * succeeds, so a request whose answer was lost can be repeated.
     *
     * @param basedOn the revision that the referee was looking at, if they say
     */
    public int save(Actor actor, long taskId, Answer answer, @Nullable Integer basedOn) {
        var held = hold(actor, taskId);
        var task = held.task();
        var standing = task.getRevision() == 0
                ? null
                : answers.standing(TASK.ID.eq(taskId)).get(taskId);
        if (standing != null && standing.says(answer)) {
            return task.getRevision();
        }
        workable(held);
        if (basedOn != null && !basedOn.equals(task.getRevision())) {
            throw Refusal.conflict(
                    "You have saved newer marks for this beat, perhaps in another window. Those were kept.");
        }
        var window = BeatStore.placement(beatOf(held)).window();
        var asked = Columns.landmarks(task.getLandmarks());
        BadInputException.throwIfAny(AnswerChecks.problems(
                answer,
                asked,
                window,
                asked.containsAll(held.study().protocol().landmarks()) ? Map.of() : answers.unaskedStandingTimes(task),
                held.study().settings().display()));
        answers.append(Map.of(task, answer));
        audit.record(
                held.study().id(),
                actor,
                standing == null ? "Marked a beat" : "Changed their marks",
                tasks.inWords(taskId) + ": " + answer.inWords() + ".",
                answer.comment());
        return task.getRevision() + 1;
    }

    /** Moves the task to the end of the queue. It is still owed. */
    public void skip(Actor actor, long taskId) {
        workable(hold(actor, taskId));
        sql.update(TASK)
                .set(TASK.SKIPPED_AT, clock.instant())
                .where(TASK.ID.eq(taskId))
                .execute();
    }

    /** The actor's own task, safe from a closing round and from their other windows until the transaction ends. */
    private Held hold(Actor actor, long taskId) {
        long studyId = sql.select(REFEREE.STUDY_ID)
                .from(TASK)
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .where(TASK.ID.eq(taskId), REFEREE.ACCOUNT_ID.eq(actor.accountId()))
                .fetchOptional(REFEREE.STUDY_ID)
                .orElseThrow(() -> Refusal.notFound("task"));
        access.holdStill(studyId);
        return new Held(
                access.asReferee(actor, studyId),
                sql.selectFrom(TASK).where(TASK.ID.eq(taskId)).forNoKeyUpdate().fetchSingle());
    }

    private Held workable(Held held) {
        if (!tasks.isWorkable(held.study(), held.task().getId())) {
            throw Refusal.conflict(
                    "This beat is no longer open for marking: its round has closed, or it was taken out of the study.");
        }
        return held;
    }

    private BeatRecord beatOf(Held held) {
        return sql.fetchSingle(BEAT, BEAT.ID.eq(held.task().getBeatId()));
    }
}
