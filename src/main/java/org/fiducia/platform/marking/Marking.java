package org.fiducia.platform.marking;

import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.Calipers;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.database.schema.tables.records.FeedbackShowingRecord;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.rounds.ShownFeedback;
import org.fiducia.platform.rounds.TaskAssigner;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.jooq.DSLContext;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** What a referee can see and do, apart from {@link MarkSaving}. Whatever is not their own is answered as if it did not exist. */
@Service
@Transactional
public class Marking {
    /** How far a queue reaches each way: a long sitting's worth. */
    private static final int MAX_QUEUE_LENGTH = 1_000;

    /** The tasks are those that are answered and can be changed, then those that are owed. */
    public record Queue(Study study, Workload workload, List<RefereeTask> tasks) {}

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
            PaperDisplay paper) {}

    public record Showing(int seconds, List<ShownFeedback> landmarks) {}

    private final DSLContext sql;
    private final Clock clock;
    private final StudyAccess access;
    private final RefereeStore referees;
    private final BeatViews views;
    private final TaskQueries tasks;
    private final AnswerStore answers;
    private final Calipers calipers;
    private final AuditTrail audit;
    private final TaskLocks heldTasks;

    Marking(
            DSLContext sql,
            Clock clock,
            StudyAccess access,
            RefereeStore referees,
            BeatViews views,
            TaskQueries tasks,
            AnswerStore answers,
            Calipers calipers,
            AuditTrail audit,
            TaskLocks heldTasks) {
        this.sql = sql;
        this.clock = clock;
        this.access = access;
        this.referees = referees;
        this.views = views;
        this.tasks = tasks;
        this.answers = answers;
        this.calipers = calipers;
        this.audit = audit;
        this.heldTasks = heldTasks;
    }

    public Study study(Actor actor, long studyId) {
        return access.asReferee(actor, studyId);
    }

    public List<RefereeTask> openTasks(Actor actor, long studyId) {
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
                tasks.answered(study, referee, MAX_QUEUE_LENGTH).stream(),
                tasks.open(study, referee, MAX_QUEUE_LENGTH).stream());
        return new Queue(study, tasks.workload(study, referee), queued.toList());
    }

    public Beat beat(Actor actor, long taskId) {
        var held = heldTasks.workable(actor, taskId);
        var beat = held.beat();
        var view = views.of(held.study().id(), beat);
        return new Beat(
                beat.getLead(),
                view.placement(),
                view.trace(),
                answers.unaskedStandingTimes(held),
                held.round() == 1 ? calipers.of(beat.getId()) : Map.of(),
                view.paper());
    }

    /** The feedback, once: the showing is on record before anything is returned. */
    public Showing showFeedback(Actor actor, long taskId) {
        var held = heldTasks.workable(actor, taskId);
        if (held.row().getFeedback() == null) {
            throw Refusal.conflict("There is no feedback for this beat.");
        }
        if (!sql.fetchExists(TASK, TASK.ID.eq(taskId), TaskQueries.FEEDBACK_WAITS)) {
            throw Refusal.conflict("Feedback is shown only once, before marking.");
        }
        sql.executeInsert(new FeedbackShowingRecord(taskId, clock.instant()));
        audit.record(held.study().id(), actor, "Saw feedback", held.auditLabel() + ".");
        return new Showing(
                held.study().settings().feedback().seconds(),
                TaskAssigner.feedbackIn(held.row().getFeedback()));
    }

    /** Moves the task to the end of the queue. It is still owed. */
    public void skip(Actor actor, long taskId) {
        heldTasks.workable(actor, taskId);
        sql.update(TASK)
                .set(TASK.SKIPPED_AT, clock.instant())
                .where(TASK.ID.eq(taskId))
                .execute();
    }
}
