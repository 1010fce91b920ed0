package org.fiducia.core.formats.channel;

import java.util.Arrays;

/** Turns stored whole numbers into millivolts. */
public record SampleScale(double millivoltsPerStep, double millivoltsAtZero) {
    public SampleScale {
        FileFormatException.require(millivoltsPerStep != 0, "a lead's scale is 0");
        FileFormatException.require(
                Double.isFinite(millivoltsPerStep + millivoltsAtZero), "a lead's scale is no number");
    }

    public static SampleScale ofStep(double millivoltsPerStep) {
        return new SampleScale(millivoltsPerStep, 0);
    }

    /** Rounded to a picovolt, so that formats which state one scale in different units give the very same numbers. */
    public double millivolts(double stored) {
        return Math.rint((stored * millivoltsPerStep + millivoltsAtZero) * 1e9) / 1e9 + 0.0;
    }

    public double[] millivolts(int[] stored) {
        return Arrays.stream(stored).mapToDouble(this::millivolts).toArray();
    }
}
