package org.fiducia.platform.blinding;

import static org.fiducia.platform.database.schema.Tables.BATCH;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.BEAT_IN_ECG;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.List;
import java.util.Set;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Placement;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Record1;
import org.jooq.Select;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/**
 * Finds the beats, in any study, that are the same heartbeat: they lie at nearly the same time in the same samples or
 * on the same scanned page, or were cut from there for a paired study.
 */
@Repository
class SameHeartbeats {
    private final DSLContext sql;

    SameHeartbeats(DSLContext sql) {
        this.sql = sql;
    }

    /** The ids of the releases that hold a heartbeat on which the person has a task and must still be blind. */
    Set<Long> releasesWithHeartbeatsRefereedBy(Actor actor) {
        var refereed = DSL.select(BEAT.ID)
                .from(REFEREE)
                .join(TASK)
                .on(TASK.REFEREE_ID.eq(REFEREE.ID), TASK.CANCELLED.isFalse())
                .join(BEAT)
                .on(BEAT.ID.eq(TASK.BEAT_ID))
                .where(REFEREE.ACCOUNT_ID.eq(actor.accountId()), stillBlind());
        return sql.selectDistinct(RELEASE_BEAT.RELEASE_ID)
                .from(RELEASE_BEAT)
                .where(RELEASE_BEAT.BEAT_ID.in(sameAs(refereed)))
                .fetchSet(RELEASE_BEAT.RELEASE_ID);
    }

    /** Whether anyone has a task on one of the release's heartbeats, and must still be blind on it. */
    boolean isRefereed(long releaseId) {
        var released = DSL.select(RELEASE_BEAT.BEAT_ID).from(RELEASE_BEAT).where(RELEASE_BEAT.RELEASE_ID.eq(releaseId));
        return sql.fetchExists(
                BEAT,
                BEAT.ID.in(sameAs(released)),
                stillBlind(),
                DSL.exists(DSL.selectFrom(TASK).where(TASK.BEAT_ID.eq(BEAT.ID), TASK.CANCELLED.isFalse())));
    }

    /** Whether a coordinated study holds a heartbeat on which the referees of a refereed study must still be blind. */
    boolean overlap(List<Long> refereedStudyIds, List<Long> coordinatedStudyIds) {
        return !refereedStudyIds.isEmpty()
                && anyIn(
                        coordinatedStudyIds,
                        DSL.select(BEAT.ID).from(BEAT).where(inStudies(refereedStudyIds), stillBlind()));
    }

    /** Whether one of the studies holds that beat's heartbeat. */
    boolean isInAny(long beatId, List<Long> studyIds) {
        return anyIn(studyIds, DSL.select(DSL.val(beatId)));
    }

    private boolean anyIn(List<Long> studyIds, Select<Record1<Long>> beatIds) {
        return !studyIds.isEmpty() && sql.fetchExists(BEAT, inStudies(studyIds), BEAT.ID.in(sameAs(beatIds)));
    }

    private static Condition inStudies(List<Long> studyIds) {
        return BEAT.BATCH_ID.in(DSL.select(BATCH.ID).from(BATCH).where(BATCH.STUDY_ID.in(studyIds)));
    }

    /** Holds for a beat until it is released, and again while a round on it is open. */
    private static Condition stillBlind() {
        var inRound =
                DSL.exists(DSL.selectFrom(ROUND).where(ROUND.BATCH_ID.eq(BEAT.BATCH_ID), ROUND.CLOSED_AT.isNull()));
        var own = RELEASE_BEAT.as("own_release");
        return BEAT.EXCLUSION
                .isNull()
                .and(inRound.orNotExists(DSL.selectFrom(own).where(own.BEAT_ID.eq(BEAT.ID))));
    }

    private static Select<Record1<Long>> sameAs(Select<Record1<Long>> beatIds) {
        var given = BEAT_IN_ECG.as("given");
        var sameTime = DSL.abs(BEAT_IN_ECG.ANCHOR_NS.minus(given.ANCHOR_NS)).lt(Placement.MIN_RR.nanos());
        return DSL.select(BEAT_IN_ECG.BEAT_ID)
                .from(given)
                .join(BEAT_IN_ECG)
                .on(BEAT_IN_ECG.ECG.eq(given.ECG), sameTime)
                .where(given.BEAT_ID.in(beatIds));
    }
}
