package org.fiducia.core.paper.trace;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.BandedSystem;
import org.fiducia.core.paper.numeric.Series;

/** A line drawn with a pen, laid over the ink that it is meant to explain. */
final class Drawing {
    private static final double SIDEWAYS_FREEDOM_MM = 0.15;
    private static final double UPRIGHT_FREEDOM_MM = 0.27;

    /** A stroke of this slope is drawn halfway between a level and a steep one. */
    private static final double STEEP_SLOPE = 1.5;

    /** Ink that is less than this share of what the pen should leave has faded. */
    private static final double FADED_BELOW = 0.8;

    private static final double MOST_FADING = 8;
    private static final double ROUNDING_PIXELS = 0.01;

    private final Band band;
    private final float[] seen;
    private final float[] visibility;
    private final boolean[] foreign;
    private final float[] distances;
    private final int[] segments;
    private final float[] shares;
    private final float[] sides;
    private final float[] misfit;
    /** The pixels within reach of the line as it was last placed. */
    private final int[] reached;

    private int reachedCount;
    private double[] steepness = {};

    /** @param foreignAt tells where ink may be something else's, so that only bare paper there says anything */
    Drawing(Ink ink, Line line, Pen pen, Foreign foreignAt) {
        double spread = pen.radius() + 2 * pen.blur();
        int sideways = Series.round(spread + SIDEWAYS_FREEDOM_MM * ink.pixelsPerMm());
        int upright = Series.round(spread + UPRIGHT_FREEDOM_MM * ink.pixelsPerMm());
        band = new Band(line, sideways, upright, ink.width(), ink.height());
        seen = new float[band.size()];
        visibility = new float[band.size()];
        foreign = new boolean[band.size()];
        distances = new float[band.size()];
        segments = new int[band.size()];
        reached = new int[band.size()];
        shares = new float[band.size()];
        sides = new float[band.size()];
        misfit = new float[band.size()];
        for (int x = band.left(); x <= band.right(); x++) {
            for (int y = band.top(x); y <= band.bottom(x); y++) {
                int at = band.origin(x) + y;
                seen[at] = ink.excess(x, y);
                visibility[at] = ink.visibility(x, y);
                foreign[at] = foreignAt.test(x, y);
            }
        }
    }

    interface Foreign {
        boolean test(int x, int y);
    }

    /** The nearest height within the drawing. Beyond it no bare paper would push a knot back, and a peak could be invented. */
    double keptInSight(double x, double height) {
        int column = Series.clamp((int) x, band.left(), band.right());
        return Series.clamp(height, band.top(column), band.bottom(column));
    }

    /** Finds for each pixel within reach the nearest point of the line. */
    void place(Line line, double reach) {
        Arrays.fill(distances, (float) (reach * reach));
        Arrays.fill(segments, -1);
        var heights = line.heights();
        var climbs = Series.of(heights.length - 1, i -> Math.abs(heights[i + 1] - heights[i]) / Line.STEP);
        var slopes = Series.movingMean(climbs, 2);
        steepness = Series.of(slopes.length, i -> 1 - 1 / (1 + Series.square(slopes[i] / STEEP_SLOPE)));
        for (int segment = 0; segment < climbs.length; segment++) {
            // A pixel lies square to the line from its nearest point, so beside level parts few need a look.
            double aside = reach;
            if (segment > 0 && segment < climbs.length - 1) {
                double slope = Math.max(climbs[segment], Math.max(climbs[segment - 1], climbs[segment + 1]));
                aside = Math.min(reach, reach * slope + ROUNDING_PIXELS);
            }
            placeSegment(line, segment, (float) reach, (float) aside);
        }
        reachedCount = 0;
        for (int at = 0; at < segments.length; at++) {
            if (segments[at] >= 0) {
                reached[reachedCount++] = at;
                distances[at] = (float) Math.sqrt(distances[at]);
            }
        }
    }

