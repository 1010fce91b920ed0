package org.fiducia.platform.beats;

import static java.util.stream.Collectors.toMap;
import static org.fiducia.platform.database.schema.Tables.BEAT;
import static org.fiducia.platform.database.schema.Tables.OUTCOME;
import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;
import static org.fiducia.platform.database.schema.Tables.RECORDING;
import static org.fiducia.platform.database.schema.Tables.ROUND;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.BeatRecord;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Repository;

/** The beats' rows. Whoever changes them holds the study's lock. */
@Repository
public class BeatStore {
    private final DSLContext sql;
    private final RecordingStore recordings;

    BeatStore(DSLContext sql, RecordingStore recordings) {
        this.sql = sql;
        this.recordings = recordings;
    }

    /** A new beat in a draft batch. Without a number it takes the recording's next. */
    public StoredBeat add(
            Batch draft,
            StoredRecording recording,
            RPeakSearch search,
            String leadName,
            @Nullable Integer wantedNumber) {
        var lead = requireLead(recording, leadName);
        if (search.expectedMs() < -search.rangeAfterMs() || search.expectedMs() > recording.durationMs()) {
            throw new BadInputException("The beat lies outside " + recording.name() + ", which lasts "
                    + Millis.of(recording.durationMs()) + " ms.");
        }
        return place(draft, recording, locate(recording, search), lead, wantedNumber);
    }

    public Placement locate(StoredRecording recording, RPeakSearch search) {
        return Placement.find(
                recording,
                recordings.read(
                        recording,
                        search.expectedMs() - Placement.CONTEXT_MS,
                        search.expectedMs() + Placement.CONTEXT_MS),
                search);
    }

    /** As {@link #add}, for a beat whose place is known. The lead is in the recording's own spelling. */
    public StoredBeat place(
            Batch draft, StoredRecording recording, Placement placement, String lead, @Nullable Integer wantedNumber) {
        requireSamples(recording, lead, placement.anchor());
        var siblings = find(BEAT.RECORDING_ID.eq(recording.id()));
        int number = wantedNumber != null
                ? wantedNumber
                : 1
                        + siblings.stream()
                                .mapToInt(beat -> beat.name().beat())
                                .max()
                                .orElse(0);
        siblings.forEach(sibling -> refuseClash(sibling, number, placement, lead));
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

    /** By record and number. The condition may name beats and recordings. */
    public List<StoredBeat> find(Condition which) {
        return find(which, 0, Integer.MAX_VALUE);
    }

    List<StoredBeat> find(Condition which, int offset, int limit) {
        var statuses = DSL.multiset(DSL.select(OUTCOME.LANDMARK, OUTCOME.STATUS)
                        .from(OUTCOME)
                        .where(OUTCOME.BEAT_ID.eq(BEAT.ID)))
                .convertFrom(rows -> rows.stream()
                        .collect(toMap(
                                row -> ColumnValues.landmark(row.value1()),
                                row -> ColumnValues.keyed(Status.class, row.value2()))));
        var stage = DSL.field(DSL.select(DSL.field(ROUND.OPENED_AT.isNull()))
                        .from(ROUND)
                        .where(ROUND.BATCH_ID.eq(BEAT.BATCH_ID), ROUND.CLOSED_AT.isNull()))
                .convertFrom(unopened ->
                        unopened == null ? Batch.State.FINISHED : unopened ? Batch.State.DRAFT : Batch.State.OPEN);
        return sql.select(BEAT, RECORDING.NAME, stage, statuses)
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
                            placement(beat),
                            beat.getExclusion(),
                            row.value3(),
                            row.value4());
                });
    }

    public static Placement placement(BeatRecord beat) {
        var window = new Window(new Millis(beat.getWindowStartNs()), new Millis(beat.getWindowEndNs()));
        return new Placement(
                new Millis(beat.getAnchorNs()), beat.getOnRPeak(), ColumnValues.millis(beat.getRrNs()), window);
    }

    void setLead(StoredBeat beat, StoredRecording recording, String leadName) {
        if (sql.fetchExists(PAIRED_BEAT, PAIRED_BEAT.BEAT_ID.eq(beat.id()))) {
            throw Refusal.conflict(
                    "All sources of a heartbeat are measured in one lead, so this one cannot have another.");
        }
        var lead = requireLead(recording, leadName);
        requireSamples(recording, lead, beat.placement().anchor());
        find(BEAT.RECORDING_ID.eq(recording.id()).and(BEAT.ID.ne(beat.id())))
                .forEach(sibling -> refuseClash(sibling, beat.name().beat(), beat.placement(), lead));
        sql.update(BEAT).set(BEAT.LEAD, lead).where(BEAT.ID.eq(beat.id())).execute();
    }

    private static String requireLead(StoredRecording recording, String name) {
        return recording
                .lead(name)
                .orElseThrow(() -> new BadInputException(recording.name() + " has no lead " + name + "; it has "
                        + String.join(", ", recording.leadNames()) + "."));
    }

    private void requireSamples(StoredRecording recording, String lead, Millis at) {
        double reachMs = Placement.MIN_RR.toDouble();
        var near = recordings
                .read(recording, at.toDouble() - reachMs, at.toDouble() + reachMs)
                .signal();
        if (Arrays.stream(near.lead(lead).orElseThrow().millivolts()).allMatch(Double::isNaN)) {
            throw new BadInputException("Lead " + lead + " of " + recording.name() + " has no samples at " + at
                    + " ms. Choose another beat or lead.");
        }
    }

    /** The same heartbeat may be measured in several leads, as several beats, and anew once it is excluded. */
    private static void refuseClash(StoredBeat sibling, int number, Placement placement, String lead) {
        if (sibling.name().beat() == number) {
            throw new BadInputException(sibling.name() + " has already been picked.");
        }
        if (sibling.exclusion() == null
                && sibling.lead().equals(lead)
                && Math.abs(sibling.placement()
                                .anchor()
                                .minus(placement.anchor())
                                .nanos())
                        < Placement.MIN_RR.nanos()) {
            throw new BadInputException("This heartbeat has already been picked, as " + sibling.name() + ".");
        }
    }
}
