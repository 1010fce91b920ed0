package org.fiducia.core.formats.channel;

import java.util.Arrays;

/** Turns stored whole numbers into millivolts. */
public record SampleScale(double millivoltsPerStep, double millivoltsAtZero) {
    public SampleScale {
        FileFormatException.require(millivoltsPerStep != 0, "a lead's scale is 0");
        FileFormatException.require(
                Double.isFinite(millivoltsPerStep + millivoltsAtZero), "a lead's scale is not a number");
    }

    public static SampleScale ofStep(double millivoltsPerStep) {
        return new SampleScale(millivoltsPerStep, 0);
    }

    /** Rounds to a picovolt, so that formats which state the same scale in different units give identical numbers. */
    public double millivolts(double stored) {
        return Math.rint((stored * millivoltsPerStep + millivoltsAtZero) * 1e9) / 1e9 + 0.0;
    }

    public double[] millivolts(int[] stored) {
        return Arrays.stream(stored).mapToDouble(this::millivolts).toArray();
    }
}
