package org.fiducia.platform.marking;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.CaliperStore;
import org.fiducia.platform.beats.Calipers;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.blinding.BeatViews;
import org.fiducia.platform.blinding.PaperDisplay;
import org.fiducia.platform.blinding.RefereeTask;
import org.fiducia.platform.blinding.RefereeTasks;
import org.fiducia.platform.blinding.RoleSeparation;
import org.fiducia.platform.blinding.Workload;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.tasks.AnswerStore;
import org.fiducia.platform.tasks.FeedbackStore;
import org.fiducia.platform.tasks.ShownFeedback;
import org.fiducia.platform.tasks.TaskStore;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** What a referee can see and do, apart from {@link MarkSaving}. Whatever is not their own is answered as if it did not exist. */
@Service
@Transactional
public class Marking {
    /** The most answered tasks, and the most owed ones, in a queue: more than anyone marks without a break. */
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
            Calipers calipers,
            PaperDisplay paper) {}

    public record Showing(int seconds, List<ShownFeedback> landmarks) {}

    private final StudyAccess access;
    private final RefereeStore referees;
    private final BeatViews views;
    private final AnswerStore answers;
    private final AuditTrail audit;
    private final RoleSeparation roles;
    private final RefereeTasks refereeTasks;
    private final TaskLocks locks;
    private final TaskStore tasks;
    private final FeedbackStore feedback;
    private final CaliperStore calipers;

    Marking(
            StudyAccess access,
            RefereeStore referees,
            BeatViews views,
            AnswerStore answers,
            AuditTrail audit,
            RoleSeparation roles,
            RefereeTasks refereeTasks,
            TaskLocks locks,
            TaskStore tasks,
            FeedbackStore feedback,
            CaliperStore calipers) {

        this.access = access;
        this.referees = referees;
        this.views = views;
        this.answers = answers;
        this.audit = audit;
        this.roles = roles;
        this.refereeTasks = refereeTasks;
        this.locks = locks;
        this.tasks = tasks;
        this.feedback = feedback;
        this.calipers = calipers;
    }

    public Study study(Actor actor, long studyId) {
        return access.asReferee(actor, studyId);
    }

    public List<RefereeTask> openTasks(Actor actor, long studyId) {
        return refereeTasks.owed(asBlindReferee(actor, studyId), referees.of(studyId, actor), Integer.MAX_VALUE);
    }

    public Workload workload(Actor actor, long studyId) {
        return refereeTasks.workload(access.asReferee(actor, studyId), referees.of(studyId, actor));
    }

    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Queue queue(Actor actor, long studyId) {
        var study = asBlindReferee(actor, studyId);
        var referee = referees.of(studyId, actor);
        var queued = Stream.concat(
                refereeTasks.answered(study, referee, MAX_QUEUE_LENGTH).stream(),
                refereeTasks.owed(study, referee, MAX_QUEUE_LENGTH).stream());
        return new Queue(study, refereeTasks.workload(study, referee), queued.toList());
    }

    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    public Beat beat(Actor actor, long taskId) {
        var task = locks.readOpen(actor, taskId);
        var view = views.of(task);
        return new Beat(
                task.beat().lead(),
                view.placement(),
                view.trace(),
                answers.unaskedStandingTimes(
                        task.stored(), task.study().protocol().landmarks()),
                task.round() == 1 ? calipers.of(task.beat().id()) : Calipers.NONE,
                view.paper());
    }

    /** Returns the feedback, once. The showing is recorded before anything is returned. */
    public Showing showFeedback(Actor actor, long taskId) {
        var task = locks.lockOpen(actor, taskId);
        task.requireFeedbackWaiting();
        var shown = feedback.show(taskId);
        audit.record(task.study().id(), actor, "Saw feedback", task.auditLabel() + ".");
        return new Showing(task.study().settings().feedback().seconds(), shown);
    }

    /** Moves the task to the end of the queue. It is still owed. */
    public void skip(Actor actor, long taskId) {
        locks.lockOpen(actor, taskId);
        tasks.skip(taskId);
    }

    private Study asBlindReferee(Actor actor, long studyId) {
        var study = access.asReferee(actor, studyId);
        roles.requireBlind(actor, studyId);
        return study;
    }
}
