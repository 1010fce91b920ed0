package org.fiducia.platform.marking;

import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_STUDY;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;

/**
 * In a paired study's first round, a referee gets the next source of a heartbeat only when the wash-out has passed since they
 * marked the one before; and from then on they cannot look back at that one.
 *
 * @param waiting holds for a task that is still held back
 * @param past holds for a task that is answered and can no longer be opened
 */
record PairedWashOut(Condition waiting, Condition past) {
    static final PairedWashOut NONE = new PairedWashOut(DSL.falseCondition(), DSL.falseCondition());

    /** The conditions name tasks and their rounds. */
    static PairedWashOut of(DSLContext sql, long studyId, Instant now) {
        return sql.fetchOptional(PAIRED_STUDY, PAIRED_STUDY.STUDY_ID.eq(studyId), PAIRED_STUDY.WASH_OUT_MINUTES.gt(0))
                .map(study -> since(now.minus(Duration.ofMinutes(study.getWashOutMinutes()))))
                .orElse(NONE);
    }

    private static PairedWashOut since(Instant longEnoughAgo) {
        var twin = TASK.as("twin");
        var own = PAIRED_BEAT.as("own_source");
        Function<Condition, Condition> hasTwin = which -> ROUND.NUMBER
                .eq(1)
                .andExists(DSL.selectOne()
                        .from(own)
                        .join(PAIRED_BEAT)
                        .on(PAIRED_BEAT.STUDY_ID.eq(own.STUDY_ID), PAIRED_BEAT.PAIR.eq(own.PAIR))
                        .join(twin)
                        .on(
                                twin.BEAT_ID.eq(PAIRED_BEAT.BEAT_ID),
                                twin.REFEREE_ID.eq(TASK.REFEREE_ID),
                                twin.ROUND_ID.eq(TASK.ROUND_ID))
                        .where(own.BEAT_ID.eq(TASK.BEAT_ID), twin.CANCELLED.isFalse(), which));
        return new PairedWashOut(
                TASK.ANSWERED_AT
                        .isNull()
                        .and(hasTwin.apply(twin.ID
                                .lt(TASK.ID)
                                .and(twin.ANSWERED_AT.isNull().or(twin.ANSWERED_AT.gt(longEnoughAgo))))),
                TASK.ANSWERED_AT
                        .isNotNull()
                        .and(TASK.ANSWERED_AT.le(longEnoughAgo))
                        .and(hasTwin.apply(twin.ID.gt(TASK.ID))));
    }
}
