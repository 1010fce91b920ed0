package org.fiducia.platform.rounds;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.MARK;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.REFEREE;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.stats.Repeat;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.studies.Study;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.springframework.stereotype.Repository;

/** Pairs each answered hidden repeat with the same referee's round-1 marks. */
@Repository
class RepeatReader {
    private record Key(BeatId beat, String referee) {}

    private final DSLContext sql;

    RepeatReader(DSLContext sql) {
        this.sql = sql;
    }

    /** On the beats that match, under the names that leave the study. */
    List<Repeat> read(Study study, Condition beats) {
        if (study.settings().repeats().percent() == 0) {
            return List.of();
        }
        var repeat = TASK.as("repeat");
        var pairs = new LinkedHashMap<Key, List<Map<Landmark, Millis>>>();
        sql.select(
                        StudyMarksReader.publishedName(study),
                        BEAT.NUMBER,
                        REFEREE.NAME,
                        TASK.REPEATED,
                        MARK.LANDMARK,
                        MARK.TIME_NS)
                .from(repeat)
                .join(REFEREE)
                .on(REFEREE.ID.eq(repeat.REFEREE_ID))
                .join(BEAT)
                .on(BEAT.ID.eq(repeat.BEAT_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .join(TASK)
                .on(
                        TASK.BEAT_ID.eq(repeat.BEAT_ID),
                        TASK.REFEREE_ID.eq(repeat.REFEREE_ID),
                        TASK.ROUND_ID.eq(repeat.ROUND_ID))
                .join(MARK)
                .on(MARK.TASK_ID.eq(TASK.ID), MARK.REVISION.eq(TASK.REVISION))
                .where(
                        REFEREE.STUDY_ID.eq(study.id()),
                        repeat.REPEATED.isTrue(),
                        repeat.ANSWERED_AT.isNotNull(),
                        BEAT.EXCLUSION.isNull(),
                        MARK.TIME_NS.isNotNull(),
                        beats)
                .orderBy(BEAT.ID, REFEREE.NAME)
                .forEach(row -> pairs.computeIfAbsent(
                                new Key(new BeatId(row.value1(), row.value2()), row.value3()),
                                key -> List.of(new HashMap<>(), new HashMap<>()))
                        .get(row.value4() ? 1 : 0)
                        .put(ColumnValues.landmark(row.value5()), new Millis(row.value6())));
        return pairs.entrySet().stream()
                .map(pair -> new Repeat(
                        pair.getKey().beat(),
                        pair.getKey().referee(),
                        pair.getValue().get(0),
                        pair.getValue().get(1)))
                .toList();
    }
}
