package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * What speaks for and against each position at which a landmark could lie. The weighted sum of the cues is a
 * log-likelihood, and the mark is its mean. Unlike a threshold or a best position, a mean cannot jump when the signal
 * changes a little.
 */
final class Cues {
    /** No cue counts for more than this many times the wave's own size. */
    private static final double CEILING = 1.3;

    private final int first;
    private final int count;
    private final List<double[]> rows = new ArrayList<>();

    /** A position, and the SD of the doubt about it, in samples. */
    record Estimate(double position, double spread) {
        Estimate later(double samples) {
            return new Estimate(position + samples, spread);
        }
    }

    Cues(int first, int last) {
        this.first = first;
        count = Math.max(1, last - first + 1);
    }

    void add(IntToDoubleFunction atPosition) {
        var row = new double[count];
        Arrays.setAll(row, i -> atPosition.applyAsDouble(first + i));
        rows.add(row);
    }

    /** A curve's value at each of these distances after the candidate. */
    void add(double[] curve, int... offsetsMs) {
        for (int offsetMs : offsetsMs) {
            int offset = Trace.samples(offsetMs);
            add(position -> curve[Math.max(0, Math.min(curve.length - 1, position + offset))]);
        }
    }

    /** The size on a logarithmic scale, as the eye tells rest from motion; below a share of the wave's it is rest. */
    static double[] activity(double[] curve, double restShare) {
        return capped(curve, value -> activity(value, restShare));
    }

    static double activity(double value, double restShare) {
        return Math.log(value * value + restShare * restShare) / 2;
    }

    static double[] size(double[] curve) {
        return capped(curve, value -> 2 * Math.abs(value));
    }

    /** The part in one direction, with small values enlarged. */
    static double[] towards(double[] curve, double sign) {
        return capped(curve, value -> 0.7 * Math.log1p(10 * Math.max(0, sign * value)));
    }

    private static double[] capped(double[] curve, DoubleUnaryOperator scale) {
        var scaled = new double[curve.length];
        Arrays.setAll(scaled, i -> scale.applyAsDouble(capped(curve[i])));
        return scaled;
    }

    static double capped(double value) {
        return Math.max(-CEILING, Math.min(CEILING, value));
    }

    int first() {
        return first;
    }

    List<double[]> rows() {
        return rows;
    }

    /** The log-likelihood of each position. */
    double[] evidence(double[] weights) {
        if (weights.length != rows.size()) {
            throw new IllegalStateException(rows.size() + " cues but " + weights.length + " weights: calibrate again");
        }
        var evidence = new double[count];
        for (int cue = 0; cue < weights.length; cue++) {
            double[] row = rows.get(cue);
            for (int i = 0; i < count; i++) {
                evidence[i] += weights[cue] * row[i];
            }
        }
        return evidence;
    }

    /** Likelihoods that add up to 1. */
    static double[] fromLogarithms(double[] evidence) {
        double most = Series.max(evidence, 0, evidence.length);
        var likelihoods = new double[evidence.length];
        Arrays.setAll(likelihoods, i -> Math.exp(evidence[i] - most));
        double sum = Series.mean(likelihoods, 0, evidence.length) * evidence.length;
        Arrays.setAll(likelihoods, i -> likelihoods[i] / sum);
        return likelihoods;
    }

    static Estimate mean(double[] likelihoods, int first) {
        double mean = 0;
        double square = 0;
        for (int i = 0; i < likelihoods.length; i++) {
            mean += likelihoods[i] * i;
            square += likelihoods[i] * i * i;
        }
        return new Estimate(first + mean, Math.sqrt(Math.max(0, square - mean * mean)));
    }
}
