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

    /** Signals that must add up to nothing with these factors, and what is left of the sum, apart from its offset. */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Law(List<LeadSignal> signals, double[] factors, double[] residue) {}

    private final List<LeadSignal> signals;
    private final Complexes complexes;
    private final List<Law> laws = new ArrayList<>();

    Agreement(List<LeadSignal> signals, double rateHz) {
        this.signals = signals;
        complexes = new Complexes(signals.stream().map(LeadSignal::millivolts).toList(), rateHz);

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
        return Math.min(lawfulness(signal, from, to), complexes.quality(signals.indexOf(signal), from, to));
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
