package org.fiducia.platform.tasks;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.List;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Counts tasks, for the coordinators' pages. */
@Repository
public class TaskCounts {
    /** The tasks of a round that are still owed. */
    public record Unanswered(int tasks, int repeats) {}

    private final DSLContext sql;

    TaskCounts(DSLContext sql) {
        this.sql = sql;
    }

    public Unanswered unansweredIn(long roundId) {
        return sql.select(
                        DSL.count().filterWhere(TASK.REPEATED.isFalse()),
                        DSL.count().filterWhere(TASK.REPEATED))
                .from(TASK)
                .where(TASK.ROUND_ID.eq(roundId), TASK.ANSWERED_AT.isNull(), TASK.CANCELLED.isFalse())
                .fetchSingle(row -> new Unanswered(row.value1(), row.value2()));
    }

    /** How many of a batch's beats, without the excluded ones, have fewer referees than that. */
    public int beatsWithPanelBelow(long batchId, int panelSize) {
        var referees = DSL.field(DSL.selectCount()
                .from(TASK)
                .where(TASK.BEAT_ID.eq(BEAT.ID), TASK.REPEATED.isFalse(), TASK.CANCELLED.isFalse()));
        return sql.fetchCount(BEAT, BEAT.BATCH_ID.eq(batchId), BEAT.EXCLUSION.isNull(), referees.lt(panelSize));
    }

    /** By batch, round and referee. */
    public List<RefereeProgress> progress(long studyId) {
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
}
