package org.fiducia.platform.beats;

import java.util.Optional;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.recordings.StoredRecording;
import org.jspecify.annotations.Nullable;

/** The part of a recording that is shown around a beat. Both edges lie on samples, and are included. */
public record Window(Millis start, Millis end) {
    /** Room for the preceding beat before the anchor, and after it for the longest QT, a U wave and the next P. */
    private static final double BEFORE_MS = 1_100;

    private static final double AFTER_MS = 1_500;

    /** Near an end of the recording the window is shifted inward, so that it keeps its width. */
    static Window around(double anchorMs, StoredRecording recording) {
        double startMs = Math.max(0, Math.min(anchorMs - BEFORE_MS, recording.durationMs() - BEFORE_MS - AFTER_MS));
        return new Window(
                recording.timeOf(recording.sampleAt(startMs)),
                recording.timeOf(recording.sampleAt(startMs + BEFORE_MS + AFTER_MS)));
    }

    /** Why a landmark cannot lie at that time, if it cannot. */
    public Optional<String> problem(Landmark landmark, @Nullable Millis time) {
        if (time == null || !(time.isBefore(start) || end.isBefore(time))) {
            return Optional.empty();
        }
        return Optional.of("%s (%s) at %s ms lies outside the beat's window, %s to %s ms."
                .formatted(landmark.label(), landmark.column(), time, start, end));
    }
}
