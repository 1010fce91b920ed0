package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fiducia.core.paper.layout.LimbLaw;
import org.fiducia.core.paper.numeric.Series;

/**
 * What the page says twice. Any limb lead follows from two others at the same time, and a rhythm strip repeats a short
 * lead; where they disagree, one of them was misread.
 */
final class Agreement {
    /** Leads that differ by no more than a pen's width, and a little of their size, agree. */
    private static final double AGREE_MV = 0.025;

    private static final double AGREE_SHARE = 0.12;
    private static final double DISAGREE_MV = 0.1;
    private static final double DISAGREE_SHARE = 0.5;

    private static final double SPIKE_MV = 0.3;
    private static final double SPIKE_MS = 12;
    private static final double SAME_WAVE_MS = 60;
    private static final double LEAST_SHARE_OF_SPIKE = 0.2;
    private static final double LONE_SPIKE_QUALITY = 0.2;

    /** Signals that must add up to nothing with these factors, and what is left of the sum, apart from its offset. */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Law(List<LeadSignal> signals, double[] factors, double[] residue) {}

    private final List<LeadSignal> signals;
    private final double rateHz;
    private final List<Law> laws = new ArrayList<>();

    Agreement(List<LeadSignal> signals, double rateHz) {
        this.signals = signals;
        this.rateHz = rateHz;

        var limbs =
                signals.stream().filter(signal -> LimbLaw.binds(signal.lead())).toList();
        for (int first = 0; first + 3 <= limbs.size(); first++) {
            var three = limbs.subList(first, first + 3);
            var names = three.stream().map(LeadSignal::lead).distinct().toList();
            if (names.size() == 3) {
                add(three, LimbLaw.factors(names));
            }
        }
        for (int first = 0; first < signals.size(); first++) {
            for (var other : signals.subList(first + 1, signals.size())) {
                if (other.lead().equals(signals.get(first).lead())) {
                    add(List.of(signals.get(first), other), new double[] {1, -1});
                }
            }
        }
    }

    private void add(List<LeadSignal> members, double[] factors) {
        double norm = Math.sqrt(Arrays.stream(factors).map(Series::square).sum());
        var unit = Arrays.stream(factors).map(factor -> factor / norm).toArray();
        var residue = residue(members.stream().map(LeadSignal::millivolts).toList(), unit);
        if (present(residue, 0, residue.length).count() > 1) {
            laws.add(new Law(members, unit, residue));
        }
    }

    private static double[] residue(List<double[]> leads, double[] factors) {
        var sum = new double[leads.get(0).length];
        for (int lead = 0; lead < factors.length; lead++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += factors[lead] * leads.get(lead)[i];
            }
        }
        double offset = Series.median(sum);
        return Series.of(sum.length, i -> sum[i] - offset);
    }

    /** From 0 to 1; 1 too where there is nothing to compare with. */
    double quality(LeadSignal signal, int from, int to) {
        return Math.min(lawfulness(signal, from, to), hasLoneSpike(signal, from, to) ? LONE_SPIKE_QUALITY : 1);
    }

    /** What the heart does shows in every lead at once. A spike in one alone is a scratch or a grid line. */
    private boolean hasLoneSpike(LeadSignal signal, int from, int to) {
        var changes = changes(signal, from, to);
        int steepest = Series.indexOfMax(changes);
        if (changes.length == 0 || changes[steepest] <= SPIKE_MV) {
            return false;
        }
        int at = from + steepest;
        int margin = Series.round(SAME_WAVE_MS * rateHz / 1000);
        var others = signals.stream()
                .filter(other -> !other.equals(signal) && !Double.isNaN(other.millivolts()[at]))
                .mapToDouble(other -> Series.quantile(changes(other, Math.max(0, at - margin), at + margin), 1))
                .toArray();
        return others.length >= 2 && Series.quantile(others, 1) < LEAST_SHARE_OF_SPIKE * changes[steepest];
    }

    /** How far the signal moves within a spike's time from each sample on; 0 where it was not read. */
    private double[] changes(LeadSignal signal, int from, int to) {
        var millivolts = signal.millivolts();
        int span = Math.max(1, Series.round(SPIKE_MS * rateHz / 1000));
        return Series.of(Math.max(0, Math.min(to, millivolts.length - span) - from), i -> {
            double change = Math.abs(millivolts[from + i + span] - millivolts[from + i]);
            return Double.isNaN(change) ? 0 : change;
        });
    }

    /** One law that holds clears the lead. */
    private double lawfulness(LeadSignal signal, int from, int to) {
        return laws.stream()
                .filter(law -> law.signals.contains(signal))
                .mapToDouble(law -> quality(law, from, to))
                .filter(quality -> !Double.isNaN(quality))
                .max()
                .orElse(1);
    }

    private static double quality(Law law, int from, int to) {
        double error = Math.sqrt(
                present(law.residue, from, to).map(Series::square).average().orElse(Double.NaN));
        double size = law.signals.stream()
                .mapToDouble(signal -> deviation(signal.millivolts(), from, to))
                .max()
                .orElseThrow();
        return Series.ramp(error, DISAGREE_MV + DISAGREE_SHARE * size, AGREE_MV + AGREE_SHARE * size);
    }

    private static double deviation(double[] values, int from, int to) {
        double mean = present(values, from, to).average().orElse(0);
        return Math.sqrt(present(values, from, to)
                .map(value -> Series.square(value - mean))
                .average()
                .orElse(0));
    }

    private static DoubleStream present(double[] values, int from, int to) {
        return Arrays.stream(values, Math.min(from, values.length), Math.min(to, values.length))
                .filter(value -> !Double.isNaN(value));
    }
}
