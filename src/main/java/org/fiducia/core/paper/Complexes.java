package org.fiducia.core.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.numeric.Series;

/**
 * What the heart does shows in every lead at once. A spike in one lead alone is a scratch or a grid line, and a complex
 * whose height has changed in one alone has lost its peak under a dark grid line, or run on along it.
 */
final class Complexes {
    private static final double SPIKE_MV = 0.3;
    private static final double SPIKE_MS = 12;
    private static final double SAME_WAVE_MS = 60;
    private static final double LEAST_SHARE_OF_SPIKE = 0.2;
    private static final double LONE_SPIKE_QUALITY = 0.2;
    private static final double SHORTEST_BEAT_MS = 250;
    /** To either side of its middle, with room for a pacemaker's spike. */
    private static final double COMPLEX_MS = 100;
    /** Of the most that all leads together move; T waves stay below it. */
    private static final double LEAST_SHARE_OF_BEAT = 0.5;
    /** Breathing changes a small complex by a large share. */
    private static final double LEAST_CHANGE_MV = 0.3;

    /** The lower of two heights, as a share of the higher. */
    private static final double ODD_BELOW = 0.7;
    /** A beat is a usual one in a lead whose complex is within this share of its others. */
    private static final double USUAL_WITHIN = 0.15;

    private static final double ODD_QUALITY = 0.4;

    private final List<double[]> leads;
    private final double rateHz;
    private final List<double[]> changes;
    private final List<BitSet> odd;

    /** @param leads millivolts on the page's clock, {@code NaN} where a lead was not read */
    Complexes(List<double[]> leads, double rateHz) {
        this.leads = leads;
        this.rateHz = rateHz;
        changes = leads.stream().map(this::changes).toList();
        odd = IntStream.range(0, leads.size()).mapToObj(this::oddBeats).toList();
    }

    /** From 0 to 1, for the samples from one up to another. */
    double quality(int lead, int from, int to) {
        if (hasLoneSpike(lead, from, to)) {
            return LONE_SPIKE_QUALITY;
        }
        return odd.get(lead).get(from, Math.max(from, to)).isEmpty() ? 1 : ODD_QUALITY;
    }

    private boolean hasLoneSpike(int lead, int from, int to) {
        var own = part(changes.get(lead), from, to);
        int steepest = Series.indexOfMax(own);
        if (own.length == 0 || own[steepest] <= SPIKE_MV) {
            return false;
        }
        int at = from + steepest;
        var others = othersAt(lead, at)
                .mapToDouble(other -> Series.quantile(around(changes.get(other), at, SAME_WAVE_MS), 1))
                .toArray();
        return others.length >= 2 && Series.quantile(others, 1) < LEAST_SHARE_OF_SPIKE * own[steepest];
    }

    /** The samples at which the lead's complex is far lower or higher than its others, though most other leads' are as usual. */
    private BitSet oddBeats(int lead) {
        var found = new BitSet();
        var beats = beats(lead);
        for (int beat : beats) {
            double height = height(lead, beat);
            double usual = usualHeight(lead, beats, beat);
            if (Math.min(height, usual) < ODD_BELOW * Math.max(height, usual)
                    && Math.abs(height - usual) > LEAST_CHANGE_MV) {
                var others = othersAt(lead, beat)
                        .mapToDouble(other -> Math.abs(height(other, beat) / usualHeight(other, beats, beat) - 1))
                        .toArray();
                found.set(beat, others.length >= 2 && Series.median(others) < USUAL_WITHIN);
            }
        }
        return found;
    }

    /** The samples, within a lead, around which all leads together move most. */
    private List<Integer> beats(int lead) {
        var own = leads.get(lead);
        var sum = new double[own.length];
        for (var each : changes) {
            for (int i = 0; i < sum.length; i++) {
                sum[i] += Double.isNaN(own[i]) ? 0 : each[i];
            }
        }
        var activity = Series.movingMean(sum, samples(SAME_WAVE_MS));
        var beats = new ArrayList<Integer>();
        double least = LEAST_SHARE_OF_BEAT * Arrays.stream(activity).max().orElse(0);
        int apart = samples(SHORTEST_BEAT_MS);
        for (int at = Series.indexOfMax(activity);
                at < activity.length && activity[at] > least;
                at = Series.indexOfMax(activity)) {
            beats.add(at);
            Arrays.fill(activity, Math.max(0, at - apart), Math.min(activity.length, at + apart), 0);
        }
        return beats;
    }

    private double usualHeight(int lead, List<Integer> beats, int without) {
        return Series.median(beats, beat -> beat == without ? Double.NaN : height(lead, beat));
    }

    /** {@code NaN} unless the whole complex was read. */
    private double height(int lead, int beat) {
        var samples = Arrays.stream(around(leads.get(lead), beat, COMPLEX_MS)).summaryStatistics();
        return samples.getCount() < 2L * samples(COMPLEX_MS) ? Double.NaN : samples.getMax() - samples.getMin();
    }

    private IntStream othersAt(int lead, int at) {
        return IntStream.range(0, leads.size()).filter(other -> other != lead && !Double.isNaN(leads.get(other)[at]));
    }

    /** How far a lead moves within a spike's time from each sample on; 0 where it was not read. */
    private double[] changes(double[] millivolts) {
        int span = samples(SPIKE_MS);
        return Series.of(millivolts.length, i -> {
            double change = i + span < millivolts.length ? Math.abs(millivolts[i + span] - millivolts[i]) : 0;
            return Double.isNaN(change) ? 0 : change;
        });
    }

    private double[] around(double[] values, int at, double reachMs) {
        return part(values, at - samples(reachMs), at + samples(reachMs));
    }

    private static double[] part(double[] values, int from, int to) {
        int start = Series.clamp(from, 0, values.length);
        return Arrays.copyOfRange(values, start, Series.clamp(to, start, values.length));
    }

    private int samples(double ms) {
        return Math.max(1, Series.round(ms * rateHz / 1000));
    }
}
