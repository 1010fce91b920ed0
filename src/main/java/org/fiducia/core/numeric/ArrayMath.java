package org.fiducia.core.numeric;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Statistics, smoothing and interpolation on arrays. Medians and quantiles ignore {@code NaN}. */
public final class ArrayMath {
    private ArrayMath() {}

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    public static double median(double[] values, int from, int to) {
        int start = clamp(from, 0, values.length);
        return median(Arrays.copyOfRange(values, start, clamp(to, start, values.length)));
    }

    public static <T> double median(Collection<T> items, ToDoubleFunction<T> toValue) {
        return median(items.stream().mapToDouble(toValue).toArray());
    }

    /** Returns the interpolated quantile, or {@code NaN} if there are no values. */
    public static double quantile(double[] values, double fraction) {
        var present = new double[values.length];
        int count = 0;
        for (double value : values) {
            present[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        if (count == 0) {
            return Double.NaN;
        }
        double index = clamp(fraction * (count - 1), 0, count - 1);
        int before = (int) index;
        select(present, count, before);
        if (index == before) {
            return present[before];
        }
        double next = present[before + 1];
        for (int i = before + 2; i < count; i++) {
            next = present[i] < next ? present[i] : next;
        }
        return present[before] + (index - before) * (next - present[before]);
    }

    /** Moves the value of a rank to that index, with no larger one before it and no smaller one after it (Hoare's Find). */
    private static void select(double[] values, int count, int rank) {
        for (int from = 0, to = count - 1; from < to; ) {
            double pivot = values[(from + to) >>> 1];
            int left = from;
            int right = to;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double moved = values[left];
                    values[left++] = values[right];
                    values[right--] = moved;
                }
            }
            from = rank > right ? Math.max(left, from) : from;
            to = rank < left ? right : to;
        }
    }

    /** Interpolates linearly at a fractional index. Beyond either end it returns that end's value. */
    public static double interpolate(double[] values, double index) {
        double inside = clamp(index, 0, values.length - 1);
        int before = (int) inside;
        double fraction = inside - before;
        return fraction == 0 ? values[before] : values[before] + fraction * (values[before + 1] - values[before]);
    }

    /** Returns the centred moving average. The window shrinks at both ends. */
    public static double[] movingMean(double[] values, int radius) {
        var sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
        var means = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            int from = Math.max(0, i - radius);
            int to = Math.min(values.length, i + radius + 1);
            means[i] = (sums[to] - sums[from]) / (to - from);
        }
        return means;
    }

    /** Applies the moving average twice, which gives a triangular window. */
    public static double[] triangularMean(double[] values, int radius) {
        return movingMean(movingMean(values, radius), radius);
    }

    public static double[] tabulate(int length, IntToDoubleFunction value) {
        var values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = value.applyAsDouble(i);
        }
        return values;
    }

    public static int indexOfMax(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            if (values[i] > values[best]) {
                best = i;
            }
        }
        return best;
    }

    /** Returns 0 at or beyond {@code zeroAt}, 1 at or beyond {@code oneAt}, and interpolates linearly between. */
    public static double ramp(double value, double zeroAt, double oneAt) {
        return clamp((value - zeroAt) / (oneAt - zeroAt), 0, 1);
    }

    public static double clamp(double value, double min, double max) {
        return value < min ? min : value > max ? max : value;
    }

    public static int clamp(int value, int min, int max) {
        return Math.max(min, Math.min(max, value));
    }

    /** Rounds half up. It avoids {@code Math.floor}, which is slow without the optimizing compiler. */
    public static int round(double value) {
        double raised = value + 0.5;
        int whole = (int) raised;
        return whole > raised && whole > Integer.MIN_VALUE ? whole - 1 : whole;
    }

    public static double square(double value) {
        return value * value;
    }

    /** Returns Pearson's correlation, or 0 if either array is constant. */
    public static double correlation(double[] one, double[] other) {
        double meanOne = Arrays.stream(one).average().orElse(0);
        double meanOther = Arrays.stream(other).average().orElse(0);
        double covariance = 0;
        double varianceOne = 0;
        double varianceOther = 0;
        for (int i = 0; i < one.length; i++) {
            covariance += (one[i] - meanOne) * (other[i] - meanOther);
            varianceOne += square(one[i] - meanOne);
            varianceOther += square(other[i] - meanOther);
        }
        return covariance == 0 ? 0 : covariance / Math.sqrt(varianceOne * varianceOther);
    }
}
