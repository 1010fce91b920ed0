package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.trace.Contour;

/**
 * Finds the same phase of a similar beat elsewhere in a column, by comparing all rows together. That beat predicts the
 * trace where a label or a separator bar covers it.
 */
public final class SimilarBeatFinder {
    /** The compared window extends this far to either side, enough to include a P or a T wave. */
    private static final double CONTEXT_MM = 7;

    /** 240 ms at 25 mm/s. At a smaller lag the window matches itself and not another beat. */
    private static final double MIN_LAG_MM = 6;

    /** About the width of a column of a 3x4 page. */
    private static final double MAX_LAG_MM = 65;
    /** The step of the first search: much less than the width of a QRS. */
    private static final double COARSE_STEP_MM = 0.25;

    /** The ends of a column are left out, since separator bars are printed there. */
    private static final double COLUMN_MARGIN_MM = 0.7;

    /** A similar beat differs by less than this fraction of the waves' own size. Unrelated signals give about 1. */
    private static final double MAX_DIFFERENCE_FRACTION = 0.55;

    /** A lead that shows less than a third of the window at both places is left out, since it could match by chance. */
    private static final int MAX_WINDOW_TO_OVERLAP_RATIO = 3;

    /** Contours that vary by less than their rounding are flat, and match anywhere. */
    private static final int MIN_SIGNAL_PIXELS = 1;

    private record LeadContour(Contour contour, int from, int to) {}

    private SimilarBeatFinder() {}

    /**
     * Returns the lag in pixels at which the signal is most similar to the pixel columns from {@code left} to {@code
     * right}.
     *
     * @return empty if nothing is similar, as for an ectopic beat
     */
    public static OptionalInt findLag(
            InkMap ink, LeadArrangement arrangement, LeadArrangement.Place place, int left, int right) {
        int margin = ink.pixels(COLUMN_MARGIN_MM);
        var leads = arrangement.places().stream()
                .filter(other -> other.rhythmStrip() || other.column() == place.column())
                .map(other ->
                        new LeadContour(other.row().contour(), (int) other.from() + margin, (int) other.to() - margin))
                .toList();
        int from = left - ink.pixels(CONTEXT_MM);
        int to = right + ink.pixels(CONTEXT_MM);
        int minLag = Math.max((int) place.from() + margin - left, -ink.pixels(MAX_LAG_MM));
        int maxLag = Math.min((int) place.to() - margin - right, ink.pixels(MAX_LAG_MM));
        IntToDoubleFunction difference =
                lag -> Math.abs(lag) < ink.pixels(MIN_LAG_MM) ? 1 : relativeDifference(leads, from, to, lag);
        int step = Math.max(1, ink.pixels(COARSE_STEP_MM));
        int coarse = best(minLag, maxLag, step, difference);
        int lag = best(Math.max(minLag, coarse - step), Math.min(maxLag, coarse + step), 1, difference);
        return minLag <= maxLag && difference.applyAsDouble(lag) < MAX_DIFFERENCE_FRACTION
                ? OptionalInt.of(lag)
                : OptionalInt.empty();
    }

    private static int best(int minLag, int maxLag, int step, IntToDoubleFunction difference) {
        var fits = ArrayMath.tabulate(
                Math.max(0, maxLag - minLag) / step + 1, i -> -difference.applyAsDouble(minLag + i * step));
        return minLag + step * ArrayMath.indexOfMax(fits);
    }

    /** Returns the spread of the differences divided by that of the signals, both about their means. */
    private static double relativeDifference(List<LeadContour> leads, int from, int to, int lag) {
        double differences = 0;
        double sizes = Double.MIN_NORMAL;
        for (var lead : leads) {
            int first = Math.max(from, Math.max(lead.from, lead.from - lag));
            int last = Math.min(to, Math.min(lead.to, lead.to - lag));
            if (MAX_WINDOW_TO_OVERLAP_RATIO * (last - first) < to - from) {
                continue;
            }
            long here = 0;
            long there = 0;
            long squares = 0;
            long products = 0;
            for (int x = first; x <= last; x++) {
                long one = lead.contour.entryY(x);
                long other = lead.contour.entryY(x + lag);
                here += one;
                there += other;
                squares += one * one + other * other;
                products += one * other;
            }
            double count = last - first + 1;
            // Square roots are summed, so that one wrongly traced row does not outweigh the others.
            differences +=
                    Math.sqrt(Math.max(0, squares - 2 * products - ArrayMath.square((double) here - there) / count));
            sizes += Math.sqrt(Math.max(0, squares - (here * here + there * there) / count));
        }
        return sizes > MIN_SIGNAL_PIXELS ? differences / sizes : 1;
    }
}
