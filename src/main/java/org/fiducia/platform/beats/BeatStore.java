package org.fiducia.platform.beats;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.OUTCOME;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.RELEASE_BEAT;
import static org.fiducia.platform.database.schema.Tables.ROUND;
import static org.fiducia.platform.database.schema.Tables.TASK;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.recordings.StoredRecording;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** Reads and writes beats. Lists are ordered by record and number. Whoever changes a beat holds the study's lock. */
@Repository
public class BeatStore {
    private final DSLContext sql;

    BeatStore(DSLContext sql) {
        this.sql = sql;
    }

    StoredBeat add(Batch draft, StoredRecording recording, int number, String lead, Placement placement) {
        long id = sql.insertInto(BEAT)
                .set(BEAT.BATCH_ID, draft.id())
                .set(BEAT.RECORDING_ID, recording.id())
                .set(BEAT.NUMBER, number)
                .set(BEAT.LEAD, lead)
                .set(BEAT.ANCHOR_NS, placement.anchor().nanos())
                .set(BEAT.ON_R_PEAK, placement.onRPeak())
                .set(BEAT.RR_NS, ColumnValues.nanos(placement.rr()))
                .set(BEAT.WINDOW_START_NS, placement.window().start().nanos())
                .set(BEAT.WINDOW_END_NS, placement.window().end().nanos())
                .returning()
                .fetchSingle()
                .getId();
        return new StoredBeat(
                id,
                new BeatId(recording.name(), number),
                recording.id(),
                draft.id(),
                lead,
                placement,
                null,
                Batch.State.DRAFT,
                Map.of());
    }

