package org.fiducia.core.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.ecg.Landmark;

/**
 * A second estimate of one landmark in every beat: the mean of its marks after subtracting each referee's bias,
 * weighted by the inverse of their variance. Bias and variance are fitted to the study's own marks as mark = truth +
 * bias + noise. A bias that all referees share cannot be detected, so the median referee's bias is set to 0.
 */
public final class WeightedEstimate {
    /** With fewer beats, a referee's estimated bias would be mostly noise. */
    public static final int FEWEST_BEATS = 10;

    /**
     * Each variance is shrunk toward the panel's with the weight of this many beats, so that no referee dominates by
     * chance.
     */
    private static final double PRIOR_BEATS = 5;

    /** Keeps the weights finite where all marks coincide: a hundredth of a millisecond, squared. */
    private static final double MIN_VARIANCE_MS2 = 1e-4;

    /** The fit ends when no bias or SD changes by this much, which is far below one sample. */
    private static final double CONVERGED_MS = 0.001;

    private static final int MAX_ITERATIONS = 100;

    private final List<String> referees = new ArrayList<>();
    private final int[][] refereeOfMark;
    private final double[][] timesMs;
    private final int[] beatCounts;
    private final double[] biasMs;
    private final double[] variance;

    private WeightedEstimate(List<Outcome> outcomes) {
        refereeOfMark = new int[outcomes.size()][];
        timesMs = new double[outcomes.size()][];
        var places = new HashMap<String, Integer>();
        for (int beat = 0; beat < outcomes.size(); beat++) {
            var placed = outcomes.get(beat).counted().placed();
            int count = outcomes.get(beat).value() == null || placed.size() < 2 ? 0 : placed.size();
            refereeOfMark[beat] = new int[count];
            timesMs[beat] = new double[count];
            for (int i = 0; i < count; i++) {
                refereeOfMark[beat][i] = places.computeIfAbsent(placed.get(i).referee(), this::addReferee);
                timesMs[beat][i] = placed.get(i).placedTime().toDouble();
            }
        }
        beatCounts = new int[referees.size()];
        Arrays.stream(refereeOfMark).flatMapToInt(Arrays::stream).forEach(referee -> beatCounts[referee]++);
        biasMs = new double[referees.size()];
        variance = new double[referees.size()];
        Arrays.fill(variance, 1);
    }

    /** A referee's fitted bias, and the SD of their noise. */
    public record Habit(String referee, int beats, double biasMs, double sdMs) {
        public double weight() {
            return 1 / (sdMs * sdMs);
        }
    }

    public static Figure<WeightedEstimate> of(Consensus consensus, Landmark landmark) {
        var estimate = new WeightedEstimate(consensus.outcomes(landmark));
        return Figure.from(Arrays.stream(estimate.beatCounts).max().orElse(0), FEWEST_BEATS, estimate::fitted);
    }

    /** The estimate for the beat at this index in the consensus. Empty if it has no value, or fewer than two marks. */
    public OptionalDouble valueMs(int beat) {
        return timesMs[beat].length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(weightedMean(beat, weightOf(beat)));
    }

    /** Sorted by name. */
    public List<Habit> habits() {
        return IntStream.range(0, referees.size())
                .mapToObj(i -> new Habit(referees.get(i), beatCounts[i], biasMs[i], Math.sqrt(variance[i])))
                .sorted(Comparator.comparing(Habit::referee))
                .toList();
    }

    private int addReferee(String referee) {
        referees.add(referee);
        return referees.size() - 1;
    }

    private WeightedEstimate fitted() {
        // Biases first, so that they are not mistaken for noise.
        updateBiases(residuals());
        for (int pass = 0; pass < MAX_ITERATIONS; pass++) {
            var residuals = residuals();
            if (Math.max(updateBiases(residuals), updateVariances(residuals)) < CONVERGED_MS) {
                break;
            }
        }
        return this;
    }

    /** One referee's marks against the present estimates. */
    private static final class Residuals {
        private double sum;
        private double squares;

        /** A mark pulls the estimate toward itself, so its residual shows only this share of its variance. */
        private double degreesOfFreedom;
    }

    private List<Residuals> residuals() {
        var all = Stream.generate(Residuals::new).limit(referees.size()).toList();
        for (int beat = 0; beat < timesMs.length; beat++) {
            double weight = weightOf(beat);
            double estimate = weightedMean(beat, weight);
            for (int i = 0; i < timesMs[beat].length; i++) {
                int referee = refereeOfMark[beat][i];
                double residual = timesMs[beat][i] - biasMs[referee] - estimate;
                var own = all.get(referee);
                own.sum += residual;
                own.squares += residual * residual;
                own.degreesOfFreedom += 1 - 1 / (variance[referee] * weight);
            }
        }
        return all;
    }

    /** Returns the largest change. */
    private double updateBiases(List<Residuals> residuals) {
        var known = IntStream.range(0, biasMs.length)
                .filter(i -> beatCounts[i] >= FEWEST_BEATS)
                .toArray();
        var found = Arrays.stream(known)
                .mapToDouble(i -> biasMs[i] + residuals.get(i).sum / beatCounts[i])
                .toArray();
        var sorted = Arrays.stream(found).sorted().toArray();
        double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        double change = 0;
        for (int i = 0; i < known.length; i++) {
            change = Math.max(change, Math.abs(found[i] - median - biasMs[known[i]]));
            biasMs[known[i]] = found[i] - median;
        }
        return change;
    }

    /** Returns the largest change of an SD. */
    private double updateVariances(List<Residuals> residuals) {
        double pooled = residuals.stream().mapToDouble(own -> own.squares).sum()
                / residuals.stream().mapToDouble(own -> own.degreesOfFreedom).sum();
        double change = 0;
        for (int i = 0; i < variance.length; i++) {
            var own = residuals.get(i);
            double found = Math.max(
                    MIN_VARIANCE_MS2, (own.squares + PRIOR_BEATS * pooled) / (own.degreesOfFreedom + PRIOR_BEATS));
            change = Math.max(change, Math.abs(Math.sqrt(found) - Math.sqrt(variance[i])));
            variance[i] = found;
        }
        return change;
    }

    private double weightOf(int beat) {
        double weight = 0;
        for (int referee : refereeOfMark[beat]) {
            weight += 1 / variance[referee];
        }
        return weight;
    }

    private double weightedMean(int beat, double weight) {
        double sum = 0;
        for (int i = 0; i < timesMs[beat].length; i++) {
            int referee = refereeOfMark[beat][i];
            sum += (timesMs[beat][i] - biasMs[referee]) / variance[referee];
        }
        return sum / weight;
    }
}
