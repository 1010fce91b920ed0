package org.fiducia.core.formats.channel;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses how many whole steps make a millivolt, for formats that store whole numbers. */
public final class Gains {
    /** Steps of 0.05 uV: far below the noise of any amplifier. */
    private static final double FINEST_GAIN = 20_000;

    /** A million volts; anything larger is no measurement, and fits no format. */
    private static final double LARGEST_MILLIVOLTS = 1e9;

    private static final double ROUNDING_NOISE_STEPS = 1e-4;

    private Gains() {}

    /** Steps a millivolt for one lead, and whether its samples fall on them with no rounding. */
    public record Gain(double stepsPerMillivolt, boolean exact, double peakMillivolts) {
        /** Whether samples are rounded to steps of more than a microvolt. */
        public boolean isCoarse() {
            return !exact && stepsPerMillivolt < 1000;
        }
    }

    /** For each lead the steps that its samples already lie on, if they fit; or else the finest round ones that do. */
    public static Gain[] of(Timeline signals, long largestValue) throws IOException {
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
                    smallestStep[lead] = step > 1e-9 && step < smallestStep[lead] ? step : smallestStep[lead];
                    previous = value;
                }
            }
        });
        Refusal.unless(Arrays.stream(peak).allMatch(mv -> mv <= LARGEST_MILLIVOLTS), "a sample is far too large");
        var own = Arrays.stream(smallestStep).map(Gains::ownGain).toArray();
        var exact = liesOnSteps(signals, own);
        return IntStream.range(0, leads)
                .mapToObj(lead -> exact[lead] && Math.round(peak[lead] * own[lead]) <= largestValue
                        ? new Gain(own[lead], true, peak[lead])
                        : new Gain(roundGain(peak[lead], largestValue), false, peak[lead]))
                .toArray(Gain[]::new);
    }

    private static double ownGain(double step) {
        double gain = 1 / step;
        return Math.abs(gain - Math.rint(gain)) < 1e-6 ? Math.rint(gain) : Fields.withoutNoise(gain);
    }

    private static boolean[] liesOnSteps(Timeline signals, double[] gains) throws IOException {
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

    /** From the series 20000, 10000, 5000, 2000, 1000 and so on. */
    private static double roundGain(double peak, long largestValue) {
        double gain = FINEST_GAIN;
        for (int i = 0; peak * gain > largestValue; i++) {
            gain = Fields.withoutNoise(gain / (i % 3 == 2 ? 2.5 : 2));
        }
        return gain;
    }
}
