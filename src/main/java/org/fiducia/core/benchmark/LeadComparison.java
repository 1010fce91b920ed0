package org.fiducia.core.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.benchmark.signals.AlignedSignal;
import org.fiducia.core.benchmark.signals.Alignment;
import org.fiducia.core.benchmark.signals.LeadCurve;
import org.fiducia.core.benchmark.signals.PairedSums;
import org.fiducia.core.benchmark.signals.PhysioNetSnr;
import org.fiducia.core.benchmark.signals.SignalExcerpt;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Compares one lead with its original. Only a shift in time is corrected; a wrong time scale or gain counts as an
 * error.
 */
final class LeadComparison {
    /** How far one lead may be shifted from the alignment of the whole page: 1 mm at 25 mm/s. */
    private static final double MAX_SHIFT_MS = 40;

    /** Well under the width of a QRS complex, so that the search stays on the nearest peak of the correlation. */
    private static final double FIRST_STEP_MS = 4;

    /** A quarter of a sample at 1000 Hz. A finer shift hardly changes the difference between the leads. */
    private static final double LAST_STEP_MS = 0.25;

    /** About the length of one heartbeat from P to T. A shorter overlap may hold only baseline. */
    private static final double MIN_OVERLAP_MS = 500;

    /** An original with an SD under 1 uV is flat, and has no meaningful slope or SNR. */
    private static final double MIN_VARIANCE_MV2 = 1e-6;

    private final LeadCurve digitized;
    private final LeadCurve original;

    private LeadComparison(LeadCurve digitized, LeadCurve original) {
        this.digitized = digitized;
        this.original = original;
    }

    /** One result for each lead that both signals have, and that overlaps its original for long enough. */
    static List<LeadFit> ofEachLead(String record, AlignedSignal aligned) {
        var submitted = new SignalExcerpt(0, aligned.signal());
        return aligned.signal().leads().stream()
                .flatMap(lead -> aligned
                        .original()
                        .curve(lead.name())
                        .flatMap(original ->
                                fit(record, lead.name(), LeadCurve.of(submitted, lead), original, aligned.alignment()))
                        .stream())
                .toList();
    }

    private static Optional<LeadFit> fit(
            String record, String lead, LeadCurve digitized, LeadCurve original, Alignment alignment) {
        var comparison = new LeadComparison(digitized, original);
        double shiftMs = comparison.bestShiftMs(Math.rint(alignment.shiftMsAt(digitized.middleMs())));
        var sums = comparison.sums(shiftMs);
        if (sums.count() * digitized.stepMs() < MIN_OVERLAP_MS || sums.varianceY() < MIN_VARIANCE_MV2) {
            return Optional.empty();
        }
        var shared = IntStream.range(0, digitized.size())
                .filter(i -> Double.isFinite(digitized.value(i) + original.at(digitized.timeMs(i) + shiftMs)))
                .toArray();
        var digitizedMv = Arrays.stream(shared).mapToDouble(digitized::value).toArray();
        var originalMv = Arrays.stream(shared)
                .mapToDouble(i -> original.at(digitized.timeMs(i) + shiftMs))
                .toArray();
        double offset = new Median().evaluate(digitizedMv) - new Median().evaluate(originalMv);
        var differences = IntStream.range(0, shared.length)
                .mapToDouble(i -> digitizedMv[i] - originalMv[i] - offset)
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
                sums.covariance() / sums.varianceY(),
                sums.correlation(),
                Math.min(PhysioNetSnr.MAX_SNR_DB, 10 * Math.log10(sums.varianceY() / noise))));
    }

    private double bestShiftMs(double expectedMs) {
        double bestMs = expectedMs;
        double best = sums(bestMs).correlation();
        for (double step = FIRST_STEP_MS; step >= LAST_STEP_MS; ) {
            double from = bestMs;
            for (double shift : new double[] {from - step, from + step}) {
                double correlation = Math.abs(shift - expectedMs) <= MAX_SHIFT_MS
                        ? sums(shift).correlation()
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

    private PairedSums sums(double shiftMs) {
        var sums = new PairedSums();
        for (int i = 0; i < digitized.size(); i++) {
            sums.add(digitized.value(i), original.at(digitized.timeMs(i) + shiftMs));
        }
        return sums;
    }
}
