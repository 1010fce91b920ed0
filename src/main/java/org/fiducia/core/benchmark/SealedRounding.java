package org.fiducia.core.benchmark;

import java.util.List;
import org.fiducia.core.stats.Range;

/**
 * The step to which the figures against a sealed reference are rounded. One beat changes a mean by its error divided by
 * the number of beats, so the step is at least the cap on errors divided by that number.
 */
public record SealedRounding(double stepMs) {
    private static final List<Double> STEPS_MS = List.of(0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 25.0, QtErrors.PENALTY_MS);

    private static final double MAX_DIGITIZING_STEP_MS = 0.5;

    /** The rounding for a figure over this many beats, which is at least one. */
    public static SealedRounding over(int beats) {
        return new SealedRounding(STEPS_MS.stream()
                .filter(step -> step * beats >= QtErrors.PENALTY_MS)
                .findFirst()
                .orElseThrow());
    }

    /** The rounding of a digitizing score. It holds no mark, and good digitizers differ by less than a millisecond. */
    public static SealedRounding ofDigitizing(int beats) {
        return new SealedRounding(Math.min(MAX_DIGITIZING_STEP_MS, over(beats).stepMs));
    }

    public double of(double ms) {
        return Math.round(ms / stepMs) * Math.round(10 * stepMs) / 10.0;
    }

    public Range of(Range ms) {
        return new Range(of(ms.low()), of(ms.high()));
    }
}
