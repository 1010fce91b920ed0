package org.fiducia.core.ecg;

import java.util.Arrays;

/**
 * Changes a signal's sampling rate by cubic interpolation, with a widened kernel against aliasing when the rate falls.
 * Time 0 and gaps stay in place.
 */
public final class Resampling {
    private Resampling() {}

    public static Recording toRate(Recording recording, double rateHz) {
        return new Recording(
                rateHz,
                recording.leads().stream()
                        .map(lead -> new Lead(lead.name(), toRate(lead.millivolts(), recording.rateHz(), rateHz)))
                        .toList());
    }

    public static double[] toRate(double[] millivolts, double fromHz, double toHz) {
        if (fromHz == toHz) {
            return millivolts.clone();
        }
        double step = fromHz / toHz;
        var resampled = new double[(int) Math.round(millivolts.length / step)];
        double width = Math.max(1, step);
        int radius = (int) Math.ceil(2 * width);
        var kernel = new double[2 * radius];
        double kernelFraction = -1;
        for (int i = 0; i < resampled.length; i++) {
            double position = Math.min(i * step, millivolts.length - 1);
            double fraction = position - (int) position;
            // Where one rate is a multiple of the other, one kernel serves every sample.
            if (fraction != kernelFraction) {
                Arrays.setAll(kernel, tap -> catmullRom(Math.abs(tap + 1 - radius - fraction) / width));
                kernelFraction = fraction;
            }
            resampled[i] = Double.isNaN(millivolts[(int) (position + 0.5)])
                    ? Double.NaN
                    : weightedMean(millivolts, (int) position + 1 - radius, kernel);
        }
        return resampled;
    }

    private static double weightedMean(double[] millivolts, int from, double[] kernel) {
        double sum = 0;
        double weights = 0;
        for (int i = Math.max(0, from); i < Math.min(millivolts.length, from + kernel.length); i++) {
            if (!Double.isNaN(millivolts[i])) {
                sum += kernel[i - from] * millivolts[i];
                weights += kernel[i - from];
            }
        }
        return sum / weights;
    }

    private static double catmullRom(double distance) {
        if (distance >= 2) {
            return 0;
        }
        return distance < 1
                ? (1.5 * distance - 2.5) * distance * distance + 1
                : ((-0.5 * distance + 2.5) * distance - 4) * distance + 2;
    }
}
