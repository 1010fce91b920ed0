package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.fiducia.core.numeric.ArrayMath;

/** The probability of each position of a landmark. */
final class PositionDistribution {
    /** Smoothing under which the maxima within one wave's end become one, and those of a T wave and a U wave do not. */
    private static final double MODE_SIGMA_MS = 20;

    /** A second mode is plausible if it rises this far above the valley before it, as a fraction of the first's height. */
    private static final double MIN_PROMINENCE_FRACTION = 0.15;

    private final int first;
    private final double[] probabilities;

    /** The log-likelihoods are those of consecutive positions from {@code first}. */
    PositionDistribution(double[] logLikelihoods, int first) {
        this(first, probabilities(logLikelihoods));
    }

    private PositionDistribution(int first, double[] probabilities) {
        this.first = first;
        this.probabilities = probabilities;
    }

    private static double[] probabilities(double[] logLikelihoods) {
        double max = GappedSamples.max(logLikelihoods, 0, logLikelihoods.length);
        double[] likelihoods = ArrayMath.tabulate(logLikelihoods.length, i -> Math.exp(logLikelihoods[i] - max));
        double sum = Arrays.stream(likelihoods).sum();
        return ArrayMath.tabulate(likelihoods.length, i -> likelihoods[i] / sum);
    }

    /**
     * The likeliest position, and another that is plausible too.
     *
     * @param likeliest its standard deviation counts all modes
     */
    record Modes(Estimate likeliest, Optional<Double> other) {}

    /** Takes only the positions between two, and at least one. */
    static PositionDistribution between(double[] logLikelihoods, double from, double to) {
        int first = Math.max(0, Math.min(logLikelihoods.length - 1, (int) Math.ceil(from)));
        int last = Math.max(first, Math.min(logLikelihoods.length - 1, (int) to));
        return new PositionDistribution(Arrays.copyOfRange(logLikelihoods, first, last + 1), first);
    }

    Estimate mean() {
        double mean = 0;
        for (int i = 0; i < probabilities.length; i++) {
            mean += probabilities[i] * i;
        }
        return at(mean);
    }

    /** All must cover the same positions. */
    static PositionDistribution mixture(
            List<PositionDistribution> parts, ToDoubleFunction<PositionDistribution> weightOf) {
        var mixture = parts.get(0);
        double total = 0;
        for (var part : parts) {
            double weight = weightOf.applyAsDouble(part);
            total += weight;
            mixture = mixture.mixedWith(part, weight / total);
        }
        return mixture;
    }

    /** The other must cover the same positions, and has that fraction of the weight. */
    PositionDistribution mixedWith(PositionDistribution other, double fraction) {
        return new PositionDistribution(
                first,
                ArrayMath.tabulate(
                        probabilities.length,
                        i -> probabilities[i] + fraction * (other.probabilities[i] - probabilities[i])));
    }

    /**
     * With one mode the likeliest position is the mean, which changes little when the signal changes little. As a second
     * mode grows it moves to the higher of the two, and so is never a point between two plausible ends.
     */
    Modes modes() {
        double[] smoothed = smoothed();
        int highest = GappedSamples.indexOfMax(smoothed, 1, smoothed.length - 2);
        int second = highest;
        double prominence = 0;
        for (int direction : new int[] {-1, 1}) {
            double valley = smoothed[highest];
            for (int i = highest; i >= 1 && i < smoothed.length - 1; i += direction) {
                valley = Math.min(valley, smoothed[i]);
                if (smoothed[i] - valley > prominence) {
                    prominence = smoothed[i] - valley;
                    second = i;
                }
            }
        }
        double plausibility = ArrayMath.ramp(prominence / smoothed[highest], 0, MIN_PROMINENCE_FRACTION);
        double mean = mean().position() - first;
        return new Modes(
                at(mean + plausibility * (GappedSamples.refinePeak(smoothed, highest) - 1 - mean)),
                plausibility < 1
                        ? Optional.empty()
                        : Optional.of(first + GappedSamples.refinePeak(smoothed, second) - 1));
    }

    /** Has one position more at each end, so that a mode at an end can be interpolated too. */
    private double[] smoothed() {
        double[] kernel = ArrayMath.tabulate(
                probabilities.length + 1,
                distance -> Math.exp(-0.5 * Math.pow(PreprocessedLead.ms(distance) / MODE_SIGMA_MS, 2)));
        var smoothed = new double[probabilities.length + 2];
        for (int i = 0; i < smoothed.length; i++) {
            for (int from = 0; from < probabilities.length; from++) {
                smoothed[i] += probabilities[from] * kernel[Math.abs(i - 1 - from)];
            }
        }
        return smoothed;
    }

    private Estimate at(double index) {
        double variance = 0;
        for (int i = 0; i < probabilities.length; i++) {
            variance += probabilities[i] * (i - index) * (i - index);
        }
        return new Estimate(first + index, Math.sqrt(variance));
    }
}
