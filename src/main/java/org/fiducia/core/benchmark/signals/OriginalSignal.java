package org.fiducia.core.benchmark.signals;

import java.util.function.BiFunction;

/** An original recording, which may be too long for memory and is read in excerpts. */
public record OriginalSignal(double durationMs, BiFunction<Double, Double, SignalExcerpt> reader) {
    public SignalExcerpt read(double fromMs, double toMs) {
        return reader.apply(fromMs, toMs);
    }
}
