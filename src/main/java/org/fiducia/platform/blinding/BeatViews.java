package org.fiducia.platform.blinding;

import static org.fiducia.platform.database.schema.Tables.PAIRED_BEAT;

import java.util.Optional;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.privacy.PaperPatch;
import org.fiducia.platform.privacy.PaperPatches;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.scans.ProvenanceStore;
import org.fiducia.platform.scans.ScanJson;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.springframework.stereotype.Repository;

/** Gives a referee the signal and the paper of a task's beat, with nothing that tells its record or its pair. */
@Repository
public class BeatViews {
    public record View(Placement placement, Trace trace, PaperDisplay paper) {}

    private final DSLContext sql;
    private final RecordingStore recordings;
    private final ProvenanceStore provenance;
    private final PaperPatches patches;

    BeatViews(DSLContext sql, RecordingStore recordings, ProvenanceStore provenance, PaperPatches patches) {

        this.sql = sql;
        this.recordings = recordings;
        this.provenance = provenance;
        this.patches = patches;
    }

    public View of(AssignedTask task) {
        var beat = task.beat();
        var placement = beat.placement();
        var trace = recordings
                .trace(
                        recordings.get(task.study().id(), beat.recordingId()),
                        beat.lead(),
                        placement.window().start().toDouble(),
                        placement.window().end().toDouble())
                .withLeadsAt(placement.anchor().toDouble(), Placement.MIN_RR.toDouble());
        var onPaper = sql.select(DSL.field(PAIRED_BEAT.PAPER.isNotNull()))
                .from(PAIRED_BEAT)
                .where(PAIRED_BEAT.BEAT_ID.eq(beat.id()))
                .fetchOptional(row -> row.value1());
        if (onPaper.isEmpty()) {
            return new View(
                    placement,
                    trace,
                    provenance.isScanned(beat.recordingId()) ? PaperDisplay.UNDER : PaperDisplay.NONE);
        }
        // The RR is left out, because the same RR twice would reveal a pair.
        var blind = new Placement(placement.anchor(), placement.onRPeak(), null, placement.window());
        return onPaper.get()
                ? new View(blind, trace.withoutSamples(), PaperDisplay.ONLY)
                : new View(blind, trace, PaperDisplay.NONE);
    }

    /** The paper around the beat in its measuring lead; empty where there is none. */
    public Optional<PaperPatch> paper(AssignedTask task) {
        var beat = task.beat();
        return sql.fetchOptional(PAIRED_BEAT, PAIRED_BEAT.BEAT_ID.eq(beat.id()), PAIRED_BEAT.PAPER.isNotNull())
                .map(paired -> ScanJson.read(paired.getPaper(), PaperPatch.class))
                .or(() -> patches.around(
                        beat.recordingId(),
                        beat.lead(),
                        beat.placement().anchor().toDouble()));
    }
}
