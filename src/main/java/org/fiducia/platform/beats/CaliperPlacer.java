package org.fiducia.platform.beats;

import static java.util.stream.Collectors.toMap;

import java.util.EnumMap;
import java.util.Map;
import org.fiducia.core.BadInputException;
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
        } catch (BadInputException notMeasurable) {
            return Map.of();
        }
        times.entrySet()
                .removeIf(time ->
                        beat.window().problem(time.getKey(), time.getValue()).isPresent());
        return LandmarkOrder.problem(times).isPresent() ? Map.of() : times;
    }
}
