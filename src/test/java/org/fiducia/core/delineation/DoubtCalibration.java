package org.fiducia.core.delineation;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.fiducia.core.delineation.LandmarkErrors.Pair;
import org.fiducia.core.numeric.ArrayMath;

/**
 * How well the stated doubt holds the QT's error.
 *
 * @param inside the fraction of the errors that lie within the doubt
 * @param worstFifthRatio the mean doubt on the fifth of the beats with the largest errors, over that on the rest
 */
record DoubtCalibration(int count, double inside, double medianMs, double worstFifthRatio) {
    static DoubtCalibration of(LandmarkErrors errors) {
        var pairs = measured(errors);
        int rest = pairs.size() - Math.round(pairs.size() / 5f);
        return new DoubtCalibration(
                pairs.size(),
                inside(pairs),
                ArrayMath.median(
                        pairs.stream().mapToDouble(DoubtCalibration::doubtMs).toArray()),
                meanDoubtMs(pairs.subList(rest, pairs.size())) / meanDoubtMs(pairs.subList(0, rest)));
    }

    static void printByWidth(LandmarkErrors errors) {
        int[] edgesMs = {0, 15, 20, 30, 1000};
        for (int i = 1; i < edgesMs.length; i++) {
            int from = edgesMs[i - 1];
            int to = edgesMs[i];
            var pairs = measured(errors).stream()
                    .filter(pair -> doubtMs(pair) >= from && doubtMs(pair) < to)
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "  doubt %d to %d ms: %.0f%% inside, %s%n",
                    from,
                    to,
                    100 * inside(pairs),
                    LandmarkErrors.Summary.of(
                            pairs.stream().mapToDouble(Pair::qtErrorMs).toArray()));
        }
    }

    private static List<Pair> measured(LandmarkErrors errors) {
        return errors.pairs().stream()
                .filter(pair -> Double.isFinite(pair.qtErrorMs()))
                .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.qtErrorMs())))
                .toList();
    }

    private static double inside(List<Pair> pairs) {
        return pairs.stream()
                        .filter(pair -> Math.abs(pair.qtErrorMs()) <= doubtMs(pair))
                        .count()
                / (double) pairs.size();
    }

    private static double meanDoubtMs(List<Pair> pairs) {
        return pairs.stream().mapToDouble(DoubtCalibration::doubtMs).average().orElseThrow();
    }

    private static double doubtMs(Pair pair) {
        return pair.measured().orElseThrow().qtDoubtMs().orElseThrow();
    }
}
