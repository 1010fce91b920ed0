package org.fiducia.platform.beats;

import static org.fiducia.platform.database.schema.Tables.CALIPER;

import java.util.Map;
import java.util.Objects;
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

    void add(Map<Long, Calipers> byBeat) {
        var insert = new BulkInsert(
                sql,
                CALIPER,
                CALIPER.BEAT_ID,
                CALIPER.LANDMARK,
                CALIPER.TIME_NS,
                CALIPER.RULER_VERSION,
                CALIPER.QT_DOUBT_NS);
        byBeat.forEach((beatId, calipers) -> calipers.times().forEach((landmark, time) -> {
            var doubt = landmark == Landmark.T_END ? calipers.qtDoubt() : null;
            insert.add(
                    beatId, landmark.key(), time.nanos(), RulerVersion.CURRENT, doubt == null ? null : doubt.nanos());
        }));
        insert.flush();
    }

    public Calipers of(long beatId) {
        var rows = sql.selectFrom(CALIPER).where(CALIPER.BEAT_ID.eq(beatId)).fetch();
        return new Calipers(
                rows.intoMap(row -> ColumnValues.landmark(row.getLandmark()), row -> new Millis(row.getTimeNs())),
                rows.getValues(CALIPER.QT_DOUBT_NS).stream()
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(Millis::new)
                        .orElse(null));
    }
}
