package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.CALIPER;
import static org.fiducia.platform.database.schema.Tables.RECORDING;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.studies.Study;
import org.jooq.DSLContext;
import org.jooq.Table;
import org.springframework.stereotype.Repository;

/** Reads the calipers of a semi-automatic study for its report. */
@Repository
class CaliperReader {
    private final DSLContext sql;

    CaliperReader(DSLContext sql) {
        this.sql = sql;
    }

    /** The calipers on the selected beats, under the published names. */
    Map<BeatId, Map<Landmark, Millis>> read(Study study, BeatSelection beats) {
        var calipers = new HashMap<BeatId, Map<Landmark, Millis>>();
        sql.select(StudyMarksReader.publishedName(study), BEAT.NUMBER, CALIPER.LANDMARK, CALIPER.TIME_NS)
                .from(onBeats(study, beats))
                .forEach(row -> calipers.computeIfAbsent(
                                new BeatId(row.value1(), row.value2()), id -> new EnumMap<>(Landmark.class))
                        .put(ColumnValues.landmark(row.value3()), new Millis(row.value4())));
        return calipers;
    }

    /** The versions of the ruler that placed the calipers on the selected beats. */
    List<String> rulerVersions(Study study, BeatSelection beats) {
        return sql.selectDistinct(CALIPER.RULER_VERSION)
                .from(onBeats(study, beats))
                .orderBy(CALIPER.RULER_VERSION)
                .fetch(CALIPER.RULER_VERSION);
    }

    private static Table<?> onBeats(Study study, BeatSelection beats) {
        return CALIPER.join(BEAT)
                .on(BEAT.ID.eq(CALIPER.BEAT_ID))
                .join(RECORDING)
                .on(
                        RECORDING.ID.eq(BEAT.RECORDING_ID),
                        RECORDING.STUDY_ID.eq(study.id()),
                        StudyMarksReader.condition(beats));
    }
}
