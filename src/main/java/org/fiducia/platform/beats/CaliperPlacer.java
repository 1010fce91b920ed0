package org.fiducia.platform.beats;

import static java.util.stream.Collectors.toMap;

import java.util.EnumMap;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.studies.Study;
import org.springframework.stereotype.Component;

/** Has the ruler place the calipers of a semi-automatic study. */
@Component
public class CaliperPlacer {
    private final RecordingStore recordings;
    private final BeatStore beats;
    private final CaliperStore calipers;

    CaliperPlacer(RecordingStore recordings, BeatStore beats, CaliperStore calipers) {
        this.recordings = recordings;
        this.beats = beats;
        this.calipers = calipers;
    }

    /** A landmark that the ruler cannot find gets none, and its referees place it themselves. */
    public void place(Study study, Batch batch) {
        calipers.add(beats.ofBatch(batch.id()).stream().collect(toMap(StoredBeat::id, beat -> measure(study, beat))));
    }

    private Calipers measure(Study study, StoredBeat beat) {
        var recording = recordings.get(study.id(), beat.recordingId());
        double anchorMs = beat.placement().anchor().toDouble();
        var context = recordings.read(recording, anchorMs - Placement.CONTEXT_MS, anchorMs + Placement.CONTEXT_MS);
        Optional<MeasuredBeat> measured;
        try {
            measured = Ruler.inLead(context.signal(), beat.lead()).beatNear(anchorMs - context.startMs());
        } catch (BadInputException notMeasurable) {
            return Calipers.NONE;
        }
        if (measured.isEmpty()) {
            return Calipers.NONE;
        }
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        for (var landmark : study.protocol().landmarks()) {
            measured.get()
                    .timeMs(landmark)
                    .ifPresent(ms -> times.put(landmark, recording.timeOf(recording.sampleAt(context.startMs() + ms))));
        }
        times.entrySet()
                .removeIf(time ->
                        beat.window().problem(time.getKey(), time.getValue()).isPresent());
        var doubtMs = measured.get().qtDoubtMs();
        boolean hasQt = doubtMs.isPresent() && times.containsKey(Landmark.Q_ONSET) && times.containsKey(Landmark.T_END);
        return LandmarkOrder.problem(times).isPresent()
                ? Calipers.NONE
                : new Calipers(times, hasQt ? Millis.of(doubtMs.getAsDouble()) : null);
    }
}
