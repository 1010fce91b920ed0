package org.fiducia.platform.tasks;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.MARK;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.MarkRecord;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes marks. They are only ever added; a task says which revision stands. */
@Repository
public class AnswerStore {
    private final DSLContext sql;
    private final Clock clock;

    AnswerStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Adds each answer as its task's next revision. The caller has locked these tasks, or the study. */
    public void append(Map<StoredTask, Answer> answers) {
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
                            task.id(),
                            task.revision() + 1,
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
            (answer.points().size() == task.landmarks().size() ? complete : partial).add(task.id());
        });
        insert.flush();
        advance(complete, now);
        advance(partial, null);
    }

    /** The standing answers, by task. A task without one is left out. */
    public Map<Long, Answer> standing(Collection<Long> taskIds) {
        return taskIds.isEmpty() ? Map.of() : standing(ColumnValues.isAmong(TASK.ID, taskIds));
    }

    /** The same for all tasks of these referees. */
    public Map<Long, Answer> standingOfReferees(Collection<Long> refereeIds) {
        return standing(TASK.REFEREE_ID.in(refereeIds));
    }

    /** The referee's own standing marks on the task's beat, for the landmarks that the task does not ask for. */
    public Map<Landmark, Millis> unaskedStandingTimes(StoredTask task, List<Landmark> studyLandmarks) {
        if (task.landmarks().containsAll(studyLandmarks)) {
            return Map.of();
        }
        var times = earlierTimes(task);
        task.landmarks().forEach(times::remove);
        return times;
    }

    /** The referee's own marks on the task's beat, as they stood before the task's round. */
    public Map<Landmark, Millis> earlierTimes(StoredTask task) {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        var earlier = TASK.BEAT_ID
                .eq(task.beatId())
                .and(TASK.REFEREE_ID.eq(task.refereeId()))
                .and(TASK.ROUND_ID.lt(task.roundId()))
                .and(TASK.REPEATED.isFalse());
        new TreeMap<>(standing(earlier))
                .values()
                .forEach(answer -> answer.points()
                        .forEach((landmark, point) -> times.compute(landmark, (same, before) -> point.time())));
        return times;
    }

    /** The standing marks of each task on a beat, by round and referee, with the hidden repeats last. */
    public List<MarkDetails> detailsOf(long beatId) {
        return sql.select(MARK, REFEREE.NAME, ROUND.NUMBER, TASK.REPEATED)
                .from(TASK)
                .join(MARK)
                .on(MARK.TASK_ID.eq(TASK.ID), MARK.REVISION.eq(TASK.REVISION))
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .join(ROUND)
                .on(ROUND.ID.eq(TASK.ROUND_ID))
                .where(TASK.BEAT_ID.eq(beatId))
                .orderBy(TASK.REPEATED, ROUND.NUMBER, REFEREE.NAME)
                .fetch(row -> {
                    var made = row.value1();
                    var mark = new Mark(
                            row.value2(),
                            ColumnValues.landmark(made.getLandmark()),
                            row.value3(),
                            ColumnValues.millis(made.getTimeNs()),
                            made.getGroupTEnd());
                    return new MarkDetails(
                            mark,
                            row.value4(),
                            made.getUnsure(),
                            made.getComment(),
                            made.getMethod(),
                            made.getSpeedMmPerS(),
                            made.getGainMmPerMv(),
                            made.getFilterHz(),
                            made.getTookMs());
                });
    }

    private Map<Long, Answer> standing(Condition tasks) {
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
