package org.fiducia.core.delineation;

/** Arithmetic on samples in which {@code NaN} marks a missing one. Positions outside the array are missing too. */
final class GappedSamples {
    private GappedSamples() {}

    /** Interpolates linearly between samples; {@code NaN} outside the array. */
    static double interpolate(double[] values, double position) {
        if (!(position >= 0 && position <= values.length - 1)) {
            return Double.NaN;
        }
        int before = (int) position;
        double fraction = position - before;
        return fraction == 0 ? values[before] : values[before] + fraction * (values[before + 1] - values[before]);
    }

    /** Returns a copy that may start between samples and extend past either end, where it is {@code NaN}. */
    static double[] window(double[] values, double from, int length) {
        var window = new double[length];
        for (int i = 0; i < length; i++) {
            window[i] = interpolate(values, from + i);
        }
        return window;
    }

    /** Returns the mean of the present values in an inclusive range; {@code NaN} if there are none. */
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

    /** Returns the index of the largest value in an inclusive range; -1 if none is present. */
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
        return interpolate(values, indexOfMax(values, from, to));
    }

    /** Refines the position of a maximum by parabolic interpolation. */
    static double refinePeak(double[] values, int peak) {
        double before = interpolate(values, peak - 1);
        double after = interpolate(values, peak + 1);
        double shift = (before - after) / (2 * (before - 2 * values[peak] + after));
        return Math.abs(shift) <= 0.5 ? peak + shift : peak;
    }

    /** Returns the central differences; 0 at both ends. */
    static double[] slope(double[] values) {
        var slope = new double[values.length];
        for (int i = 1; i < values.length - 1; i++) {
            slope[i] = (values[i + 1] - values[i - 1]) / 2;
        }
        return slope;
    }

    static int presentCount(double[] values) {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }
}
