package org.fiducia.platform.marking;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.blinding.AssignedTask;
import org.fiducia.platform.blinding.RefereeTasks;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyStore;
import org.fiducia.platform.tasks.TaskStore;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Transactional;

/** Finds and locks referees' own tasks. A task of somebody else is answered as if it did not exist. */
@Component
class TaskLocks {
    private final StudyAccess access;
    private final StudyStore studies;
    private final TaskStore tasks;
    private final RefereeTasks refereeTasks;

    TaskLocks(StudyAccess access, StudyStore studies, TaskStore tasks, RefereeTasks refereeTasks) {
        this.access = access;
        this.studies = studies;
        this.tasks = tasks;
        this.refereeTasks = refereeTasks;
    }

    /** The actor's own task, if it is open. It takes no lock, so reading a beat never waits for a coordinator. */
    @Transactional(readOnly = true, isolation = Isolation.REPEATABLE_READ)
    AssignedTask readOpen(Actor actor, long taskId) {
        var study = studies.unchecked(studyOf(actor, taskId));
        return own(refereeTasks.withAccess(study, List.of(tasks.get(taskId))), actor, taskId)
                .requireOpen();
    }

    /** The same, locked as by {@link #lock}. */
    AssignedTask lockOpen(Actor actor, long taskId) {
        return own(lock(studyOf(actor, taskId), List.of(taskId)), actor, taskId).requireOpen();
    }

    /** Until the transaction ends, neither a coordinator nor another of the referee's windows can change these tasks. */
    Map<Long, AssignedTask> lock(long studyId, Collection<Long> taskIds) {
        access.lockShared(studyId);
        return refereeTasks.withAccess(studies.unchecked(studyId), tasks.lock(taskIds));
    }

    long studyOf(Actor actor, long taskId) {
        return tasks.studyOf(taskId, actor.accountId()).orElseThrow(() -> Refusal.notFound("task"));
    }

    static AssignedTask own(Map<Long, AssignedTask> found, Actor actor, long taskId) {
        var task = found.get(taskId);
        if (task == null || !task.referee().equals(actor)) {
            throw Refusal.notFound("task");
        }
        return task;
    }
}