    private void placeSegment(Line line, int segment, float reach, float aside) {
        float left = (float) line.x(segment);
        float start = (float) line.heights()[segment];
        float end = (float) line.heights()[segment + 1];
        float run = (float) Line.STEP;
        float rise = end - start;
        float perLength = 1 / (run * run + rise * rise);
        int highest = (int) ((start < end ? start : end) - reach) + 1;
        int lowest = (int) ((start < end ? end : start) + reach);
        int last = Math.min(band.right(), (int) (left + run + aside));
        for (int x = Math.max(band.left(), (int) (left - aside) + 1); x <= last; x++) {
            int origin = band.origin(x);
            int bottom = Math.min(lowest, band.bottom(x));
            for (int y = Math.max(highest, band.top(x)); y <= bottom; y++) {
                float share = ((x - left) * run + (y - start) * rise) * perLength;
                share = share < 0 ? 0 : share > 1 ? 1 : share;
                float across = x - left - share * run;
                float down = y - start - share * rise;
                float squared = across * across + down * down;
                if (squared < distances[origin + y]) {
                    distances[origin + y] = squared;
                    segments[origin + y] = segment;
                    shares[origin + y] = share;
                    sides[origin + y] = down;
                }
            }
        }
    }

    /** After the line is placed, darkens the ink where it is far fainter than the pen, so that the line stays on it. */
    void makeUpForFading(Pen pen, int radius) {
        int columns = band.right() - band.left() + 1;
        var found = Series.smoothed(
                Series.of(columns, i -> sum(band.left() + i, at -> segments[at] < 0 ? 0 : seen[at])), radius);
        var drawn = Series.smoothed(
                Series.of(
                        columns, i -> sum(band.left() + i, at -> segments[at] < 0 ? 0 : visibility[at] * ink(pen, at))),
                radius);
        for (int x = band.left(); x <= band.right(); x++) {
            double gain = Math.min(
                    MOST_FADING, FADED_BELOW * drawn[x - band.left()] / Math.max(1e-3, found[x - band.left()]));
            for (int at = band.origin(x) + band.top(x); gain > 1 && at <= band.origin(x) + band.bottom(x); at++) {
                seen[at] = (float) Math.max(seen[at], Math.min(gain * seen[at], pen.darkness()));
            }
        }
    }

    private double sum(int x, IntToDoubleFunction value) {
        double sum = 0;
        for (int at = band.origin(x) + band.top(x); at <= band.origin(x) + band.bottom(x); at++) {
            sum += value.applyAsDouble(at);
        }
        return sum;
    }

    private double ink(Pen pen, int at) {
        return darkness(pen, at) * Series.clamp(inside(pen, at), 0, 1);
    }

    /** Draws the placed line and returns the sum of the squared differences from the ink. */
    double compare(Pen pen) {
        Arrays.fill(misfit, 0);
        for (int i = 0; i < reachedCount; i++) {
            misfit[reached[i]] = (float) ink(pen, reached[i]);
        }
        band.blur(misfit, pen.kernel());
        double sum = 0;
        for (int at = 0; at < misfit.length; at++) {
            float difference = seen[at] - visibility[at] * misfit[at];
            difference = foreign[at] && difference > 0 ? 0 : difference;
            misfit[at] = visibility[at] * difference;
            sum += difference * difference;
        }
        return sum;
    }

    private double inside(Pen pen, int at) {
        double radius = pen.levelRadius() + steepness[segments[at]] * (pen.steepRadius() - pen.levelRadius());
        return radius + 0.5 - distances[at];
    }

    private double darkness(Pen pen, int at) {
        return pen.darkness() + steepness[segments[at]] * (pen.steepDarkness() - pen.darkness());
    }

    /** After a comparison, tells how each pixel on the stroke's edge would have the knots move. */
    void pull(Pen pen, BandedSystem moves) {
        var kernel = pen.kernel();
        band.blur(misfit, kernel);
        // An edge that moves shows less the more it is blurred.
        double sharpness = -kernel[0] * kernel[0];
        for (float weight : kernel) {
            sharpness += 2 * weight * weight;
        }
        var factors = new double[2];
        for (int i = 0; i < reachedCount; i++) {
            int at = reached[i];
            double inside = inside(pen, at);
            if (distances[at] > 0 && inside > 0 && inside < 1) {
                double effect = darkness(pen, at) * sides[at] / distances[at];
                double weight = sharpness * (0.1 + 0.9 * Series.square(visibility[at]));
                factors[0] = effect * (1 - shares[at]);
                factors[1] = effect * shares[at];
                moves.observe(segments[at], factors, misfit[at] / weight, weight);
            }
        }
    }
}
