package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.OUTCOME;

import org.fiducia.core.delphi.Consensus;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Keeps the engine's latest word on each landmark, for lists and counts. */
@Repository
public class OutcomeStore {
    private final DSLContext sql;

    OutcomeStore(DSLContext sql) {
        this.sql = sql;
    }

    public void replace(StudyMarks marks, Consensus consensus) {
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
}
