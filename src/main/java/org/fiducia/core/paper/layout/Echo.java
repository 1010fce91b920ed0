package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.Contour;

/**
 * Finds where else in a column the heart did the same as at a given place, judging by all rows together. That other
 * beat tells what to expect where a label or a bar lies over a lead.
 */
public final class Echo {
    /** Enough to hold a P or a T wave beside the place. */
    private static final double CONTEXT_MM = 7;

    /** Nearer than this, a place is like itself and not like another beat. */
    private static final double LEAST_LAG_MM = 6;

    private static final double MOST_LAG_MM = 65;
    /** Less than a QRS is wide. */
    private static final double ROUGH_STEP_MM = 0.25;

    private static final double COLUMN_MARGIN_MM = 0.7;

    /** Another beat differs by less than this share of the waves' own size. */
    private static final double MOST_MISFIT = 0.55;

    private record Witness(Contour contour, int from, int to) {}

    private Echo() {}

    /**
     * The lag, in pixels, of the best likeness to the columns of pixels from {@code left} to {@code right}.
     *
     * @return empty if nothing is like them, as with an extra beat
     */
    public static OptionalInt lag(Ink ink, Arrangement arrangement, Arrangement.Place place, int left, int right) {
        int margin = ink.pixels(COLUMN_MARGIN_MM);
        var witnesses = arrangement.places().stream()
                .filter(other -> other.strip() || other.column() == place.column())
                .map(other -> new Witness(
                        other.row().contour(),
                        (int) arrangement.from(other) + margin,
                        (int) arrangement.to(other) - margin))
                .toList();
        int from = left - ink.pixels(CONTEXT_MM);
        int to = right + ink.pixels(CONTEXT_MM);
        int least = Math.max((int) arrangement.from(place) + margin - left, -ink.pixels(MOST_LAG_MM));
        int most = Math.min((int) arrangement.to(place) - margin - right, ink.pixels(MOST_LAG_MM));
        IntToDoubleFunction misfit =
                lag -> Math.abs(lag) < ink.pixels(LEAST_LAG_MM) ? 1 : misfit(witnesses, from, to, lag);
        int step = Math.max(1, ink.pixels(ROUGH_STEP_MM));
        int rough = best(least, most, step, misfit);
        int lag = best(Math.max(least, rough - step), Math.min(most, rough + step), 1, misfit);
        return least <= most && misfit.applyAsDouble(lag) < MOST_MISFIT ? OptionalInt.of(lag) : OptionalInt.empty();
    }

    private static int best(int least, int most, int step, IntToDoubleFunction misfit) {
        var fits = Series.of(Math.max(0, most - least) / step + 1, i -> -misfit.applyAsDouble(least + i * step));
        return least + step * Series.indexOfMax(fits);
    }

    /** The spread of the differences over that of the signals, both about their means. */
    private static double misfit(List<Witness> witnesses, int from, int to, int lag) {
        double differences = 0;
        double sizes = Double.MIN_NORMAL;
        for (var witness : witnesses) {
            int first = Math.max(from, Math.max(witness.from, witness.from - lag));
            int last = Math.min(to, Math.min(witness.to, witness.to - lag));
            if (3 * (last - first) < to - from) {
                continue;
            }
            long here = 0;
            long there = 0;
            long squares = 0;
            long products = 0;
            for (int x = first; x <= last; x++) {
                long one = witness.contour.entry(x);
                long other = witness.contour.entry(x + lag);
                here += one;
                there += other;
                squares += one * one + other * other;
                products += one * other;
            }
            double count = last - first + 1;
            // Roots, so that one row that went astray does not outweigh the others.
            differences +=
                    Math.sqrt(Math.max(0, squares - 2 * products - Series.square((double) here - there) / count));
            sizes += Math.sqrt(Math.max(0, squares - (here * here + there * there) / count));
        }
        return sizes > 1 ? differences / sizes : 1;
    }
}
