package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses each lead's gain, in steps per mV, for formats that store whole numbers. */
public final class Gains {
    /** Steps of 0.05 uV: far below the noise of any amplifier. */
    private static final double MAX_STEPS_PER_MV = 20_000;

    /** A million volts. A larger value is not a measurement, and fits no format. */
    private static final double MAX_MILLIVOLTS = 1e9;

    /** A sample this near to a whole step lies on it. The rest is floating-point error. */
    private static final double ROUNDING_NOISE_STEPS = 1e-4;

    /** Samples that differ by a picovolt or less are equal, since readers round to a picovolt. */
    private static final double MIN_STEP_MV = 1e-9;

    /** A gain this near to a whole number of steps per mV is that number, apart from floating-point error. */
    private static final double WHOLE_GAIN_TOLERANCE = 1e-6;

    /** Steps of 1 uV, which is as fine as electrocardiographs commonly resolve. */
    private static final double MIN_FINE_STEPS_PER_MV = 1000;

    private Gains() {}

    /** One lead's gain. It is exact if the samples need no rounding. */
    public record Gain(double stepsPerMillivolt, boolean exact, double peakMillivolts) {
        /** Whether samples are rounded to steps of more than a microvolt. */
        public boolean isCoarse() {
            return !exact && stepsPerMillivolt < MIN_FINE_STEPS_PER_MV;
        }
    }

    /**
     * For each lead, the gain on whose steps its samples already lie, if that fits. Otherwise the finest round gain
     * that fits.
     */
    public static Gain[] of(CommonRateSignals signals, long largestValue) throws IOException {
        int leads = signals.leadNames().size();
        var peak = new double[leads];
        var smallestStep = new double[leads];
        Arrays.fill(smallestStep, 1);
        signals.forEachBlock((first, block) -> {
            for (int lead = 0; lead < leads; lead++) {
                double previous = 0;
                for (double value : block.leads().get(lead).millivolts()) {
                    double step = Math.abs(value - previous);
                    peak[lead] = Math.abs(value) > peak[lead] ? Math.abs(value) : peak[lead];
                    smallestStep[lead] = step > MIN_STEP_MV && step < smallestStep[lead] ? step : smallestStep[lead];
                    previous = value;
                }
            }
        });
        FileFormatException.require(
                Arrays.stream(peak).allMatch(mv -> mv <= MAX_MILLIVOLTS), "a sample is far too large");
        var own = Arrays.stream(smallestStep).map(Gains::gainOfStep).toArray();
        var exact = liesOnSteps(signals, own);
        return IntStream.range(0, leads)
                .mapToObj(lead -> exact[lead] && Math.round(peak[lead] * own[lead]) <= largestValue
                        ? new Gain(own[lead], true, peak[lead])
                        : new Gain(roundGain(peak[lead], largestValue), false, peak[lead]))
                .toArray(Gain[]::new);
    }

    private static double gainOfStep(double step) {
        double gain = 1 / step;
        return Math.abs(gain - Math.rint(gain)) < WHOLE_GAIN_TOLERANCE ? Math.rint(gain) : TextNumbers.rounded(gain);
    }

    private static boolean[] liesOnSteps(CommonRateSignals signals, double[] gains) throws IOException {
        var exact = new boolean[gains.length];
        Arrays.fill(exact, true);
        signals.forEachBlock((first, block) -> {
            for (int lead = 0; lead < gains.length; lead++) {
                double gain = gains[lead];
                exact[lead] &= Arrays.stream(block.leads().get(lead).millivolts())
                        .noneMatch(value -> Math.abs(value * gain - Math.rint(value * gain)) > ROUNDING_NOISE_STEPS);
            }
        });
        return exact;
    }

    /** The largest gain that fits, from the series 20000, 10000, 5000, 2000, 1000 and so on. */
    private static double roundGain(double peak, long largestValue) {
        double gain = MAX_STEPS_PER_MV;
        for (int i = 0; peak * gain > largestValue; i++) {
            gain = TextNumbers.rounded(gain / (i % 3 == 2 ? 2.5 : 2));
        }
        return gain;
    }
}
