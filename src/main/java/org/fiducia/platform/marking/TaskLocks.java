package org.fiducia.platform.marking;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.studies.StudyStore;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;

/** Takes hold of referees' own tasks. One that is not their own is answered as if it did not exist. */
@Repository
class TaskLocks {
    /** Some tasks of one study. Those of people who are no longer its referees are not among them. */
    record Held(Map<Long, AssignedTask> tasks) {
        AssignedTask own(Actor actor, long taskId) {
            var task = tasks.get(taskId);
            if (task == null || !task.referee().equals(actor)) {
                throw Refusal.notFound("task");
            }
            return task;
        }
    }

    private final DSLContext sql;
    private final StudyAccess access;
    private final StudyStore studies;
    private final TaskQueries queries;

    TaskLocks(DSLContext sql, StudyAccess access, StudyStore studies, TaskQueries queries) {
        this.sql = sql;
        this.access = access;
        this.studies = studies;
        this.queries = queries;
    }

    /** The actor's own task, if it is open for marking. */
    @Transactional
    AssignedTask workable(Actor actor, long taskId) {
        return hold(studyOf(actor, taskId), List.of(taskId)).own(actor, taskId).requireOpen();
    }

    long studyOf(Actor actor, long taskId) {
        return sql.select(REFEREE.STUDY_ID)
                .from(TASK)
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .where(TASK.ID.eq(taskId), REFEREE.ACCOUNT_ID.eq(actor.accountId()))
                .fetchOptional(REFEREE.STUDY_ID)
                .orElseThrow(() -> Refusal.notFound("task"));
    }

    /** Locks them in the order of their ids, so that two servers cannot wait for each other. */
    Held hold(long studyId, Collection<Long> taskIds) {
        access.lockShared(studyId);
        var study = studies.unchecked(studyId);
        var rows = sql.select(
                        TASK,
                        BEAT,
                        REFEREE.ACCOUNT_ID,
                        ROUND.NUMBER,
                        DSL.field(queries.workable(study)),
                        RECORDING.NAME)
                .from(TaskQueries.TASKS)
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .where(ColumnValues.isAmong(TASK.ID, taskIds), StudyAccess.isReferee(REFEREE.ACCOUNT_ID, studyId))
                .orderBy(TASK.ID)
                .forNoKeyUpdate()
                .of(TASK);
        return new Held(rows.fetchMap(row -> row.value1().getId(), row -> {
            var task = row.value1();
            var beat = row.value2();
            var inWords = new BeatId(row.value6(), beat.getNumber())
                    + (task.getRepeated() ? ", hidden repeat" : ", round " + row.value4());
            return new AssignedTask(study, task, beat, new Actor(row.value3()), row.value4(), row.value5(), inWords);
        }));
    }
}
