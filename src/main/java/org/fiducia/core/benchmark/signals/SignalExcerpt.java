package org.fiducia.core.benchmark.signals;

import java.util.Optional;
import org.fiducia.core.ecg.Recording;

/** A part of a recording. The signal's own time starts at 0, which is {@code startMs} in the whole recording. */
public record SignalExcerpt(double startMs, Recording signal) {
    /** The part between two times of the whole recording; empty if there is no sample between them. */
    public Optional<SignalExcerpt> between(double fromMs, double toMs) {
        int from = Math.max(0, signal.sampleAt(fromMs - startMs));
        int to = Math.min(signal.sampleCount(), signal.sampleAt(toMs - startMs));
        return from < to
                ? Optional.of(new SignalExcerpt(startMs + signal.timeMs(from), signal.slice(from, to)))
                : Optional.empty();
    }

    public Optional<LeadCurve> curve(String lead) {
        return signal.lead(lead).map(found -> LeadCurve.of(this, found));
    }
}
