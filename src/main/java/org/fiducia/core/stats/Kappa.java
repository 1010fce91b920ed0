package org.fiducia.core.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fiducia.core.ecg.BeatId;

/**
 * The agreement of raters on a finding.
 *
 * @param split the beats on which they differ
 * @param agreement the share of pairs of raters that say the same, from 0 to 1
 * @param kappa Cohen's for two raters, Fleiss' for more
 */
public record Kappa(Ratings ratings, List<BeatId> split, double agreement, Figure<Double> kappa) {
    public Kappa {
        split = List.copyOf(split);
    }

    public static Figure<Kappa> of(Ratings ratings, Finding finding) {
        return Figure.from(ratings.beats().size(), 2, () -> count(ratings, finding));
    }

    public boolean isCohens() {
        return ratings.raters().size() == 2;
    }

    /** Ravichandran et al.'s (agreement - 0.5) / 0.5: a kappa that takes chance agreement to be one half. */
    public double againstEvenChance() {
        return (agreement - 0.5) / 0.5;
    }

    private static Kappa count(Ratings ratings, Finding finding) {
        int beats = ratings.beats().size();
        int raters = ratings.raters().size();
        var yesByRater = new int[raters];
        var split = new ArrayList<BeatId>();
        long disagreeingPairs = 0;
        for (int beat = 0; beat < beats; beat++) {
            int yes = 0;
            for (int rater = 0; rater < raters; rater++) {
                if (finding.isPresent(ratings.ms(beat, rater))) {
                    yes++;
                    yesByRater[rater]++;
                }
            }
            disagreeingPairs += (long) yes * (raters - yes);
            if (yes > 0 && yes < raters) {
                split.add(ratings.beats().get(beat));
            }
        }
        double observed = disagreeingPairs / (raters * (raters - 1) / 2.0) / beats;
        double byChance = disagreementByChance(yesByRater, beats);
        var kappa = byChance == 0
                ? Figure.<Double>missing("every beat got the same answer from everyone")
                : Figure.of(1 - observed / byChance);
        return new Kappa(ratings, split, 1 - observed, kappa);
    }

    /** Cohen's kappa uses each rater's own rate of the finding, and Fleiss' the pooled rate. */
    private static double disagreementByChance(int[] yesByRater, double beats) {
        double pooled = Arrays.stream(yesByRater).average().orElseThrow() / beats;
        double one = yesByRater.length == 2 ? yesByRater[0] / beats : pooled;
        double other = yesByRater.length == 2 ? yesByRater[1] / beats : pooled;
        return one * (1 - other) + other * (1 - one);
    }
}
