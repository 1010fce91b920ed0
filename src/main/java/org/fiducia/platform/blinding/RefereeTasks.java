package org.fiducia.platform.blinding;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.FEEDBACK_SHOWING;
import static org.fiducia.platform.database.schema.Tables.MEMBERSHIP;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.beats.Window;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.BeatRecord;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.tasks.AnswerStore;
import org.fiducia.platform.tasks.StoredTask;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record;
import org.jooq.SortField;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Reads the tasks that a referee can open, in the referee's own order. */
@Repository
public class RefereeTasks {
    private static final Table<Record> TASKS =
            TASK.join(ROUND).on(ROUND.ID.eq(TASK.ROUND_ID)).join(BEAT).on(BEAT.ID.eq(TASK.BEAT_ID));
    private static final Condition UNANSWERED = TASK.ANSWERED_AT.isNull();
    private static final Condition FEEDBACK_WAITS = TASK.FEEDBACK
            .isNotNull()
            .and(UNANSWERED)
            .andNotExists(DSL.selectFrom(FEEDBACK_SHOWING).where(FEEDBACK_SHOWING.TASK_ID.eq(TASK.ID)));

    private final DSLContext sql;
    private final WashOuts washOuts;
    private final RoleSeparation roles;
    private final AnswerStore answers;

    RefereeTasks(DSLContext sql, WashOuts washOuts, RoleSeparation roles, AnswerStore answers) {
        this.sql = sql;
        this.washOuts = washOuts;
        this.roles = roles;
        this.answers = answers;
    }

    /** The tasks that the referee owes, with skipped beats last and hidden repeats spread among the rest. */
    public List<RefereeTask> owed(Study study, Referee referee, int limit) {
        var owed =
                TASK.REFEREE_ID.eq(referee.id()).and(washOuts.of(study).open()).and(UNANSWERED);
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

    /** The latest tasks that the referee has answered and may still change, oldest first. */
    public List<RefereeTask> answered(Study study, Referee referee, int limit) {
        var tasks = new ArrayList<>(fetch(
                TASK.REFEREE_ID.eq(referee.id()).and(washOuts.of(study).open()).andNot(UNANSWERED),
                TASK.ANSWERED_AT.desc(),
                limit));
        Collections.reverse(tasks);
        return tasks;
    }

    public Workload workload(Study study, Referee referee) {
        var conditions = washOuts.of(study);
        return sql.select(
                        DSL.count().filterWhere(UNANSWERED.andNot(conditions.waiting())),
                        DSL.count().filterWhere(UNANSWERED.not()),
                        DSL.count().filterWhere(conditions.waiting()))
                .from(TASKS)
                .where(TASK.REFEREE_ID.eq(referee.id()), conditions.current())
                .fetchSingle(row -> new Workload(row.value1(), row.value2(), row.value3()));
    }

    /** The tasks by id, with what their referees may do. Those of people who have left the panel are left out. */
    public Map<Long, AssignedTask> withAccess(Study study, List<StoredTask> tasks) {
        var byId = tasks.stream().collect(toMap(StoredTask::id, task -> task));
        var elsewhere = MEMBERSHIP.as("elsewhere");
        var everCoordinated = DSL.exists(DSL.selectOne()
                .from(elsewhere)
                .where(elsewhere.ACCOUNT_ID.eq(REFEREE.ACCOUNT_ID), elsewhere.ROLE.eq(Role.COORDINATOR.key())));
        var feedback = DSL.when(TASK.FEEDBACK.isNull(), AssignedTask.Feedback.NONE.name())
                .when(FEEDBACK_WAITS, AssignedTask.Feedback.WAITING.name())
                .otherwise(AssignedTask.Feedback.PAST.name())
                .convertFrom(AssignedTask.Feedback::valueOf);
        var open = DSL.field(washOuts.of(study).open()).as("open");
        var coordinator = DSL.field(everCoordinated).as("coordinator");
        return sql
                .select(
                        TASK.ID,
                        TASK.REPEATED,
                        BEAT,
                        RECORDING.NAME,
                        REFEREE.ACCOUNT_ID,
                        ROUND.NUMBER,
                        open,
                        coordinator,
                        feedback)
                .from(TASKS)
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .join(REFEREE)
                .on(REFEREE.ID.eq(TASK.REFEREE_ID))
                .where(
                        ColumnValues.isAmong(TASK.ID, byId.keySet()),
                        REFEREE.STUDY_ID.eq(study.id()),
                        REFEREE.ACCOUNT_ID.isNotNull(),
                        REFEREE.WITHDRAWN_AT.isNull())
                .fetch()
                .stream()
                .collect(toMap(row -> row.get(TASK.ID), row -> {
                    var beat = row.value3();
                    var referee = new Actor(row.get(REFEREE.ACCOUNT_ID));
                    int round = row.get(ROUND.NUMBER);
                    // Few referees have coordinated a study, so the costly comparison of heartbeats is made only for
                    // them.
                    var access = !row.get(open)
                            ? AssignedTask.Access.CLOSED
                            : row.get(coordinator) && !roles.isBlindOnBeat(referee, beat.getId())
                                    ? AssignedTask.Access.NOT_BLIND
                                    : AssignedTask.Access.OPEN;
                    var label = new BeatId(row.get(RECORDING.NAME), beat.getNumber())
                            + (row.get(TASK.REPEATED) ? ", hidden repeat" : ", round " + round);
                    return new AssignedTask(
                            study,
                            requireNonNull(byId.get(row.get(TASK.ID))),
                            referee,
                            round,
                            beat(beat),
                            access,
                            row.value9(),
                            label);
                }));
    }

    private static AssignedTask.Beat beat(BeatRecord row) {
        return new AssignedTask.Beat(
                row.getId(),
                row.getRecordingId(),
                row.getLead(),
                Placement.ofNanos(
                        row.getAnchorNs(),
                        row.getOnRPeak(),
                        row.getRrNs(),
                        row.getWindowStartNs(),
                        row.getWindowEndNs()));
    }

    private List<RefereeTask> fetch(Condition which, SortField<?> order, int limit) {
        // A repeat shows the number of the batch's latest round, so that it looks like the tasks around it.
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
        var given = answers.standing(rows.stream()
                .filter(row -> row.get(TASK.REVISION) > 0)
                .map(row -> row.get(TASK.ID))
                .toList());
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
