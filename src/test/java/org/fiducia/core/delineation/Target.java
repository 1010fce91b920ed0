package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * What a fit is to reach on one beat. The loss is the marks' negative log-likelihood plus the expected absolute error, so
 * that a stray mark does not widen every estimate.
 */
final class Target {
    private static final double ERROR_COST_PER_SAMPLE = 0.2;
    private static final double MARK_SD_SAMPLES = 1.2;

    private final double[] shares;
    private final double[] errors;

    /** Each candidate position stands for a width, in samples. */
    Target(double[] candidates, DoubleUnaryOperator width, List<Double> marks) {
        shares = new double[candidates.length];
        errors = new double[candidates.length];
        for (double mark : marks) {
            for (int i = 0; i < shares.length; i++) {
                double distance = candidates[i] - mark;
                shares[i] += width.applyAsDouble(candidates[i])
                        * Math.exp(-0.5 * Math.pow(distance / MARK_SD_SAMPLES, 2))
                        / (MARK_SD_SAMPLES * Math.sqrt(2 * Math.PI) * marks.size());
                errors[i] += Math.sqrt(distance * distance + 4) / marks.size();
            }
        }
    }

    /** The loss's gradient with respect to each candidate's log-likelihood. */
    double[] gradient(double[] evidence) {
        double[] likelihoods = Cues.fromLogarithms(evidence);
        double inRange = Arrays.stream(shares).sum();
        double expectedError = dot(likelihoods, errors);
        var gradient = new double[likelihoods.length];
        Arrays.setAll(
                gradient,
                i -> likelihoods[i] * (inRange + ERROR_COST_PER_SAMPLE * (errors[i] - expectedError)) - shares[i]);
        return gradient;
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
