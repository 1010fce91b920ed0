package org.fiducia.core.paper.trace;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;

/** A trace at subpixel resolution: its y on the rectified page at evenly spaced knots. */
@SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
public record Centreline(double left, double step, double[] heights) {
    /** The knot spacing of a centreline that is fitted to ink. It is in pixels, since they limit the detail. */
    public static final double FITTED_STEP_PIXELS = 0.5;

    /** The knot spacing of a centreline from a PDF, fine enough not to cut its corners. */
    static final double VECTOR_STEP_PIXELS = 0.05;

    /** A continuation is aligned with this length of the known trace. */
    private static final double MATCH_LENGTH_MM = 1.5;

    /** The rough lag comes from pixel contours, so it is refined within this range. */
    private static final double LAG_SEARCH_PIXELS = 1.5;

    /** Per squared pixel. Any lag fits a level trace, and then the rough lag must win. */
    private static final double LAG_CHANGE_COST = 0.15;

    /** The resolution of the refined lag. */
    private static final double LAG_STEP_PIXELS = 0.125;

    /** Converts a contour over the given columns. It is level where the contour does not reach. */
    static Centreline fromContour(Contour contour, int from, int to) {
        var heights = ArrayMath.tabulate(
                2 * (to - from + 1) + 1, i -> i % 2 == 0 ? contour.entryY(from + i / 2) : contour.midY(from + i / 2));
        return new Centreline(from - FITTED_STEP_PIXELS, FITTED_STEP_PIXELS, heights);
    }

    public int size() {
        return heights.length;
    }

    public double x(int knot) {
        return left + knot * step;
    }

    public double right() {
        return x(heights.length - 1);
    }

    public double heightAt(double x) {
        return ArrayMath.interpolate(heights, (x - left) / step);
    }

    /** Replaces the part beyond an edge, on one side, with the part about one lag away, aligned with the known part. */
    public Centreline continuedFromSimilarBeat(double edge, int side, int roughLag, double pixelsPerMm) {
        int count = ArrayMath.round(MATCH_LENGTH_MM * pixelsPerMm / step);
        double lag = roughLag;
        double yOffset = 0;
        double lowestError = Double.MAX_VALUE;
        for (double change = -LAG_SEARCH_PIXELS; change <= LAG_SEARCH_PIXELS; change += LAG_STEP_PIXELS) {
            double tried = roughLag + change;
            var offsets = ArrayMath.tabulate(
                    count, i -> heightAt(edge - side * i * step) - heightAt(edge - side * i * step + tried));
            double medianOffset = ArrayMath.median(offsets);
            double error = Arrays.stream(offsets)
                                    .map(each -> Math.abs(each - medianOffset))
                                    .sum()
                            / count
                    + LAG_CHANGE_COST * change * change;
            if (error < lowestError) {
                lowestError = error;
                lag = tried;
                yOffset = medianOffset;
            }
        }
        var joined = heights.clone();
        for (int knot = 0; knot < joined.length; knot++) {
            joined[knot] = side * (x(knot) - edge) > 0 ? heightAt(x(knot) + lag) + yOffset : heights[knot];
        }
        return new Centreline(left, step, joined);
    }
}
