package org.fiducia.platform.paired;

import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.PAIRED_ORIGIN;
import static org.fiducia.platform.database.schema.Tables.PAIRED_STUDY;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.RECORDING_ECG;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.database.schema.tables.records.PairedBeatRecord;
import org.fiducia.platform.database.schema.tables.records.PairedStudyRecord;
import org.fiducia.platform.privacy.PaperPatch;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.scans.ScanJson;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes paired studies, and which beat is which source of which heartbeat. */
@Repository
class PairStore {
    /** The first source is the one with which the others are compared. */
    record Design(List<String> sources, Duration washOut, int beatsLeftOut) {}

    /** One source's copy of a heartbeat. A time in it, plus {@code cutStart}, is a time in the recording that it was cut from. */
    record StoredCopy(int pair, int source, String label, BeatId beat, String cutFrom, Millis cutStart) {}

    /**
     * A copy that is to be stored.
     *
     * @param anchor the heartbeat's time in the recording that it was cut from
     * @param paper the picture that referees mark, if the source is the scan itself
     */
    record NewCopy(
            long beatId,
            int pair,
            int source,
            StoredRecording cutFrom,
            Millis cutStart,
            Millis anchor,
            @Nullable PaperPatch paper) {}

    private final DSLContext sql;

    PairStore(DSLContext sql) {
        this.sql = sql;
    }

    void addStudy(long studyId, List<String> sources, Duration washOut) {
        sql.executeInsert(new PairedStudyRecord(studyId, sources.toArray(String[]::new), (int) washOut.toMinutes(), 0));
    }

    void setBeatsLeftOut(long studyId, int count) {
        sql.update(PAIRED_STUDY)
                .set(PAIRED_STUDY.BEATS_LEFT_OUT, count)
                .where(PAIRED_STUDY.STUDY_ID.eq(studyId))
                .execute();
    }

    /** Also stores where the heartbeat came from, by which blinding recognizes it in other studies. */
    void addCopy(long studyId, NewCopy copy) {
        var paper = copy.paper();
        sql.executeInsert(new PairedBeatRecord(
                copy.beatId(),
                studyId,
                copy.pair(),
                copy.source(),
                copy.cutFrom().name(),
                copy.cutStart().nanos(),
                paper == null ? null : ScanJson.write(paper)));
        sql.insertInto(PAIRED_ORIGIN)
                .select(DSL.select(
                                DSL.val(studyId),
                                DSL.val(copy.pair()),
                                RECORDING_ECG.ECG,
                                DSL.val(copy.anchor().nanos()))
                        .from(RECORDING_ECG)
                        .where(RECORDING_ECG.RECORDING_ID.eq(copy.cutFrom().id())))
                .onConflictDoNothing()
                .execute();
    }

    /** Empty for a study that is not paired. */
    Optional<Design> design(long studyId) {
        return sql.fetchOptional(PAIRED_STUDY, PAIRED_STUDY.STUDY_ID.eq(studyId))
                .map(row -> new Design(
                        List.of(row.getSources()), Duration.ofMinutes(row.getWashOutMinutes()), row.getBeatsLeftOut()));
    }

    /** By pair and source; none in a study that is not paired. */
    List<StoredCopy> copies(long studyId) {

        return sql.select(
                        PAIRED_BEAT.PAIR,
                        PAIRED_STUDY.SOURCES,
                        PAIRED_BEAT.SOURCE,
                        RECORDING.NAME,
                        BEAT.NUMBER,
                        PAIRED_BEAT.CUT_FROM,
                        PAIRED_BEAT.CUT_START_NS)
                .from(PAIRED_BEAT)
                .join(PAIRED_STUDY)
                .on(PAIRED_STUDY.STUDY_ID.eq(PAIRED_BEAT.STUDY_ID))
                .join(BEAT)
                .on(BEAT.ID.eq(PAIRED_BEAT.BEAT_ID))
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(PAIRED_BEAT.STUDY_ID.eq(studyId))
                .orderBy(PAIRED_BEAT.PAIR, PAIRED_BEAT.SOURCE)
                .fetch(row -> new StoredCopy(
                        row.value1(),
                        row.value3(),
                        row.value2()[row.value3()],
                        new BeatId(row.value4(), row.value5()),
                        row.value6(),
                        new Millis(row.value7())));
    }
}
