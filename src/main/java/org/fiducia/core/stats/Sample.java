package org.fiducia.core.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.fiducia.core.ecg.BeatId;
import org.hipparchus.distribution.continuous.TDistribution;

/** A sample of values, each of which belongs to a beat. Every SD divides by n - 1. */
public final class Sample {
    /** The limits of agreement lie this many SDs either side of the bias. */
    public static final double LIMITS_IN_SD = 1.96;

    private final List<BeatId> beats;
    private final double[] values;
    private final double mean;
    private final double min;
    private final double max;

    private Sample(List<BeatId> beats, double[] values) {
        this.beats = beats;
        this.values = values;
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            sum += value;
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        mean = sum / values.length;
        min = least;
        max = most;
    }

    /** Collects a sample, beat by beat. */
    public static final class Builder {
        private final List<BeatId> beats = new ArrayList<>();
        private double[] values = new double[8];

        public void add(BeatId beat, double value) {
            if (beats.size() == values.length) {
                values = Arrays.copyOf(values, 2 * values.length);
            }
            values[beats.size()] = value;
            beats.add(beat);
        }

        public Sample build() {
            return new Sample(List.copyOf(beats), Arrays.copyOf(values, beats.size()));
        }
    }

    public int size() {
        return values.length;
    }

    /** The beats, in the order of the values. */
    public List<BeatId> beats() {
        return beats;
    }

    public double value(int index) {
        return values[index];
    }

    public Figure<Double> mean() {
        return Figure.from(size(), 1, () -> mean);
    }

    public Figure<Double> sd() {
        return Figure.from(size(), 2, () -> {
            double squares = 0;
            for (double value : values) {
                squares += (value - mean) * (value - mean);
            }
            return Math.sqrt(squares / (size() - 1));
        });
    }

    public Figure<Double> rms() {
        return Figure.from(size(), 1, () -> Math.sqrt(average(value -> value * value)));
    }

    public Figure<Double> meanAbsolute() {
        return Figure.from(size(), 1, () -> average(Math::abs));
    }

    public Figure<Double> min() {
        return Figure.from(size(), 1, () -> min);
    }

    public Figure<Double> max() {
        return Figure.from(size(), 1, () -> max);
    }

    /** The largest absolute value; 0 for an empty sample. */
    public double farthestFromZero() {
        return Math.max(0, Math.max(max, -min));
    }

    /** Half the width of the mean's 99% confidence interval: t(0.995, n - 1) x SD / sqrt(n). */
    public Figure<Double> halfWidth99() {
        return sd().map(sd ->
                new TDistribution(size() - 1).inverseCumulativeProbability(0.995) * sd / Math.sqrt(size()));
    }

    /** The mean and 1.96 SD either side. */
    public Figure<Range> limitsOfAgreement() {
        return sd().map(sd -> limitsOfAgreement(mean, sd));
    }

    public static Range limitsOfAgreement(double bias, double sd) {
        return new Range(bias - LIMITS_IN_SD * sd, bias + LIMITS_IN_SD * sd);
    }

    /** Combines each value with that of another sample of the same beats. */
    Sample combined(Sample other, DoubleBinaryOperator operator) {
        var combined = new double[size()];
        Arrays.setAll(combined, i -> operator.applyAsDouble(values[i], other.values[i]));
        return new Sample(beats, combined);
    }

    private double average(DoubleUnaryOperator term) {
        double sum = 0;
        for (double value : values) {
            sum += term.applyAsDouble(value);
        }
        return sum / size();
    }
}
