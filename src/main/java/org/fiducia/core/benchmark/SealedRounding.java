package org.fiducia.core.benchmark;

import java.util.List;
import org.fiducia.core.stats.Range;

/**
 * The step to which the figures against a sealed reference are rounded. One beat changes a mean by its error divided by
 * the number of beats, so the step is at least the cap on errors divided by that number.
 */
public record SealedRounding(double stepMs) {
    private static final List<Double> STEPS_MS = List.of(0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 25.0, QtErrors.PENALTY_MS);

    /** The rounding for a figure over this many beats, which is at least one. */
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
