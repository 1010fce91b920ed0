package org.fiducia.core.benchmark;

import org.fiducia.core.benchmark.signals.SignalExcerpt;
import org.fiducia.core.ecg.Recording;

/** Part of a recording. The signal's own time starts at 0, and {@code startMs} places it in the whole. */
public record Passage(double startMs, Recording signal) {
    SignalExcerpt excerpt() {
        return new SignalExcerpt(startMs, signal);
    }
}
