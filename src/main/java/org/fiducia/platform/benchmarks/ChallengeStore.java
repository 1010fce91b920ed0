package org.fiducia.platform.benchmarks;

import static org.fiducia.platform.database.schema.Tables.CHALLENGE;
import static org.fiducia.platform.database.schema.Tables.CHALLENGE_PART;
import static org.fiducia.platform.database.schema.Tables.RECORDING;

import java.time.Clock;
import java.util.Map;
import org.fiducia.platform.database.BulkInsert;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Reads and writes each study's challenge, and the part that each of its recordings is in. */
@Repository
public class ChallengeStore {
    private final DSLContext sql;
    private final Clock clock;

    ChallengeStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    public Challenge get(long studyId) {
        return sql.fetchOptional(CHALLENGE, CHALLENGE.STUDY_ID.eq(studyId))
                .map(row -> new Challenge(row.getSignalsWithheld(), row.getClosedAt()))
                .orElse(new Challenge(false, null));
    }

    /** Others who change the study's entries or parts wait until the transaction ends. Take the study's lock first. */
    Challenge lock(long studyId) {
        sql.insertInto(CHALLENGE)
                .set(CHALLENGE.STUDY_ID, studyId)
                .onConflictDoNothing()
                .execute();
        sql.selectFrom(CHALLENGE)
                .where(CHALLENGE.STUDY_ID.eq(studyId))
                .forUpdate()
                .fetch();
        return get(studyId);
    }

    void setSignalsWithheld(long studyId, boolean withheld) {
        sql.update(CHALLENGE)
                .set(CHALLENGE.SIGNALS_WITHHELD, withheld)
                .where(CHALLENGE.STUDY_ID.eq(studyId))
                .execute();
    }

    void close(long studyId) {
        sql.update(CHALLENGE)
                .set(CHALLENGE.CLOSED_AT, clock.instant())
                .where(CHALLENGE.STUDY_ID.eq(studyId))
                .execute();
    }

    /** For each recording that has a part, whether that is the final one. */
    Map<Long, Boolean> parts(long studyId) {
        return sql.select(CHALLENGE_PART.RECORDING_ID, CHALLENGE_PART.IS_FINAL)
                .from(CHALLENGE_PART)
                .join(RECORDING)
                .on(RECORDING.ID.eq(CHALLENGE_PART.RECORDING_ID))
                .where(RECORDING.STUDY_ID.eq(studyId))
                .fetchMap(CHALLENGE_PART.RECORDING_ID, CHALLENGE_PART.IS_FINAL);
    }

    void addParts(Map<Long, Boolean> finalByRecordingId) {
        var insert = new BulkInsert(sql, CHALLENGE_PART, CHALLENGE_PART.RECORDING_ID, CHALLENGE_PART.IS_FINAL);
        finalByRecordingId.forEach(insert::add);
        insert.flush();
    }
}