    public StoredBeat get(long studyId, long beatId) {
        return find(RECORDING.STUDY_ID.eq(studyId).and(BEAT.ID.eq(beatId))).stream()
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("beat"));
    }

    public List<StoredBeat> ofStudy(long studyId) {
        return find(RECORDING.STUDY_ID.eq(studyId));
    }

    /** Without the excluded ones. */
    List<StoredBeat> ofBatch(long batchId) {
        return find(inBatch(batchId));
    }

    /** The ids of {@link #ofBatch}, in any order. */
    public List<Long> idsOfBatch(long batchId) {
        return sql.select(BEAT.ID).from(BEAT).where(inBatch(batchId)).fetch(BEAT.ID);
    }

    public List<StoredBeat> ofRelease(long releaseId) {
        return find(BEAT.ID.in(
                DSL.select(RELEASE_BEAT.BEAT_ID).from(RELEASE_BEAT).where(RELEASE_BEAT.RELEASE_ID.eq(releaseId))));
    }

    List<StoredBeat> ofRecording(long recordingId) {
        return find(BEAT.RECORDING_ID.eq(recordingId));
    }

    /** The study's beats in that lead about which no referee has been asked. */
    List<StoredBeat> withoutTasks(long studyId, String lead) {
        return find(RECORDING
                .STUDY_ID
                .eq(studyId)
                .and(BEAT.LEAD.eq(lead))
                .andNotExists(DSL.selectFrom(TASK).where(TASK.BEAT_ID.eq(BEAT.ID))));
    }

    /** By its record's name as uploaded, or by its pseudonym. */
    Optional<StoredBeat> findByName(long studyId, BeatId name) {
        var named = RECORDING
                .NAME
                .eq(name.record())
                .or(RECORDING.PSEUDONYM.eq(name.record()))
                .and(BEAT.NUMBER.eq(name.beat()));
        return find(RECORDING.STUDY_ID.eq(studyId).and(named)).stream().findFirst();
    }

    List<StoredBeat> page(long studyId, BeatFilter filter, int offset, int limit) {
        return find(matching(studyId, filter), offset, limit);
    }

    int count(long studyId, BeatFilter filter) {
        return sql.fetchCount(BEAT.join(RECORDING).on(RECORDING.ID.eq(BEAT.RECORDING_ID)), matching(studyId, filter));
    }

    /** The next other beat that matches, starting again from the first after the last. */
    Optional<StoredBeat> next(long studyId, BeatFilter filter, StoredBeat after) {
        var others = matching(studyId, filter).and(BEAT.ID.ne(after.id()));
        var later = DSL.row(DSL.lower(RECORDING.NAME), BEAT.NUMBER)
                .gt(DSL.lower(after.name().record()), DSL.val(after.name().beat()));
        // One sort is used, because walking the names in order would look up every beat's status when few match.
        return sql.select(BEAT.ID)
                .from(BEAT)
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(others)
                .orderBy(DSL.field(later).desc(), DSL.lower(RECORDING.NAME), BEAT.NUMBER)
                .limit(1)
                .fetchOptional(BEAT.ID)
                .map(id -> get(studyId, id));
    }

    /** Whether the beat is one source of a heartbeat in a paired study. */
    boolean isPaired(long beatId) {
        return sql.fetchExists(PAIRED_BEAT, PAIRED_BEAT.BEAT_ID.eq(beatId));
    }

    /** A hash that changes with any column of the batches' beats, and with their records' names. */
    public String digest(Collection<Long> batchIds) {
        var rowHash = DSL.field(
                "hashtextextended({0}::text || {1} || {2}, 0)", Long.class, BEAT, RECORDING.NAME, RECORDING.PSEUDONYM);
        return String.valueOf(sql.select(DSL.sum(rowHash))
                .from(BEAT)
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(BEAT.BATCH_ID.in(batchIds))
                .fetchSingle()
                .value1());
    }

    void setLead(long beatId, String lead) {
        sql.update(BEAT).set(BEAT.LEAD, lead).where(BEAT.ID.eq(beatId)).execute();
    }

    public void setRr(long beatId, @Nullable Millis rr) {
        sql.update(BEAT)
                .set(BEAT.RR_NS, ColumnValues.nanos(rr))
                .where(BEAT.ID.eq(beatId))
                .execute();
    }

    void exclude(long beatId, String reason) {
        sql.update(BEAT).set(BEAT.EXCLUSION, reason).where(BEAT.ID.eq(beatId)).execute();
    }

    void delete(long beatId) {
        sql.deleteFrom(BEAT).where(BEAT.ID.eq(beatId)).execute();
    }

    private static Condition inBatch(long batchId) {
        return BEAT.BATCH_ID.eq(batchId).and(BEAT.EXCLUSION.isNull());
    }

    private static Condition matching(long studyId, BeatFilter filter) {
        var condition = RECORDING.STUDY_ID.eq(studyId);
        if (!filter.text().isBlank()) {
            var text = Texts.optional("The search", filter.text(), Texts.MAX_NAME_LENGTH);
            condition = condition.and(
                    RECORDING.NAME.containsIgnoreCase(text).or(RECORDING.PSEUDONYM.containsIgnoreCase(text)));
        }
        var status = filter.status();
        return status == null
                ? condition
                : condition.andExists(
                        DSL.selectFrom(OUTCOME).where(OUTCOME.BEAT_ID.eq(BEAT.ID), OUTCOME.STATUS.eq(status.key())));
    }

    private List<StoredBeat> find(Condition which) {
        return find(which, 0, Integer.MAX_VALUE);
    }

    private List<StoredBeat> find(Condition which, int offset, int limit) {
        var statuses = DSL.multiset(DSL.select(OUTCOME.LANDMARK, OUTCOME.STATUS)
                        .from(OUTCOME)
                        .where(OUTCOME.BEAT_ID.eq(BEAT.ID)))
                .convertFrom(rows -> rows.stream()
                        .collect(toMap(
                                row -> ColumnValues.landmark(row.value1()),
                                row -> ColumnValues.keyed(Status.class, row.value2()))));
        var batchState = DSL.field(DSL.select(DSL.field(ROUND.OPENED_AT.isNull()))
                        .from(ROUND)
                        .where(ROUND.BATCH_ID.eq(BEAT.BATCH_ID), ROUND.CLOSED_AT.isNull()))
                .convertFrom(unopened ->
                        unopened == null ? Batch.State.FINISHED : unopened ? Batch.State.DRAFT : Batch.State.OPEN);
        return sql.select(BEAT, RECORDING.NAME, batchState, statuses)
                .from(BEAT)
                .join(RECORDING)
                .on(RECORDING.ID.eq(BEAT.RECORDING_ID))
                .where(which)
                .orderBy(DSL.lower(RECORDING.NAME), BEAT.NUMBER)
                .limit(offset, limit)
                .fetch(row -> {
                    var beat = row.value1();
                    return new StoredBeat(
                            beat.getId(),
                            new BeatId(row.value2(), beat.getNumber()),
                            beat.getRecordingId(),
                            beat.getBatchId(),
                            beat.getLead(),
                            Placement.ofNanos(
                                    beat.getAnchorNs(),
                                    beat.getOnRPeak(),
                                    beat.getRrNs(),
                                    beat.getWindowStartNs(),
                                    beat.getWindowEndNs()),
                            beat.getExclusion(),
                            row.value3(),
                            row.value4());
                });
    }
}
