package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.ArrayList;
import java.util.List;

/**
 * Removes baseline wander with a spline through the level before each complex. A high-pass filter would distort the ST
 * segment and the T wave; the spline does not, since every knot lies at the same phase of its beat.
 */
final class BaselineWander {
    /** Relative to the R peak. A knot is the mean from here, about the end of the P wave. */
    private static final double KNOT_FROM_MS = -112;

    /** The mean ends here, just before the Q-onset. */
    private static final double KNOT_TO_MS = -64;

    private record Knot(double at, double millivolts) {
        double slopeTo(Knot other) {
            return other.at == at ? 0 : (other.millivolts - millivolts) / (other.at - at);
        }
    }

    private BaselineWander() {}

    /**
     * Each stretch between gaps has its own spline. A stretch without a knot is dropped, since its level is unknown.
     */
    static double[] remove(double[] millivolts, double[] peaks) {
        double[] corrected = millivolts.clone();
        int beat = 0;
        for (int from = 0, to = 0; from < corrected.length; from = ++to) {
            while (to < corrected.length && !Double.isNaN(corrected[to])) {
                to++;
            }
            var knots = new ArrayList<Knot>();
            for (; beat < peaks.length && (int) peaks[beat] + samples(KNOT_TO_MS) < to; beat++) {
                int last = (int) peaks[beat] + samples(KNOT_TO_MS);
                int first = Math.max(from, (int) peaks[beat] + samples(KNOT_FROM_MS));
                if (first <= last) {
                    knots.add(new Knot((first + last) / 2.0, GappedSamples.mean(millivolts, first, last)));
                }
            }
            subtract(knots, corrected, from, to);
        }
        return corrected;
    }

    private static void subtract(List<Knot> knots, double[] corrected, int from, int to) {
        int next = 0;
        for (int i = from; i < to; i++) {
            while (next < knots.size() && knots.get(next).at <= i) {
                next++;
            }
            corrected[i] -= knots.isEmpty() ? Double.NaN : levelAt(knots, next, i);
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
        double startSlope = knots.get(Math.max(0, next - 2)).slopeTo(after) - chord;
        double endSlope = before.slopeTo(knots.get(Math.min(last, next + 1))) - chord;
        double fraction = (sample - before.at) / span;
        return before.millivolts
                + span * fraction * (chord + (1 - fraction) * ((1 - fraction) * startSlope - fraction * endSlope));
    }
}
