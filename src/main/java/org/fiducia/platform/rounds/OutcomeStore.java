package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.OUTCOME;

import org.fiducia.core.delphi.Consensus;
import org.fiducia.platform.beats.BeatExcluded;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.jooq.DSLContext;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Repository;

/** Stores the latest status and value of each landmark, so that lists and counts need not run the engine. */
@Repository
class OutcomeStore {
    private final DSLContext sql;

    OutcomeStore(DSLContext sql) {
        this.sql = sql;
    }

    void replace(StudyMarks marks, Consensus consensus) {
        sql.deleteFrom(OUTCOME)
                .where(ColumnValues.isAmong(OUTCOME.BEAT_ID, marks.ids().values()))
                .execute();
        var insert = new BulkInsert(sql, OUTCOME, OUTCOME.BEAT_ID, OUTCOME.LANDMARK, OUTCOME.STATUS, OUTCOME.VALUE_NS);
        for (var beat : consensus.beats()) {
            beat.outcomes()
                    .values()
                    .forEach(outcome -> insert.add(
                            marks.idOf(beat.id()),
                            outcome.landmark().key(),
                            outcome.status().key(),
                            ColumnValues.nanos(outcome.value())));
        }
        insert.flush();
    }

    @EventListener
    void onBeatExcluded(BeatExcluded excluded) {
        sql.deleteFrom(OUTCOME).where(OUTCOME.BEAT_ID.eq(excluded.beatId())).execute();
    }
}
