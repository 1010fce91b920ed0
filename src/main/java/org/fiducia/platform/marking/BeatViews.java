package org.fiducia.platform.marking;

import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;

import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.database.schema.tables.records.BeatRecord;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.scans.ProvenanceStore;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** What of a beat's recording goes out to a referee. */
@Repository
class BeatViews {
    record View(Placement placement, Trace trace, PaperDisplay paper) {}

    private final DSLContext sql;
    private final RecordingStore recordings;
    private final ProvenanceStore provenance;

    BeatViews(DSLContext sql, RecordingStore recordings, ProvenanceStore provenance) {
        this.sql = sql;
        this.recordings = recordings;
        this.provenance = provenance;
    }

    View of(long studyId, BeatRecord beat) {
        var placement = BeatStore.placement(beat);
        var trace = recordings
                .trace(
                        recordings.get(studyId, beat.getRecordingId()),
                        beat.getLead(),
                        placement.window().start().toDouble(),
                        placement.window().end().toDouble())
                .withLeadsAt(placement.anchor().toDouble(), Placement.MIN_RR.toDouble());
        var onPaper = sql.select(DSL.field(PAIRED_BEAT.PAPER.isNotNull()))
                .from(PAIRED_BEAT)
                .where(PAIRED_BEAT.BEAT_ID.eq(beat.getId()))
                .fetchOptional(row -> row.value1());
        if (onPaper.isEmpty()) {
            return new View(
                    placement,
                    trace,
                    provenance.isScanned(beat.getRecordingId()) ? PaperDisplay.UNDER : PaperDisplay.NONE);
        }
        // The same RR twice would give a pair away.
        var blind = new Placement(placement.anchor(), placement.onRPeak(), null, placement.window());
        return onPaper.get()
                ? new View(blind, trace.withoutSamples(), PaperDisplay.ONLY)
                : new View(blind, trace, PaperDisplay.NONE);
    }
}
