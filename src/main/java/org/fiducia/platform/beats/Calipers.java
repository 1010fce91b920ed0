package org.fiducia.platform.beats;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.CALIPER;

import java.util.EnumMap;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.BulkInsert;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.studies.Study;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** In a semi-automatic study, where the ruler puts each landmark before the referees see the beat. */
@Repository
public class Calipers {
    private final DSLContext sql;
    private final RecordingStore recordings;
    private final BeatStore beats;

    Calipers(DSLContext sql, RecordingStore recordings, BeatStore beats) {
        this.sql = sql;
        this.recordings = recordings;
        this.beats = beats;
    }

    /** A landmark that the ruler cannot find gets none, and its referees place it themselves. */
    public void place(Study study, Batch batch) {
        var insert = new BulkInsert(sql, CALIPER, CALIPER.BEAT_ID, CALIPER.LANDMARK, CALIPER.TIME_NS);
        for (var beat : beats.find(BEAT.BATCH_ID.eq(batch.id()).and(BEAT.EXCLUSION.isNull()))) {
            measure(study, beat).forEach((landmark, time) -> insert.add(beat.id(), landmark.key(), time.nanos()));
        }
        insert.flush();
    }

    public Map<Landmark, Millis> of(long beatId) {
        return sql.selectFrom(CALIPER)
                .where(CALIPER.BEAT_ID.eq(beatId))
                .fetchMap(row -> ColumnValues.landmark(row.getLandmark()), row -> new Millis(row.getTimeNs()));
    }

    private Map<Landmark, Millis> measure(Study study, StoredBeat beat) {
        var recording = recordings.get(study.id(), beat.recordingId());
        double anchorMs = beat.placement().anchor().toDouble();
        var context = recordings.read(recording, anchorMs - Placement.CONTEXT_MS, anchorMs + Placement.CONTEXT_MS);
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        try {
            Ruler.inLead(context.signal(), beat.lead())
                    .beatNear(anchorMs - context.startMs())
                    .ifPresent(measured -> study.protocol()
                            .landmarks()
                            .forEach(landmark -> measured.timeMs(landmark)
                                    .ifPresent(ms -> times.put(
                                            landmark, recording.timeOf(recording.sampleAt(context.startMs() + ms))))));
        } catch (BadInputException beyondTheRuler) {
            return Map.of();
        }
        times.entrySet()
                .removeIf(time ->
                        beat.window().problem(time.getKey(), time.getValue()).isPresent());
        return LandmarkOrder.problem(times).isPresent() ? Map.of() : times;
    }
}
