package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fiducia.core.delineation.MarkedRecord.Source;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.junit.jupiter.api.Test;

/** Prints the tables on finding beats in {@code docs/delineation.md}. */
class BeatFindingBenchmark {
    /** A beat this near to the damage need not be found. */
    private static final double MARGIN_MS = 250;

    private static final List<MarkedRecord> LUDB = MarkedRecord.of(Source.LUDB);

    @Test
    void damagesLeadTwoOfLudb() {
        var random = new Random(1);
        damage("flat", 600, 6500, (ms, mv) -> 0);
        damage("stuck", 600, 6500, (ms, mv) -> 4);
        for (double rmsMv : new double[] {0.05, 0.15, 0.3}) {
            damage("noise of " + rmsMv + " mV", 600, 6500, (ms, mv) -> rmsMv * random.nextGaussian());
        }
        for (double rmsMv : new double[] {0.3, 0.6}) {
            damage("a burst of " + rmsMv + " mV", 250, 700, (ms, mv) -> rmsMv * random.nextGaussian());
        }
    }

    @Test
    void namesPacingAndIrregularRhythms() {
        for (var records : List.of(LUDB, MarkedRecord.of(Source.RDB, fold -> fold == 0))) {
            var rulersByRhythm = new TreeMap<String, List<Ruler>>();
            records.forEach(record -> rulersByRhythm
                    .computeIfAbsent(record.diagnosis(), rhythm -> new ArrayList<>())
                    .add(record.ruler()));
            rulersByRhythm.forEach((rhythm, rulers) -> System.out.printf(
                    Locale.ROOT,
                    "%s, %s: %d records, %d beats, %d paced, %d of %d RRs irregular%n",
                    records.get(0).source(),
                    rhythm,
                    rulers.size(),
                    count(rulers, ruler -> beat -> true),
                    count(rulers, ruler -> ruler::isPaced),
                    count(rulers, ruler -> ruler::hasIrregularRr),
                    count(rulers, ruler -> beat -> beat.rrMs().isPresent())));
            assertThat(rulersByRhythm).hasSizeGreaterThan(1);
        }
    }

    private static long count(List<Ruler> rulers, Function<Ruler, Predicate<MeasuredBeat>> wanted) {
        return rulers.stream()
                .mapToLong(ruler ->
                        ruler.beats().stream().filter(wanted.apply(ruler)).count())
                .sum();
    }

    /** Compares the beats with those found before the damage. */
    private static void damage(String title, double shortestMs, double longestMs, DoubleBinaryOperator change) {
        var places = new Random(title.hashCode());
        int beats = 0;
        int missed = 0;
        int extra = 0;
        for (var record : LUDB) {
            double lengthMs = places.nextDouble(shortestMs, longestMs);
            double fromMs = places.nextDouble(record.recording().durationMs() - lengthMs);
            double[] before = RPeaks.timesMs(leadTwo(record, (ms, mv) -> mv));
            double[] after = RPeaks.timesMs(leadTwo(
                    record, (ms, mv) -> ms < fromMs || ms > fromMs + lengthMs ? mv : change.applyAsDouble(ms, mv)));
            double[] required = Arrays.stream(before)
                    .filter(ms -> ms < fromMs - MARGIN_MS || ms > fromMs + lengthMs + MARGIN_MS)
                    .toArray();
            beats += required.length;
            missed += RPeaksTest.unmatched(required, after).length;
            extra += RPeaksTest.unmatched(after, before).length;
        }
        System.out.printf(Locale.ROOT, "%s: %d beats, %d missed, %d extra%n", title, beats, missed, extra);
        assertThat(beats).isGreaterThan(missed);
    }

    private static Recording leadTwo(MarkedRecord record, DoubleBinaryOperator change) {
        var whole = record.recording();
        var lead = whole.leads().get(record.lead());
        return new Recording(
                whole.rateHz(),
                List.of(new Lead(
                        lead.name(),
                        ArrayMath.tabulate(
                                whole.sampleCount(),
                                i -> change.applyAsDouble(whole.timeMs(i), lead.millivoltsAt(i))))));
    }
}
