package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Checks spikes and QRS heights against the simultaneous leads. A spike in only one lead is a scratch or a grid line. A
 * complex whose height changes in only one lead has lost its peak under a dark grid line, or has followed that line.
 */
final class QrsConsistency {
    /** A change of this size within {@link #SPIKE_MS} is as steep as a QRS, and must show in other leads too. */
    private static final double MIN_SPIKE_MV = 0.3;

    /** About the time that one flank of a QRS takes. */
    private static final double SPIKE_MS = 12;

    /** The steep parts of one QRS lie within this time of each other in all leads. */
    private static final double QRS_HALF_WIDTH_MS = 60;

    /** A spike is isolated if no other lead changes by this fraction of it. */
    private static final double MIN_SPIKE_FRACTION_IN_OTHER_LEADS = 0.2;

    /** Well below {@link Digitization#POOR}, since such a spike is almost certainly false. */
    private static final double ISOLATED_SPIKE_QUALITY = 0.2;

    /** 240 beats a minute. Closer peaks of activity are one beat. */
    private static final double MIN_RR_MS = 250;
    /** A complex's height is measured within this time of its centre, which includes a pacing spike. */
    private static final double QRS_WINDOW_RADIUS_MS = 100;
    /** Of the largest summed slope of all leads. T waves stay below it. */
    private static final double MIN_BEAT_ACTIVITY_FRACTION = 0.5;
    /** A smaller change is ignored, since breathing changes a small complex by a large fraction. */
    private static final double MIN_HEIGHT_CHANGE_MV = 0.3;

    /** A complex is an outlier if the lower of its height and the lead's median is below this ratio of the higher. */
    private static final double OUTLIER_HEIGHT_RATIO = 0.7;
    /** The beat is normal if its height in the other leads is this close to their medians; an ectopic beat's is not. */
    private static final double TYPICAL_HEIGHT_TOLERANCE_FRACTION = 0.15;

    /** Just below {@link Digitization#POOR}, since the change could be real. */
    private static final double OUTLIER_QUALITY = 0.4;

    /** A single other lead could be nearly perpendicular to the wave, or be the wrong one itself. */
    private static final int MIN_OTHER_LEADS = 2;

    private final List<double[]> leads;
    private final double rateHz;
    private final List<double[]> changes;
    private final List<BitSet> outliers;

    /** @param leads millivolts on the page's time axis, {@code NaN} where a lead was not traced */
    QrsConsistency(List<double[]> leads, double rateHz) {
        this.leads = leads;
        this.rateHz = rateHz;
        changes = leads.stream().map(this::changes).toList();
        outliers = IntStream.range(0, leads.size()).mapToObj(this::outlierBeats).toList();
    }

    /** Returns the quality of a range of samples, from 0 to 1. */
    double quality(int lead, int from, int to) {
        if (hasIsolatedSpike(lead, from, to)) {
            return ISOLATED_SPIKE_QUALITY;
        }
        return outliers.get(lead).get(from, Math.max(from, to)).isEmpty() ? 1 : OUTLIER_QUALITY;
    }

    boolean hasIsolatedSpike(int lead, int from, int to) {
        var own = part(changes.get(lead), from, to);
        int steepest = ArrayMath.indexOfMax(own);
        if (own.length == 0 || own[steepest] <= MIN_SPIKE_MV) {
            return false;
        }
        int at = from + steepest;
        // Where a column cuts a QRS, one lead can hold all that is left of it.
        var near = around(leads.get(lead), at, 2 * SPIKE_MS);
        if (Arrays.stream(near).anyMatch(Double::isNaN) && steepest < own.length / 2) {
            return false;
        }
        var others = othersAt(lead, at)
                .mapToDouble(other -> ArrayMath.quantile(around(changes.get(other), at, QRS_HALF_WIDTH_MS), 1))
                .toArray();
        return others.length >= MIN_OTHER_LEADS
                && ArrayMath.quantile(others, 1) < MIN_SPIKE_FRACTION_IN_OTHER_LEADS * own[steepest];
    }

    /**
     * Returns the beats that are far lower or higher than the lead's others, while they are normal in most other leads.
     */
    private BitSet outlierBeats(int lead) {
        var found = new BitSet();
        var beats = beats(lead);
        for (int beat : beats) {
            double height = height(lead, beat);
            double median = medianHeight(lead, beats, beat);
            if (Math.min(height, median) < OUTLIER_HEIGHT_RATIO * Math.max(height, median)
                    && Math.abs(height - median) > MIN_HEIGHT_CHANGE_MV) {
                var others = othersAt(lead, beat)
                        .mapToDouble(other -> Math.abs(height(other, beat) / medianHeight(other, beats, beat) - 1))
                        .toArray();
                found.set(
                        beat,
                        others.length >= MIN_OTHER_LEADS
                                && ArrayMath.median(others) < TYPICAL_HEIGHT_TOLERANCE_FRACTION);
            }
        }
        return found;
    }

    /** Returns the samples, within a lead's time range, at which the summed slope of all leads peaks. */
    private List<Integer> beats(int lead) {
        var own = leads.get(lead);
        var sum = new double[own.length];
        for (var each : changes) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += Double.isNaN(own[i]) ? 0 : each[i];
            }
        }
        var activity = ArrayMath.movingMean(sum, samples(QRS_HALF_WIDTH_MS));
        var beats = new ArrayList<Integer>();
        double threshold =
                MIN_BEAT_ACTIVITY_FRACTION * Arrays.stream(activity).max().orElse(0);
        int minDistance = samples(MIN_RR_MS);
        for (int at = ArrayMath.indexOfMax(activity);
                at < activity.length && activity[at] > threshold;
                at = ArrayMath.indexOfMax(activity)) {
            beats.add(at);
            Arrays.fill(activity, Math.max(0, at - minDistance), Math.min(activity.length, at + minDistance), 0);
        }
        return beats;
    }

    private double medianHeight(int lead, List<Integer> beats, int excluded) {
        return ArrayMath.median(beats, beat -> beat == excluded ? Double.NaN : height(lead, beat));
    }

    /** Returns a complex's peak-to-peak height, or {@code NaN} unless all of it was traced. */
    private double height(int lead, int beat) {
        var samples = Arrays.stream(around(leads.get(lead), beat, QRS_WINDOW_RADIUS_MS))
                .summaryStatistics();
        return samples.getCount() < 2L * samples(QRS_WINDOW_RADIUS_MS)
                ? Double.NaN
                : samples.getMax() - samples.getMin();
    }

    private IntStream othersAt(int lead, int at) {
        return IntStream.range(0, leads.size()).filter(other -> other != lead && !Double.isNaN(leads.get(other)[at]));
    }

    /** Returns the absolute change over {@link #SPIKE_MS} from each sample; 0 where the lead was not traced. */
    private double[] changes(double[] millivolts) {
        int span = samples(SPIKE_MS);
        return ArrayMath.tabulate(millivolts.length, i -> {
            double change = i + span < millivolts.length ? Math.abs(millivolts[i + span] - millivolts[i]) : 0;
            return Double.isNaN(change) ? 0 : change;
        });
    }

    private double[] around(double[] values, int at, double radiusMs) {
        return part(values, at - samples(radiusMs), at + samples(radiusMs));
    }

    private static double[] part(double[] values, int from, int to) {
        int start = ArrayMath.clamp(from, 0, values.length);
        return Arrays.copyOfRange(values, start, ArrayMath.clamp(to, start, values.length));
    }

    private int samples(double ms) {
        return Math.max(1, ArrayMath.round(ms * rateHz / 1000));
    }
}
