package org.fiducia.core.benchmark;

import java.util.Optional;
import org.fiducia.core.ecg.Recording;

/** Part of a recording. The signal's own time starts at 0, and {@code startMs} places it in the whole. */
public record Passage(double startMs, Recording signal) {
    /** Empty if it has no sample between those times of the whole. */
    Optional<Passage> between(double fromMs, double toMs) {
        int from = Math.max(0, signal.sampleAt(fromMs - startMs));
        int to = Math.min(signal.sampleCount(), signal.sampleAt(toMs - startMs));
        return from < to
                ? Optional.of(new Passage(startMs + signal.timeMs(from), signal.slice(from, to)))
                : Optional.empty();
    }

    Optional<Curve> curve(String lead) {
        return signal.lead(lead).map(found -> Curve.of(this, found));
    }
}
