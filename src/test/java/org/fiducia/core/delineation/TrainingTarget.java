package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The training target for one beat. The loss is the marks' negative log-likelihood plus the expected absolute error, so
 * that an outlying mark does not widen every estimate.
 */
final class TrainingTarget {
    private static final double ERROR_COST_PER_SAMPLE = 0.2;
    private static final double MARK_SD_SAMPLES = 1.2;

    private final double[] targetProbabilities;
    private final double[] errors;

    /** Each candidate position represents an interval, whose width is in samples. */
    TrainingTarget(double[] candidates, DoubleUnaryOperator width, List<Double> marks) {
        targetProbabilities = new double[candidates.length];
        errors = new double[candidates.length];
        for (double mark : marks) {
            for (int i = 0; i < targetProbabilities.length; i++) {
                double distance = candidates[i] - mark;
                targetProbabilities[i] += width.applyAsDouble(candidates[i])
                        * Math.exp(-0.5 * Math.pow(distance / MARK_SD_SAMPLES, 2))
                        / (MARK_SD_SAMPLES * Math.sqrt(2 * Math.PI) * marks.size());
                errors[i] += Math.sqrt(distance * distance + 4) / marks.size();
            }
        }
    }

    /** The loss's gradient with respect to each candidate's log-likelihood. */
    double[] gradient(double[] logLikelihoods) {
        double[] probabilities = LandmarkFeatures.softmax(logLikelihoods);
        double inRange = Arrays.stream(targetProbabilities).sum();
        double expectedError = dot(probabilities, errors);
        var gradient = new double[probabilities.length];
        Arrays.setAll(
                gradient,
                i -> probabilities[i] * (inRange + ERROR_COST_PER_SAMPLE * (errors[i] - expectedError))
                        - targetProbabilities[i]);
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
