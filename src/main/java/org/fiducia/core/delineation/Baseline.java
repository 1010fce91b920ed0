package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;

import java.util.ArrayList;
import java.util.List;

/**
 * Removes wander with a spline through the level before each complex. A high-pass filter would bend the ST segment and
 * the T wave; this does not, since every knot lies at the same point of its cycle.
 */
final class Baseline {
    private static final int KNOT_FROM = samples(-112);
    private static final int KNOT_TO = samples(-64);

    private record Knot(double at, double millivolts) {
        double slopeTo(Knot other) {
            return other.at == at ? 0 : (other.millivolts - millivolts) / (other.at - at);
        }
    }

    private Baseline() {}

    /** Each stretch between gaps has its own spline; one that holds no knot is dropped, as its level is unknown. */
    static double[] remove(double[] millivolts, double[] peaks) {
        double[] levelled = millivolts.clone();
        int beat = 0;
        for (int from = 0, to = 0; from < levelled.length; from = ++to) {
            while (to < levelled.length && !Double.isNaN(levelled[to])) {
                to++;
            }
            var knots = new ArrayList<Knot>();
            for (; beat < peaks.length && (int) peaks[beat] + KNOT_TO < to; beat++) {
                int last = (int) peaks[beat] + KNOT_TO;
                int first = Math.max(from, (int) peaks[beat] + KNOT_FROM);
                if (first <= last) {
                    knots.add(new Knot((first + last) / 2.0, Series.mean(millivolts, first, last)));
                }
            }
            subtract(knots, levelled, from, to);
        }
        return levelled;
    }

    private static void subtract(List<Knot> knots, double[] levelled, int from, int to) {
        int next = 0;
        for (int i = from; i < to; i++) {
            while (next < knots.size() && knots.get(next).at <= i) {
                next++;
            }
            levelled[i] -= knots.isEmpty() ? Double.NaN : levelAt(knots, next, i);
        }
    }

    private static double levelAt(List<Knot> knots, int next, int sample) {
        int last = knots.size() - 1;
        if (next == 0 || next > last) {
            return knots.get(Math.min(next, last)).millivolts;
        }
        var before = knots.get(next - 1);
        var after = knots.get(next);
        double span = after.at - before.at;
        double chord = before.slopeTo(after);
        double leaving = knots.get(Math.max(0, next - 2)).slopeTo(after) - chord;
        double arriving = before.slopeTo(knots.get(Math.min(last, next + 1))) - chord;
        double share = (sample - before.at) / span;
        return before.millivolts + span * share * (chord + (1 - share) * ((1 - share) * leaving - share * arriving));
    }
}
