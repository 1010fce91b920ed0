package org.fiducia.core.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.fiducia.core.ecg.BeatId;
import org.hipparchus.distribution.continuous.TDistribution;

/** Numbers, each from a beat. Every SD divides by n - 1. */
public final class Sample {
    /** The limits of agreement lie this many SDs either side of the bias. */
    private static final double LIMITS_IN_SD = 1.96;

    private final List<BeatId> beats;
    private final double[] values;

    private Sample(List<BeatId> beats, double[] values) {
        this.beats = Collections.unmodifiableList(beats);
        this.values = values;
    }

    /** Collects a sample, beat by beat. */
    public static final class Builder {
        private final List<BeatId> beats = new ArrayList<>();
        private final DoubleStream.Builder values = DoubleStream.builder();

        public void add(BeatId beat, double value) {
            beats.add(beat);
            values.add(value);
        }

        public Sample build() {
            return new Sample(beats, values.build().toArray());
        }
    }

    public int size() {
        return values.length;
    }

    /** In the order of the values. */
    public List<BeatId> beats() {
        return beats;
    }

    public double value(int index) {
        return values[index];
    }

    public Figure<Double> mean() {
        return Figure.from(size(), 1, () -> average(value -> value));
    }

    public Figure<Double> sd() {
        return Figure.from(size(), 2, () -> {
            double mean = average(value -> value);
            return Math.sqrt(average(value -> (value - mean) * (value - mean)) * size() / (size() - 1));
        });
    }

    public Figure<Double> rms() {
        return Figure.from(size(), 1, () -> Math.sqrt(average(value -> value * value)));
    }

    public Figure<Double> meanAbsolute() {
        return Figure.from(size(), 1, () -> average(Math::abs));
    }

    public Figure<Double> min() {
        return Figure.from(size(), 1, () -> Arrays.stream(values).min().orElseThrow());
    }

    public Figure<Double> max() {
        return Figure.from(size(), 1, () -> Arrays.stream(values).max().orElseThrow());
    }

    /** The largest value, sign ignored; 0 if there is none. */
    public double farthestFromZero() {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** Half the width of the mean's 99% confidence interval: t(0.995, n - 1) x SD / sqrt(n). */
    public Figure<Double> halfWidth99() {
        return sd().map(sd ->
                new TDistribution(size() - 1).inverseCumulativeProbability(0.995) * sd / Math.sqrt(size()));
    }

    /** The mean and 1.96 SD either side. */
    public Figure<Range> limitsOfAgreement() {
        return sd().flatMap(sd -> mean().map(mean -> new Range(mean - LIMITS_IN_SD * sd, mean + LIMITS_IN_SD * sd)));
    }

    /** Beat by beat with a sample of the same beats. */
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
