package org.fiducia.core.delineation;

import java.util.Arrays;

/** Arithmetic on samples, in which {@code NaN} stands for a missing one. */
final class Series {
    private Series() {}

    static double median(double... values) {
        return quantile(values, 0.5);
    }

    /** Of the values that are present; {@code NaN} if none is. */
    static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == 0 ? Double.NaN : at(sorted, share * (count - 1));
    }

    /** Interpolated between samples; {@code NaN} outside them. */
    static double at(double[] values, double position) {
        if (!(position >= 0 && position <= values.length - 1)) {
            return Double.NaN;
        }
        int before = (int) position;
        double past = position - before;
        return past == 0 ? values[before] : values[before] + past * (values[before + 1] - values[before]);
    }

    /** A copy that may start between samples and reach past either end, where it holds {@code NaN}. */
    static double[] window(double[] values, double from, int length) {
        var window = new double[length];
        for (int i = 0; i < length; i++) {
            window[i] = at(values, from + i);
        }
        return window;
    }

    /** Of the values present from one index to another, both included; {@code NaN} if none is. */
    static double mean(double[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = Math.max(0, from); i <= Math.min(to, values.length - 1); i++) {
            if (!Double.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }

    /** Where the largest value lies from one index to another, both included; -1 if none is present. */
    static int indexOfMax(double[] values, int from, int to) {
        int best = -1;
        for (int i = Math.max(0, from); i <= Math.min(to, values.length - 1); i++) {
            if (best < 0 ? !Double.isNaN(values[i]) : values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    static double max(double[] values, int from, int to) {
        return at(values, indexOfMax(values, from, to));
    }

    /** The position of a maximum between samples, by a parabola through its neighbours. */
    static double refinePeak(double[] values, int peak) {
        double before = at(values, peak - 1);
        double after = at(values, peak + 1);
        double shift = (before - after) / (2 * (before - 2 * values[peak] + after));
        return Math.abs(shift) <= 0.5 ? peak + shift : peak;
    }

    /** The change for each sample; 0 at both ends. */
    static double[] slope(double[] values) {
        var slope = new double[values.length];
        for (int i = 1; i < values.length - 1; i++) {
            slope[i] = (values[i + 1] - values[i - 1]) / 2;
        }
        return slope;
    }

    /** Runs straight from 0 at one value to 1 at another, and stays level beyond both. */
    static double ramp(double value, double zeroAt, double oneAt) {
        return Math.max(0, Math.min(1, (value - zeroAt) / (oneAt - zeroAt)));
    }

    static int presentCount(double[] values) {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }
}
