package org.fiducia.platform.beats;

import static org.fiducia.platform.database.schema.Tables.CALIPER;

import java.util.Map;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Reads and writes the calipers that a semi-automatic study places before its referees see a beat. */
@Repository
public class CaliperStore {
    private final DSLContext sql;

    CaliperStore(DSLContext sql) {
        this.sql = sql;
    }

    void add(Map<Long, Map<Landmark, Millis>> timesByBeat) {
        var insert =
                new BulkInsert(sql, CALIPER, CALIPER.BEAT_ID, CALIPER.LANDMARK, CALIPER.TIME_NS, CALIPER.RULER_VERSION);
        timesByBeat.forEach((beatId, times) -> times.forEach(
                (landmark, time) -> insert.add(beatId, landmark.key(), time.nanos(), RulerVersion.CURRENT)));
        insert.flush();
    }

    public Map<Landmark, Millis> of(long beatId) {
        return sql.selectFrom(CALIPER)
                .where(CALIPER.BEAT_ID.eq(beatId))
                .fetchMap(row -> ColumnValues.landmark(row.getLandmark()), row -> new Millis(row.getTimeNs()));
    }
}
