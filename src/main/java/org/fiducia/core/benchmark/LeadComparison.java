package org.fiducia.core.benchmark;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;

/** Holds one lead against its original. Only a shift is taken out: a wrong scale, in time or in voltage, is an error. */
final class LeadComparison {
    /** A lead's column may stand this far from where the page as a whole puts it: a millimetre of paper. */
    private static final double REACH_MS = 40;

    private static final double FIRST_STEP_MS = 4;
    private static final double LAST_STEP_MS = 0.25;
    private static final double LEAST_OVERLAP_MS = 500;

    /** A lead that varies by less than a microvolt is flat, and nothing can be said of a copy of it. */
    private static final double FLAT_MV2 = 1e-6;

    private final Curve digitized;
    private final Curve original;

    private LeadComparison(Curve digitized, Curve original) {
        this.digitized = digitized;
        this.original = original;
    }

    static Optional<LeadFit> fit(String record, String lead, Curve digitized, Curve original, Alignment alignment) {
        var comparison = new LeadComparison(digitized, original);
        double shiftMs = comparison.bestShiftMs(Math.rint(alignment.shiftMsAt(digitized.middleMs())));
        var moments = comparison.moments(shiftMs);
        if (moments.count() * digitized.stepMs() < LEAST_OVERLAP_MS || moments.varianceY() < FLAT_MV2) {
            return Optional.empty();
        }
        var shared = IntStream.range(0, digitized.size())
                .filter(i -> Double.isFinite(digitized.value(i) + original.at(digitized.timeMs(i) + shiftMs)))
                .toArray();
        var ours = Arrays.stream(shared).mapToDouble(digitized::value).toArray();
        var theirs = Arrays.stream(shared)
                .mapToDouble(i -> original.at(digitized.timeMs(i) + shiftMs))
                .toArray();
        double offset = new Median().evaluate(ours) - new Median().evaluate(theirs);
        var differences = IntStream.range(0, shared.length)
                .mapToDouble(i -> ours[i] - theirs[i] - offset)
                .toArray();
        double mean = Arrays.stream(differences).average().orElseThrow();
        double noise = Arrays.stream(differences)
                .map(mv -> (mv - mean) * (mv - mean))
                .average()
                .orElseThrow();
        return Optional.of(new LeadFit(
                record,
                lead,
                shiftMs,
                1000 * offset,
                1000 * mean,
                1000 * new Median().evaluate(differences),
                1000 * Math.sqrt(noise + mean * mean),
                moments.covariance() / moments.varianceY(),
                moments.correlation(),
                Math.min(LeadFit.HIGHEST_SNR_DB, 10 * Math.log10(moments.varianceY() / noise))));
    }

    private double bestShiftMs(double expectedMs) {
        double bestMs = expectedMs;
        double best = moments(bestMs).correlation();
        for (double step = FIRST_STEP_MS; step >= LAST_STEP_MS; ) {
            double from = bestMs;
            for (double shift : new double[] {from - step, from + step}) {
                double correlation = Math.abs(shift - expectedMs) <= REACH_MS
                        ? moments(shift).correlation()
                        : -1;
                if (correlation > best) {
                    best = correlation;
                    bestMs = shift;
                }
            }
            step = bestMs == from ? step / 2 : step;
        }
        return bestMs;
    }

    private Moments moments(double shiftMs) {
        var moments = new Moments();
        for (int i = 0; i < digitized.size(); i++) {
            moments.add(digitized.value(i), original.at(digitized.timeMs(i) + shiftMs));
        }
        return moments;
    }
}
