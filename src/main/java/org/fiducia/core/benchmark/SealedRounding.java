package org.fiducia.core.benchmark;

import java.util.List;
import org.fiducia.core.stats.Range;

/**
 * How coarsely the figures of a sealed reference are shown. One beat moves a mean by its error over the number of beats,
 * so the step is at least the largest error that counts over that number: the fewer the beats, the coarser.
 */
public record SealedRounding(double stepMs) {
    private static final List<Double> STEPS_MS = List.of(0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 25.0, QtErrors.PENALTY_MS);

    /** For a figure over so many beats, one or more. */
    public static SealedRounding over(int beats) {
        return new SealedRounding(STEPS_MS.stream()
                .filter(step -> step * beats >= QtErrors.PENALTY_MS)
                .findFirst()
                .orElseThrow());
    }

    public double of(double ms) {
        return Math.round(ms / stepMs) * Math.round(10 * stepMs) / 10.0;
    }

    public Range of(Range ms) {
        return new Range(of(ms.low()), of(ms.high()));
    }
}
