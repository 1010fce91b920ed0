package org.fiducia.platform.marking;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.MARK;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.MarkRecord;
import org.fiducia.platform.database.schema.tables.records.TaskRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** The marks' rows. Marks are only ever added; a task says which revision stands. */
@Repository
public class AnswerStore {
    private final DSLContext sql;
    private final Clock clock;

    AnswerStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Adds each answer as its task's next revision. The caller keeps others from these tasks meanwhile. */
    void append(Map<TaskRecord, Answer> answers) {
        var now = clock.instant();
        var insert = new BulkInsert(
                sql,
                MARK,
                MARK.TASK_ID,
                MARK.REVISION,
                MARK.LANDMARK,
                MARK.TIME_NS,
                MARK.GROUP_T_END,
                MARK.UNSURE,
                MARK.COMMENT,
                MARK.METHOD,
                MARK.SPEED_MM_PER_S,
                MARK.GAIN_MM_PER_MV,
                MARK.FILTER_HZ,
                MARK.TOOK_MS,
                MARK.MADE_AT);
        var complete = new ArrayList<Long>();
        var partial = new ArrayList<Long>();
        answers.forEach((task, answer) -> {
            var seen = answer.conditions();
            answer.points()
                    .forEach((landmark, point) -> insert.add(
                            task.getId(),
                            task.getRevision() + 1,
                            landmark.key(),
                            ColumnValues.nanos(point.time()),
                            answer.groupTEnd() && landmark == Landmark.T_END,
                            answer.unsure(),
                            answer.comment().isEmpty() ? null : answer.comment(),
                            point.method().key(),
                            seen.speedMmPerS(),
                            seen.gainMmPerMv(),
                            seen.filterHz(),
                            seen.tookMs(),
                            now));
            (answer.points().size() == task.getLandmarks().length ? complete : partial).add(task.getId());
        });
        insert.flush();
        advance(complete, now);
        advance(partial, null);
    }

    Map<Long, Answer> standing(List<TaskRecord> tasks) {
        var answered = tasks.stream()
                .filter(task -> task.getRevision() > 0)
                .map(TaskRecord::getId)
                .toList();
        return answered.isEmpty() ? Map.of() : standing(ColumnValues.isAmong(TASK.ID, answered));
    }

    /** The standing answers of those of the tasks that have one, by task. */
    Map<Long, Answer> standing(Condition tasks) {
        var answers = new HashMap<Long, Answer>();
        sql.select(MARK)
                .from(TASK)
                .join(MARK)
                .on(MARK.TASK_ID.eq(TASK.ID), MARK.REVISION.eq(TASK.REVISION))
                .where(tasks)
                .fetchGroups(row -> row.value1().getTaskId(), row -> row.value1())
                .forEach((taskId, marks) -> answers.put(taskId, answer(marks)));
        return answers;
    }

    /** The referee's own standing marks on the task's beat, for the landmarks that the task does not ask for. */
    Map<Landmark, Millis> unaskedStandingTimes(AssignedTask task) {
        var asked = ColumnValues.landmarks(task.row().getLandmarks());
        if (asked.containsAll(task.study().protocol().landmarks())) {
            return Map.of();
        }
        var times = earlierTimes(task.row());
        asked.forEach(times::remove);
        return times;
    }

    /** The referee's own marks on the task's beat, as they stood before the task's round. */
    Map<Landmark, Millis> earlierTimes(TaskRecord task) {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        var earlier = TASK.BEAT_ID
                .eq(task.getBeatId())
                .and(TASK.REFEREE_ID.eq(task.getRefereeId()))
                .and(TASK.ROUND_ID.lt(task.getRoundId()))
                .and(TASK.REPEATED.isFalse());
        new TreeMap<>(standing(earlier))
                .values()
                .forEach(answer -> answer.points()
                        .forEach((landmark, point) -> times.compute(landmark, (same, before) -> point.time())));
        return times;
    }

    private void advance(List<Long> taskIds, @Nullable Instant answeredAt) {
        if (!taskIds.isEmpty()) {
            sql.update(TASK)
                    .set(TASK.REVISION, TASK.REVISION.plus(1))
                    .set(TASK.ANSWERED_AT, DSL.coalesce(TASK.ANSWERED_AT, DSL.val(answeredAt, TASK.ANSWERED_AT)))
                    .where(ColumnValues.isAmong(TASK.ID, taskIds))
                    .execute();
        }
    }

    private static Answer answer(List<MarkRecord> marks) {
        var points = marks.stream()
                .collect(toMap(
                        mark -> ColumnValues.landmark(mark.getLandmark()),
                        mark -> new Answer.Point(
                                ColumnValues.millis(mark.getTimeNs()),
                                ColumnValues.keyed(MarkMethod.class, mark.getMethod()))));
        var any = marks.get(0);
        var conditions =
                new Answer.Conditions(any.getSpeedMmPerS(), any.getGainMmPerMv(), any.getFilterHz(), any.getTookMs());
        return new Answer(
                points,
                marks.stream().anyMatch(MarkRecord::getGroupTEnd),
                any.getUnsure(),
                Objects.requireNonNullElse(any.getComment(), ""),
                conditions);
    }
}
