package org.fiducia.platform.blinding;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_STUDY;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.fiducia.platform.database.schema.tables.Task;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/**
 * Says which tasks a referee can open, as conditions on tasks joined with their rounds and beats.
 *
 * <p>A referee gets a heartbeat more than once as a hidden repeat, or as another source in a paired study's first round.
 * The later task opens when the wash-out has passed since they answered the earlier one. From the same moment they can
 * no longer see or change the earlier answer.
 */
@Repository
class WashOuts {
    /**
     * The conditions for one study at one moment.
     *
     * @param current the task counts toward the referee's work in the open rounds
     * @param waiting the task is a paired source whose wash-out has not passed
     * @param hidden the task is answered, and a later task on its heartbeat has opened
     */
    record Conditions(Condition current, Condition waiting, Condition hidden) {
        Condition open() {
            return current.andNot(waiting).andNot(hidden);
        }
    }

    private static final Condition UNANSWERED = TASK.ANSWERED_AT.isNull();
    private static final Condition ROUND_OPEN = ROUND.OPENED_AT.isNotNull().and(ROUND.CLOSED_AT.isNull());
    private static final Task TWIN = TASK.as("twin");
    private static final Condition SAME_REFEREE_AND_ROUND =
            TWIN.REFEREE_ID.eq(TASK.REFEREE_ID).and(TWIN.ROUND_ID.eq(TASK.ROUND_ID));

    private final DSLContext sql;
    private final Clock clock;

    WashOuts(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    Conditions of(Study study) {
        var now = clock.instant();
        var repeats = study.settings().repeats();
        var repeatCutoff = now.minus(repeats.washOut());
        var repeatOpened = repeats.percent() == 0
                ? DSL.falseCondition()
                : TASK.REPEATED
                        .isFalse()
                        .and(answeredBy(repeatCutoff))
                        .and(hasTaskOnSameBeat(TWIN.REPEATED.isTrue().and(TWIN.CANCELLED.isFalse())));
        return sql.fetchOptional(
                        PAIRED_STUDY, PAIRED_STUDY.STUDY_ID.eq(study.id()), PAIRED_STUDY.WASH_OUT_MINUTES.gt(0))
                .map(paired -> now.minus(Duration.ofMinutes(paired.getWashOutMinutes())))
                .map(cutoff -> new Conditions(
                        current(repeatCutoff),
                        waitsForEarlierSource(cutoff),
                        repeatOpened.or(laterSourceOpened(cutoff))))
                .orElseGet(() -> new Conditions(current(repeatCutoff), DSL.falseCondition(), repeatOpened));
    }

    /** A hidden repeat that is not yet answered stays open after its round has closed. */
    private static Condition current(Instant repeatCutoff) {
        var washedOut = hasTaskOnSameBeat(TWIN.REPEATED.isFalse().and(TWIN.ANSWERED_AT.le(repeatCutoff)));
        return TASK.CANCELLED
                .isFalse()
                .and(BEAT.EXCLUSION.isNull())
                .and(TASK.REPEATED
                        .isFalse()
                        .and(ROUND_OPEN)
                        .or(TASK.REPEATED
                                .isTrue()
                                .and(ROUND_OPEN.or(UNANSWERED))
                                .and(washedOut)));
    }

    private static Condition waitsForEarlierSource(Instant cutoff) {
        return UNANSWERED.and(hasTaskOnOtherSource(
                TWIN.ID.lt(TASK.ID).and(TWIN.ANSWERED_AT.isNull().or(TWIN.ANSWERED_AT.gt(cutoff)))));
    }

    private static Condition laterSourceOpened(Instant cutoff) {
        return answeredBy(cutoff).and(hasTaskOnOtherSource(TWIN.ID.gt(TASK.ID)));
    }

    /** False, and never null, for a task that is not answered. */
    private static Condition answeredBy(Instant cutoff) {
        return TASK.ANSWERED_AT.isNotNull().and(TASK.ANSWERED_AT.le(cutoff));
    }

    private static Condition hasTaskOnSameBeat(Condition twin) {
        return DSL.exists(
                DSL.selectOne().from(TWIN).where(TWIN.BEAT_ID.eq(TASK.BEAT_ID), SAME_REFEREE_AND_ROUND, twin));
    }

    private static Condition hasTaskOnOtherSource(Condition twin) {
        var own = PAIRED_BEAT.as("own_source");
        return ROUND.NUMBER
                .eq(1)
                .andExists(DSL.selectOne()
                        .from(own)
                        .join(PAIRED_BEAT)
                        .on(PAIRED_BEAT.STUDY_ID.eq(own.STUDY_ID), PAIRED_BEAT.PAIR.eq(own.PAIR))
                        .join(TWIN)
                        .on(TWIN.BEAT_ID.eq(PAIRED_BEAT.BEAT_ID), SAME_REFEREE_AND_ROUND)
                        .where(own.BEAT_ID.eq(TASK.BEAT_ID), TWIN.CANCELLED.isFalse(), twin));
    }
}
