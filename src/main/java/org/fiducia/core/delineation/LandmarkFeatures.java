package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * The features of each candidate position of a landmark. Their weighted sum is a log-likelihood, and the landmark is
 * placed at the mean of that distribution. Unlike a threshold crossing or a maximum, the mean changes little when the
 * signal changes little.
 */
final class LandmarkFeatures {
    /** A curve is clipped at this multiple of the wave's own amplitude, so that a neighbouring QRS cannot dominate. */
    private static final double MAX_AMPLITUDE_RATIO = 1.3;

    /** The directional feature is linear up to about a tenth of the wave's amplitude, and logarithmic above. */
    private static final double DIRECTIONAL_GAIN_RATIO = 10;

    /** Gives that feature about the same range as the others, which helps the fit. */
    private static final double DIRECTIONAL_SCALE = 0.7;

    private final int first;
    private final int count;
    private final List<double[]> features = new ArrayList<>();

    /** A position and its standard deviation, in samples. */
    record Estimate(double position, double sd) {
        Estimate delayedBy(double samples) {
            return new Estimate(position + samples, sd);
        }
    }

    LandmarkFeatures(int first, int last) {
        this.first = first;
        count = Math.max(1, last - first + 1);
    }

    void add(IntToDoubleFunction atPosition) {
        var row = new double[count];
        Arrays.setAll(row, i -> atPosition.applyAsDouble(first + i));
        features.add(row);
    }

    /** Adds one feature for each offset: the curve's value at that time after the candidate. */
    void add(double[] curve, int... offsetsMs) {
        for (int offsetMs : offsetsMs) {
            int offset = PreprocessedLead.samples(offsetMs);
            add(position -> curve[Math.max(0, Math.min(curve.length - 1, position + offset))]);
        }
    }

    /** Returns the logarithm of the magnitude. Values below a fraction of the wave's amplitude all count as flat. */
    static double[] logMagnitude(double[] curve, double floorFraction) {
        return clipped(curve, value -> logMagnitude(value, floorFraction));
    }

    static double logMagnitude(double value, double floorFraction) {
        return Math.log(value * value + floorFraction * floorFraction) / 2;
    }

    static double[] magnitude(double[] curve) {
        return clipped(curve, value -> 2 * Math.abs(value));
    }

    /** Returns the part of the curve that has the given sign, compressed logarithmically. */
    static double[] directional(double[] curve, double sign) {
        return clipped(
                curve, value -> DIRECTIONAL_SCALE * Math.log1p(DIRECTIONAL_GAIN_RATIO * Math.max(0, sign * value)));
    }

    private static double[] clipped(double[] curve, DoubleUnaryOperator scale) {
        var scaled = new double[curve.length];
        Arrays.setAll(scaled, i -> scale.applyAsDouble(clipped(curve[i])));
        return scaled;
    }

    static double clipped(double value) {
        return Math.max(-MAX_AMPLITUDE_RATIO, Math.min(MAX_AMPLITUDE_RATIO, value));
    }

    int first() {
        return first;
    }

    List<double[]> features() {
        return features;
    }

    /** Returns the log-likelihood of each position. */
    double[] logLikelihoods(double[] weights) {
        if (weights.length != features.size()) {
            throw new IllegalStateException(
                    features.size() + " features but " + weights.length + " weights: fit the model again");
        }
        var logLikelihoods = new double[count];
        for (int feature = 0; feature < weights.length; feature++) {
            double[] row = features.get(feature);
            for (int i = 0; i < count; i++) {
                logLikelihoods[i] += weights[feature] * row[i];
            }
        }
        return logLikelihoods;
    }

    /** Converts log-likelihoods to probabilities that sum to 1. */
    static double[] softmax(double[] logLikelihoods) {
        double max = GappedSamples.max(logLikelihoods, 0, logLikelihoods.length);
        var probabilities = new double[logLikelihoods.length];
        Arrays.setAll(probabilities, i -> Math.exp(logLikelihoods[i] - max));
        double sum = GappedSamples.mean(probabilities, 0, logLikelihoods.length) * logLikelihoods.length;
        Arrays.setAll(probabilities, i -> probabilities[i] / sum);
        return probabilities;
    }

    static Estimate mean(double[] probabilities, int first) {
        double mean = 0;
        double square = 0;
        for (int i = 0; i < probabilities.length; i++) {
            mean += probabilities[i] * i;
            square += probabilities[i] * i * i;
        }
        return new Estimate(first + mean, Math.sqrt(Math.max(0, square - mean * mean)));
    }
}
