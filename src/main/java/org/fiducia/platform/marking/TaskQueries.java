package org.fiducia.platform.marking;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.FEEDBACK_SHOWING;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.beats.Window;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.SortField;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Which tasks a referee can work on, and in what order. */
@Repository
class TaskQueries {
    static final Table<Record> TASKS =
            TASK.join(ROUND).on(ROUND.ID.eq(TASK.ROUND_ID)).join(BEAT).on(BEAT.ID.eq(TASK.BEAT_ID));

    private static final Condition UNANSWERED = TASK.ANSWERED_AT.isNull();

    /** Feedback comes before marking, and once. */
    static final Condition FEEDBACK_WAITS = TASK.FEEDBACK
            .isNotNull()
            .and(UNANSWERED)
            .andNotExists(DSL.selectFrom(FEEDBACK_SHOWING).where(FEEDBACK_SHOWING.TASK_ID.eq(TASK.ID)));

    private final DSLContext sql;
    private final Clock clock;
    private final AnswerStore answers;

    TaskQueries(DSLContext sql, Clock clock, AnswerStore answers) {
        this.sql = sql;
        this.clock = clock;
        this.answers = answers;
    }

    /** What they owe, in their own order, with skipped beats last and hidden repeats spread among the rest. */
    List<RefereeTask> open(Study study, Referee referee, int limit) {
        var owed = TASK.REFEREE_ID.eq(referee.id()).and(workable(study)).and(UNANSWERED);
        var fresh = owed.and(TASK.SKIPPED_AT.isNull());
        var tasks = new ArrayList<>(fetch(fresh.and(TASK.REPEATED.isFalse()), TASK.ID.asc(), limit));
        var repeats = fetch(fresh.and(TASK.REPEATED), TASK.ID.asc(), limit);
        int others = tasks.size();
        for (int i = repeats.size() - 1; i >= 0; i--) {
            tasks.add((int) ((i + 1L) * others / (repeats.size() + 1)), repeats.get(i));
        }
        tasks.addAll(fetch(owed.and(TASK.SKIPPED_AT.isNotNull()), TASK.SKIPPED_AT.asc(), limit));
        return tasks.subList(0, Math.min(limit, tasks.size()));
    }

    /** The latest of those that they have answered and may still change, oldest first. */
    List<RefereeTask> answered(Study study, Referee referee, int limit) {
        var tasks = new ArrayList<>(fetch(
                TASK.REFEREE_ID.eq(referee.id()).and(workable(study)).andNot(UNANSWERED),
                TASK.ANSWERED_AT.desc(),
                limit));
        Collections.reverse(tasks);
        return tasks;
    }

    Workload workload(Study study, Referee referee) {
        var waiting = PairedWashOut.of(sql, study.id(), clock.instant()).waiting();
        return sql.select(
                        DSL.count().filterWhere(UNANSWERED.andNot(waiting)),
                        DSL.count().filterWhere(UNANSWERED.not()),
                        DSL.count().filterWhere(waiting))
                .from(TASKS)
                .where(TASK.REFEREE_ID.eq(referee.id()), current(study))
                .fetchSingle(row -> new Workload(row.value1(), row.value2(), row.value3()));
    }

    /** Holds for those of {@link #TASKS} that can be marked now. */
    Condition workable(Study study) {
        var washOut = PairedWashOut.of(sql, study.id(), clock.instant());
        return current(study).andNot(washOut.waiting()).andNot(washOut.past());
    }

    /** A hidden repeat waits out its wash-out, and for that it outlives its round. */
    private Condition current(Study study) {
        var first = TASK.as("first");
        var washedOut = DSL.exists(DSL.selectFrom(first)
                .where(
                        first.BEAT_ID.eq(TASK.BEAT_ID),
                        first.REFEREE_ID.eq(TASK.REFEREE_ID),
                        first.ROUND_ID.eq(TASK.ROUND_ID),
                        first.REPEATED.isFalse())
                .and(first.ANSWERED_AT.le(
                        clock.instant().minus(study.settings().repeats().washOut()))));
        var open = ROUND.OPENED_AT.isNotNull().and(ROUND.CLOSED_AT.isNull());
        return TASK.CANCELLED
                .isFalse()
                .and(BEAT.EXCLUSION.isNull())
                .and(TASK.REPEATED
                        .isFalse()
                        .and(open)
                        .or(TASK.REPEATED.isTrue().and(open.or(UNANSWERED)).and(washedOut)));
    }

    private List<RefereeTask> fetch(Condition which, SortField<?> order, int limit) {
        // A repeat goes by the batch's latest round, as the tasks around it do.
        var later = ROUND.as("later");
        var round = DSL.field(DSL.select(DSL.max(later.NUMBER)).from(later).where(later.BATCH_ID.eq(ROUND.BATCH_ID)));
        var rows = sql.select(
                        TASK.ID,
                        round,
                        TASK.LANDMARKS,
                        BEAT.WINDOW_START_NS,
                        BEAT.WINDOW_END_NS,
                        TASK.REVISION,
                        DSL.field(FEEDBACK_WAITS),
                        TASK.SKIPPED_AT)
                .from(TASKS)
                .where(which)
                .orderBy(order, TASK.ID)
                .limit(limit)
                .fetch();
        var given = answers.standing(ColumnValues.isAmong(
                TASK.ID,
                rows.stream()
                        .filter(row -> row.value6() > 0)
                        .map(row -> row.value1())
                        .toList()));
        return rows.map(row -> new RefereeTask(
                row.value1(),
                row.value2(),
                ColumnValues.landmarks(row.value3()),
                new Window(new Millis(row.value4()), new Millis(row.value5())),
                row.value6(),
                row.value7(),
                row.value8() != null,
                given.get(row.value1())));
    }
}
