package org.fiducia.core.ecg;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Filters that move no wave in time. Each stretch between gaps is filtered by itself, and gaps stay as they are. */
public final class Filters {
    private static final double KERNEL_REACH_SIGMAS = 3.5;

    private Filters() {}

    /** Gaussian smoothing, which does not ring. It passes half the power at {@code 132 / sigmaMs} Hz. */
    public static double[] smooth(double[] millivolts, double rateHz, double sigmaMs) {
        double[] kernel = halfGaussian(sigmaMs * rateHz / 1000);
        return betweenGaps(millivolts, stretch -> convolve(stretch, kernel));
    }

    /**
     * Subtracts the hum of that frequency. Unlike a notch filter this does not ring after a QRS complex. A signal whose
     * rate is too low to hold the frequency comes back as it is.
     */
    public static double[] withoutMains(double[] millivolts, double rateHz, double mainsHz) {
        return 2.1 * mainsHz > rateHz
                ? millivolts.clone()
                : betweenGaps(millivolts, new MainsHum(rateHz, mainsHz)::subtractFrom);
    }

    /** Draws a straight line across each gap of at most that length. */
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
        var kernel = new double[(int) Math.ceil(KERNEL_REACH_SIGMAS * sigmaSamples) + 1];
        Arrays.setAll(kernel, i -> Math.exp(-0.5 * Math.pow(i / sigmaSamples, 2)));
        double sum = 2 * Arrays.stream(kernel).sum() - kernel[0];
        return Arrays.stream(kernel).map(weight -> weight / sum).toArray();
    }

    private static double[] convolve(double[] stretch, double[] halfKernel) {
        int reach = halfKernel.length - 1;
        double[] padded = mirrored(stretch, reach);
        var result = new double[stretch.length];
        // The compiler uses vector instructions only where all arrays share one index, hence the shifted copies.
        var earlier = new double[stretch.length];
        var later = new double[stretch.length];
        for (int k = 0; k <= reach; k++) {
            double weight = k == 0 ? halfKernel[0] / 2 : halfKernel[k];
            System.arraycopy(padded, reach - k, earlier, 0, stretch.length);
            System.arraycopy(padded, reach + k, later, 0, stretch.length);
            for (int i = 0; i < result.length; i++) {
                result[i] += weight * (earlier[i] + later[i]);
            }
        }
        return result;
    }

    private static double[] mirrored(double[] stretch, int reach) {
        int last = stretch.length - 1;
        var padded = new double[stretch.length + 2 * reach];
        System.arraycopy(stretch, 0, padded, reach, stretch.length);
        for (int k = 1; k <= reach; k++) {
            padded[reach - k] = stretch[Math.min(k, last)];
            padded[reach + last + k] = stretch[Math.max(last - k, 0)];
        }
        return padded;
    }
}
