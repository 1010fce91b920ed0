package org.fiducia.core.delineation;

import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import org.fiducia.core.delineation.LandmarkFeatures.Estimate;

/**
 * Estimates the T-end from the weighted features and the networks together. The networks are better at choosing which
 * wave is the T wave, and the features are more robust on shapes that were not in the training data.
 */
final class TEndEstimator {
    /** Two leads give a poor joint curve, and a reader of a Holter strip looks for the end in both. */
    private static final double SECOND_LEAD_WEIGHT = 0.3;

    /** Candidates further apart than this are ends of different waves. It is about the referees' D2 for a T-end. */
    private static final double HUBER_SCALE_MS = 32;

    /**
     * The networks' part of the log-likelihood; the features have the rest. It was chosen with the training records in
     * view.
     */
    private static final double NETWORK_WEIGHT = 0.6;

    /** Of the reweighted mean. A fixed number keeps the result continuous in the signal. */
    private static final int ITERATIONS = 12;

    private TEndEstimator() {}

    static Estimate find(TWaveFeatures tWave, int lead, FittedModel model) {
        double[] logLikelihoods = logLikelihoods(tWave, lead, model);
        if (tWave.leadCount() == 2) {
            double[] other = logLikelihoods(tWave, 1 - lead, model);
            Arrays.setAll(logLikelihoods, i -> logLikelihoods[i] + SECOND_LEAD_WEIGHT * (other[i] - logLikelihoods[i]));
        }
        return robustMean(LandmarkFeatures.softmax(logLikelihoods), tWave.earliestEnd());
    }

    private static double[] logLikelihoods(TWaveFeatures tWave, int lead, FittedModel model) {
        var input = tWave.networkInput();
        double[] ofSteps = model.logLikelihoods(input.curves(lead));
        double[] logLikelihoods = model.logLikelihoods(T_END, tWave.end(lead));
        Arrays.setAll(
                logLikelihoods,
                i -> logLikelihoods[i]
                        + NETWORK_WEIGHT
                                * (input.logLikelihoodAt(ofSteps, tWave.earliestEnd() + i) - logLikelihoods[i]));
        return logLikelihoods;
    }

    /**
     * Returns the position with the least expected pseudo-Huber loss. Within one wave it behaves like the mean; a less
     * likely end of another wave shifts it no more than it would shift a median.
     */
    static Estimate robustMean(double[] probabilities, int first) {
        var mean = LandmarkFeatures.mean(probabilities, 0);
        double centre = mean.position();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double sum = 0;
            double total = 0;
            for (int i = 0; i < probabilities.length; i++) {
                double weight = probabilities[i]
                        / Math.sqrt((i - centre) * (i - centre)
                                + PreprocessedLead.samples(HUBER_SCALE_MS) * PreprocessedLead.samples(HUBER_SCALE_MS));
                sum += weight * i;
                total += weight;
            }
            centre = sum / total;
        }
        return new Estimate(first + centre, mean.sd());
    }
}
