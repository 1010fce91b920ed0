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
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/**
 * Pairs each answered hidden repeat with the same referee's round-1 marks, as they stood when the repeat was answered.
 * A stored study may hold later changes to them, which could have been copied from the repeat.
 */
@Repository
class RepeatReader {
    private record Key(BeatId beat, String referee) {}

    private final DSLContext sql;

    RepeatReader(DSLContext sql) {
        this.sql = sql;
    }

    /** The repeats on the selected beats, under the published names. */
    List<Repeat> read(Study study, BeatSelection beats) {
        if (study.settings().repeats().percent() == 0) {
            return List.of();
        }
        var repeat = TASK.as("repeat");
        var repeatMark = MARK.as("repeat_mark");
        var earlier = MARK.as("earlier");
        var repeatedAt =
                DSL.select(DSL.min(repeatMark.MADE_AT)).from(repeatMark).where(repeatMark.TASK_ID.eq(repeat.ID));
        var blindRevision = DSL.select(DSL.coalesce(DSL.max(earlier.REVISION), 1))
                .from(earlier)
                .where(earlier.TASK_ID.eq(TASK.ID), earlier.MADE_AT.le(repeatedAt));
        var revision = DSL.when(TASK.REPEATED, TASK.REVISION).otherwise(DSL.field(blindRevision));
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
                .on(MARK.TASK_ID.eq(TASK.ID), MARK.REVISION.eq(revision))
                .where(
                        REFEREE.STUDY_ID.eq(study.id()),
                        repeat.REPEATED.isTrue(),
                        repeat.ANSWERED_AT.isNotNull(),
                        BEAT.EXCLUSION.isNull(),
                        MARK.TIME_NS.isNotNull(),
                        StudyMarksReader.condition(beats))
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
