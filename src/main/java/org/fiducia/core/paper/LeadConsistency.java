package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.layout.LimbLeadRelations;

/**
 * Checks leads against Einthoven's law and against their rhythm strips. Any limb lead follows from two simultaneous
 * others, and a rhythm strip repeats a short lead; where they disagree, one of them was traced wrongly.
 */
final class LeadConsistency {
    /** About a pen's width at the standard gain. A smaller residual is tracing noise. */
    private static final double CONSISTENT_RMS_MV = 0.025;

    /** Added to that for large waves, where a small time offset gives a large residual. */
    private static final double CONSISTENT_SIGNAL_FRACTION = 0.12;

    /** A small square at the standard gain. From this residual the quality is 0. */
    private static final double INCONSISTENT_RMS_MV = 0.1;

    /** Added to that for large waves. */
    private static final double INCONSISTENT_SIGNAL_FRACTION = 0.5;

    /** Signals whose weighted sum must be zero, and that sum minus its median. */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Relation(List<LeadSignal> signals, double[] coefficients, double[] residual) {}

    private final List<LeadSignal> signals;
    private final QrsConsistency qrsConsistency;
    private final List<Relation> relations = new ArrayList<>();

    LeadConsistency(List<LeadSignal> signals, double rateHz) {
        this.signals = signals;
        qrsConsistency =
                new QrsConsistency(signals.stream().map(LeadSignal::millivolts).toList(), rateHz);

        var limbs = signals.stream()
                .filter(signal -> LimbLeadRelations.isLimbLead(signal.lead()))
                .toList();
        for (int first = 0; first + 3 <= limbs.size(); first++) {
            var three = limbs.subList(first, first + 3);
            var names = three.stream().map(LeadSignal::lead).distinct().toList();
            if (names.size() == 3) {
                add(three, LimbLeadRelations.zeroSumCoefficients(names));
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

    private void add(List<LeadSignal> members, double[] coefficients) {
        double norm =
                Math.sqrt(Arrays.stream(coefficients).map(ArrayMath::square).sum());
        var unit = Arrays.stream(coefficients).map(factor -> factor / norm).toArray();
        var residual = residual(members.stream().map(LeadSignal::millivolts).toList(), unit);
        if (present(residual, 0, residual.length).count() > 1) {
            relations.add(new Relation(members, unit, residual));
        }
    }

    private static double[] residual(List<double[]> leads, double[] coefficients) {
        var sum = new double[leads.get(0).length];
        for (int lead = 0; lead < coefficients.length; lead++) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += coefficients[lead] * leads.get(lead)[i];
            }
        }
        double offset = ArrayMath.median(sum);
        return ArrayMath.tabulate(sum.length, i -> sum[i] - offset);
    }

    /** Returns the quality of a range of samples, from 0 to 1. It is 1 if there is nothing to compare with. */
    double quality(LeadSignal signal, int from, int to) {
        return Math.min(relationQuality(signal, from, to), qrsConsistency.quality(signals.indexOf(signal), from, to));
    }

    /** Uses the best of the lead's relations: if one holds, the error in another is in a different lead. */
    private double relationQuality(LeadSignal signal, int from, int to) {
        return relations.stream()
                .filter(relation -> relation.signals.contains(signal))
                .mapToDouble(relation -> quality(relation, from, to))
                .filter(quality -> !Double.isNaN(quality))
                .max()
                .orElse(1);
    }

    private static double quality(Relation relation, int from, int to) {
        double error = Math.sqrt(present(relation.residual, from, to)
                .map(ArrayMath::square)
                .average()
                .orElse(Double.NaN));
        double size = relation.signals.stream()
                .mapToDouble(signal -> standardDeviation(signal.millivolts(), from, to))
                .max()
                .orElseThrow();
        return ArrayMath.ramp(
                error,
                INCONSISTENT_RMS_MV + INCONSISTENT_SIGNAL_FRACTION * size,
                CONSISTENT_RMS_MV + CONSISTENT_SIGNAL_FRACTION * size);
    }

    private static double standardDeviation(double[] values, int from, int to) {
        double mean = present(values, from, to).average().orElse(0);
        return Math.sqrt(present(values, from, to)
                .map(value -> ArrayMath.square(value - mean))
                .average()
                .orElse(0));
    }

    private static DoubleStream present(double[] values, int from, int to) {
        return Arrays.stream(values, Math.min(from, values.length), Math.min(to, values.length))
                .filter(value -> !Double.isNaN(value));
    }
}
