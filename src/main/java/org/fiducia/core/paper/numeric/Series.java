package org.fiducia.core.paper.numeric;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Figures of a series of numbers. Those that rank the values pass over {@code NaN}. */
public final class Series {
    private Series() {}

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    public static double median(double[] values, int from, int to) {
        int start = clamp(from, 0, values.length);
        return median(Arrays.copyOfRange(values, start, clamp(to, start, values.length)));
    }

    public static <T> double median(Collection<T> items, ToDoubleFunction<T> figure) {
        return median(items.stream().mapToDouble(figure).toArray());
    }

    /** {@code NaN} where there are no values. */
    public static double quantile(double[] values, double share) {
        var sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == 0 ? Double.NaN : at(sorted, share * (count - 1));
    }

    /** The value between two indices, on a straight line; beyond the ends, the end's value. */
    public static double at(double[] values, double index) {
        double inside = clamp(index, 0, values.length - 1);
        int before = (int) inside;
        double share = inside - before;
        return share == 0 ? values[before] : values[before] + share * (values[before + 1] - values[before]);
    }

    /** The mean of each value and its neighbours, as far as there are any. */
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

    /** Two moving means in a row, which weigh the neighbours as a triangle. */
    public static double[] smoothed(double[] values, int radius) {
        return movingMean(movingMean(values, radius), radius);
    }

    public static double[] of(int length, IntToDoubleFunction value) {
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

    /** 0 at or beyond {@code zeroAt}, 1 at or beyond {@code oneAt}, and a straight line between. */
    public static double ramp(double value, double zeroAt, double oneAt) {
        return clamp((value - zeroAt) / (oneAt - zeroAt), 0, 1);
    }

    public static double clamp(double value, double least, double most) {
        return value < least ? least : value > most ? most : value;
    }

    public static int clamp(int value, int least, int most) {
        return Math.max(least, Math.min(most, value));
    }

    /** Without {@code Math.floor}, which is slow until the optimizing compiler has taken it up. */
    public static int round(double value) {
        double raised = value + 0.5;
        int whole = (int) raised;
        return whole > raised && whole > Integer.MIN_VALUE ? whole - 1 : whole;
    }

    public static double square(double value) {
        return value * value;
    }

    /** Pearson's; 0 where either series is constant. */
    public static double correlation(double[] one, double[] other) {
        double meanOne = Arrays.stream(one).average().orElse(0);
        double meanOther = Arrays.stream(other).average().orElse(0);
        double both = 0;
        double first = 0;
        double second = 0;
        for (int i = 0; i < one.length; i++) {
            both += (one[i] - meanOne) * (other[i] - meanOther);
            first += square(one[i] - meanOne);
            second += square(other[i] - meanOther);
        }
        return both == 0 ? 0 : both / Math.sqrt(first * second);
    }
}
