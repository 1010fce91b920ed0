package org.fiducia.core.ecg;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Zero-phase filters. Each stretch between gaps is filtered separately, and gaps are kept. */
public final class Filters {
    /** The Gaussian has fallen to 0.2 % there, so cutting it off leaves no visible step in a slope. */
    private static final double KERNEL_RADIUS_SIGMAS = 3.5;

    /** Slightly above the Nyquist limit of 2, at which the hum's amplitude cannot be measured. */
    private static final double MIN_RATE_TO_MAINS_RATIO = 2.1;

    private Filters() {}

    /** Gaussian smoothing, which does not ring. It passes half the power at {@code 132 / sigmaMs} Hz. */
    public static double[] smooth(double[] millivolts, double rateHz, double sigmaMs) {
        double[] kernel = halfGaussian(sigmaMs * rateHz / 1000);
        return betweenGaps(millivolts, stretch -> convolve(stretch, kernel));
    }

    /**
     * Subtracts mains hum of the given frequency. Unlike a notch filter, it does not ring after a QRS complex. A signal
     * whose rate is too low for that frequency is returned unchanged.
     */
    public static double[] withoutMains(double[] millivolts, double rateHz, double mainsHz) {
        return MIN_RATE_TO_MAINS_RATIO * mainsHz > rateHz
                ? millivolts.clone()
                : betweenGaps(millivolts, new MainsHum(rateHz, mainsHz)::subtractFrom);
    }

    /** Interpolates linearly across each gap of at most the given length. */
    public static double[] bridgeGaps(double[] millivolts, double rateHz, double longestMs) {
        double[] bridged = millivolts.clone();
        int last = -1;
        for (int i = 0; i < bridged.length; i++) {
            if (!Double.isFinite(bridged[i])) {
                bridged[i] = Double.NaN;
                continue;
            }
            if (last >= 0 && i - last - 1 <= longestMs * rateHz / 1000) {
                for (int missing = last + 1; missing < i; missing++) {
                    bridged[missing] = bridged[last] + (bridged[i] - bridged[last]) * (missing - last) / (i - last);
                }
            }
            last = i;
        }
        return bridged;
    }

    private static double[] betweenGaps(double[] millivolts, UnaryOperator<double[]> filter) {
        double[] filtered = millivolts.clone();
        int from = 0;
        while (from < millivolts.length) {
            int to = from;
            while (to < millivolts.length && !Double.isNaN(millivolts[to])) {
                to++;
            }
            if (to > from) {
                System.arraycopy(filter.apply(Arrays.copyOfRange(millivolts, from, to)), 0, filtered, from, to - from);
            }
            from = to + 1;
        }
        return filtered;
    }

    private static double[] halfGaussian(double sigmaSamples) {
        if (!(sigmaSamples > 0)) {
            throw new IllegalArgumentException("Smoothing needs a positive width");
        }
        var kernel = new double[(int) Math.ceil(KERNEL_RADIUS_SIGMAS * sigmaSamples) + 1];
        Arrays.setAll(kernel, i -> Math.exp(-0.5 * Math.pow(i / sigmaSamples, 2)));
        double sum = 2 * Arrays.stream(kernel).sum() - kernel[0];
        return Arrays.stream(kernel).map(weight -> weight / sum).toArray();
    }

    private static double[] convolve(double[] stretch, double[] halfKernel) {
        int radius = halfKernel.length - 1;
        double[] padded = mirrored(stretch, radius);
        var result = new double[stretch.length];
        // The compiler vectorises a loop only if all arrays share one index, so the shifted signals are copied.
        var earlier = new double[stretch.length];
        var later = new double[stretch.length];
        for (int k = 0; k <= radius; k++) {
            double weight = k == 0 ? halfKernel[0] / 2 : halfKernel[k];
            System.arraycopy(padded, radius - k, earlier, 0, stretch.length);
            System.arraycopy(padded, radius + k, later, 0, stretch.length);
            for (int i = 0; i < result.length; i++) {
                result[i] += weight * (earlier[i] + later[i]);
            }
        }
        return result;
    }

    private static double[] mirrored(double[] stretch, int radius) {
        int last = stretch.length - 1;
        var padded = new double[stretch.length + 2 * radius];
        System.arraycopy(stretch, 0, padded, radius, stretch.length);
        for (int k = 1; k <= radius; k++) {
            padded[radius - k] = stretch[Math.min(k, last)];
            padded[radius + last + k] = stretch[Math.max(last - k, 0)];
        }
        return padded;
    }
}
