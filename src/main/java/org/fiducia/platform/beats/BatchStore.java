package org.fiducia.platform.beats;

import static org.fiducia.platform.database.schema.Tables.BATCH;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.platform.database.schema.tables.records.RoundRecord;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Reads and writes batches and their rounds. Whoever changes them holds the study's lock. */
@Repository
public class BatchStore {
    private final DSLContext sql;
    private final Clock clock;

    BatchStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Oldest first. */
    public List<Batch> of(long studyId) {
        var beatCount =
                DSL.field(DSL.selectCount().from(BEAT).where(BEAT.BATCH_ID.eq(BATCH.ID), BEAT.EXCLUSION.isNull()));
        return sql.select(BATCH.ID, BATCH.NUMBER, ROUND, beatCount)
                .distinctOn(BATCH.NUMBER)
                .from(BATCH)
                .join(ROUND)
                .on(ROUND.BATCH_ID.eq(BATCH.ID))
                .where(BATCH.STUDY_ID.eq(studyId))
                .orderBy(BATCH.NUMBER, ROUND.NUMBER.desc())
                .fetch(row -> new Batch(
                        row.value1(),
                        row.value2(),
                        row.value3().getId(),
                        row.value3().getNumber(),
                        state(row.value3()),
                        row.value4()));
    }

    /** The ids of the batches whose last round has closed. */
    public List<Long> finishedIds(long studyId) {
        return of(studyId).stream()
                .filter(batch -> batch.state() == Batch.State.FINISHED)
                .map(Batch::id)
                .toList();
    }

    /** The ids of the batches whose fourth round opened at that time or later. */
    public List<Long> withFourthRoundSince(long studyId, Instant time) {
        return sql.select(BATCH.ID)
                .from(BATCH)
                .join(ROUND)
                .on(ROUND.BATCH_ID.eq(BATCH.ID))
                .where(BATCH.STUDY_ID.eq(studyId), ROUND.NUMBER.eq(Protocol.PROGRAM_ROUND), ROUND.OPENED_AT.ge(time))
                .fetch(BATCH.ID);
    }

    /** Whether a release holds any of the batch's beats. */
    public boolean isReleased(long batchId) {
        return sql.fetchExists(RELEASE_BEAT.join(BEAT).on(BEAT.ID.eq(RELEASE_BEAT.BEAT_ID)), BEAT.BATCH_ID.eq(batchId));
    }

    /** The batch that new beats join; it is created if there is none. */
    public Batch draft(long studyId) {
        var batches = of(studyId);
        return batches.stream()
                .filter(batch -> batch.state() == Batch.State.DRAFT)
                .findFirst()
                .orElseGet(() -> {
                    int number = batches.size() + 1;
                    long id = sql.insertInto(BATCH, BATCH.STUDY_ID, BATCH.NUMBER)
                            .values(studyId, number)
                            .returning()
                            .fetchSingle()
                            .getId();
                    return new Batch(id, number, addRound(id, 1), 1, Batch.State.DRAFT, 0);
                });
    }

    /** Adds a round that is not yet open, and returns its id. */
    public long addRound(long batchId, int number) {
        return sql.insertInto(ROUND, ROUND.BATCH_ID, ROUND.NUMBER)
                .values(batchId, number)
                .returning()
                .fetchSingle()
                .getId();
    }

    public void open(long roundId) {
        sql.update(ROUND)
                .set(ROUND.OPENED_AT, clock.instant())
                .where(ROUND.ID.eq(roundId))
                .execute();
    }

    public void close(long roundId) {
        sql.update(ROUND)
                .set(ROUND.CLOSED_AT, clock.instant())
                .where(ROUND.ID.eq(roundId))
                .execute();
    }

    private static Batch.State state(RoundRecord round) {
        if (round.getOpenedAt() == null) {
            return Batch.State.DRAFT;
        }
        return round.getClosedAt() == null ? Batch.State.OPEN : Batch.State.FINISHED;
    }
}
