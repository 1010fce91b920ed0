package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.ADJUDICATION;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.PROGRAM_MEDIAN;
import static org.fiducia.platform.database.schema.Tables.RECORDING;

import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.fiducia.core.delphi.Adjudication;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.RoundProgramRecord;
import org.fiducia.platform.studies.Study;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Reads and writes adjudications, and the programs' medians that a fourth round shows. */
@Repository
public class RulingStore {
    record ProgramMedian(long beatId, Landmark landmark, Millis time) {}

    private final DSLContext sql;
    private final Clock clock;

    RulingStore(DSLContext sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    void add(long beatId, Adjudication ruling, Actor adjudicator) {
        sql.insertInto(ADJUDICATION)
                .set(ADJUDICATION.BEAT_ID, beatId)
                .set(ADJUDICATION.LANDMARK, ruling.landmark().key())
                .set(ADJUDICATION.VALUE_NS, ColumnValues.nanos(ruling.value()))
                .set(ADJUDICATION.REASON, ruling.reason())
                .set(ADJUDICATION.AFTER_PROGRAM_ROUND, ruling.afterProgramRound())
                .set(ADJUDICATION.ACCOUNT_ID, adjudicator.accountId())
                .set(ADJUDICATION.MADE_AT, clock.instant())
                .execute();
    }

    void addFourthRound(long roundId, List<String> programNames, List<ProgramMedian> medians) {
        programNames.forEach(name -> sql.executeInsert(new RoundProgramRecord(roundId, name)));
        var insert = new BulkInsert(
                sql, PROGRAM_MEDIAN, PROGRAM_MEDIAN.BEAT_ID, PROGRAM_MEDIAN.LANDMARK, PROGRAM_MEDIAN.TIME_NS);
        medians.forEach(median -> insert.add(
                median.beatId(), median.landmark().key(), median.time().nanos()));
        insert.flush();
    }

    /** Every adjudication of the study, including those that were replaced, under the published names. */
    public Map<BeatId, List<Adjudication>> adjudications(Study study) {
        return sql.select(StudyMarksReader.publishedName(study), BEAT.NUMBER, ADJUDICATION)
                .from(ADJUDICATION)
                .join(BEAT)
                .on(BEAT.ID.eq(ADJUDICATION.BEAT_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(RECORDING.STUDY_ID.eq(study.id()))
                .fetchGroups(
                        row -> new BeatId(row.value1(), row.value2()),
                        row -> StudyMarksReader.adjudication(row.value3()));
    }

    public int countAdjudications(Collection<Long> batchIds) {
        return sql.fetchCount(ADJUDICATION.join(BEAT).on(BEAT.ID.eq(ADJUDICATION.BEAT_ID)), BEAT.BATCH_ID.in(batchIds));
    }
}
