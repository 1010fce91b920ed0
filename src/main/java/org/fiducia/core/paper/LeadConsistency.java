package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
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

    /** The rows of a photograph are out of step by up to this, which changes no interval within a lead. */
    private static final double ROW_OFFSET_MS = 8;

    /** A lead's first and last milliseconds can lie under the step to the next lead. No QT begins or ends in them. */
    private static final double EDGE_MS = 30;

    /** The comparison with a rhythm strip leaves out this many times as much: a whole QRS. */
    private static final int STRIP_EDGE_RATIO = 4;

    /** Signals whose weighted sum must be zero, and that sum minus its median. */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Relation(List<LeadSignal> signals, double[] coefficients, double[] residual) {}

    private final List<LeadSignal> signals;
    private final int offsetSamples;
    private final int edgeSamples;
    private final QrsConsistency qrsConsistency;
    private final List<Relation> relations = new ArrayList<>();

    /** @param signals leads that share one time axis */
    LeadConsistency(List<LeadSignal> signals, double rateHz) {
        this.signals = signals;
        edgeSamples = ArrayMath.round(EDGE_MS * rateHz / 1000);
        offsetSamples = Math.max(1, ArrayMath.round(ROW_OFFSET_MS * rateHz / 1000));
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
        // A short lead is not used where a strip repeats it, so a fault at its ends must not be blamed on the strip.
        int edge = members.size() == 2 ? STRIP_EDGE_RATIO * edgeSamples : edgeSamples;
        int first = IntStream.range(0, residual.length)
                .filter(i -> !Double.isNaN(residual[i]))
                .findFirst()
                .orElse(0);
        int end = first
                + IntStream.range(first, residual.length)
                        .map(i -> Double.isNaN(residual[i]) ? 0 : i + 1 - first)
                        .max()
                        .orElse(0);
        Arrays.fill(residual, first, Math.min(end, first + edge), Double.NaN);
        Arrays.fill(residual, Math.max(first, end - edge), end, Double.NaN);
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

    /** Returns how free a range of samples is of each fault, from 0 to 1. It is 1 if there is nothing to compare with. */
    Map<TraceFault, Double> check(LeadSignal signal, int from, int to) {
        int lead = signals.indexOf(signal);
        return Map.of(
                TraceFault.DISAGREES,
                relationQuality(signal, from, to),
                qrsConsistency.hasIsolatedSpike(lead, from, to) ? TraceFault.LONE_SPIKE : TraceFault.ODD_COMPLEX,
                qrsConsistency.quality(lead, from, to));
    }

    /** Uses the best of the lead's relations: if one holds, the error in another is in a different lead. */
    private double relationQuality(LeadSignal signal, int from, int to) {
        return relations.stream()
                .filter(relation -> relation.signals.contains(signal))
                // A short lead has labels and separators in its way and a strip has not, so a strip is judged only by
                // its own lead.
                .filter(relation -> !signal.isRhythmStrip() || relation.signals.size() == 2)
                .mapToDouble(relation -> quality(relation, from, to))
                .filter(quality -> !Double.isNaN(quality))
                .max()
                .orElse(1);
    }

    private double quality(Relation relation, int from, int to) {
        double error = Math.sqrt(present(relation.residual, from, to)
                .map(ArrayMath::square)
                .average()
                .orElse(Double.NaN));
        double ofTimeOffset = relation.signals.stream()
                .mapToDouble(signal -> change(signal.millivolts(), from, to))
                .max()
                .orElseThrow();
        double size = relation.signals.stream()
                .mapToDouble(signal -> standardDeviation(signal.millivolts(), from, to))
                .max()
                .orElseThrow();
        return ArrayMath.ramp(
                Math.sqrt(Math.max(0, error * error - ofTimeOffset * ofTimeOffset)),
                INCONSISTENT_RMS_MV + INCONSISTENT_SIGNAL_FRACTION * size,
                CONSISTENT_RMS_MV + CONSISTENT_SIGNAL_FRACTION * size);
    }

    /** Returns the RMS residual that a lead leaves if it is out of step by {@link #ROW_OFFSET_MS}. */
    private double change(double[] values, int from, int to) {
        var changes = ArrayMath.tabulate(
                Math.max(0, Math.min(to, values.length - offsetSamples) - from),
                i -> values[from + i + offsetSamples] - values[from + i]);
        return Math.sqrt(present(changes, 0, changes.length)
                        .map(ArrayMath::square)
                        .average()
                        .orElse(0)
                / 2);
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
