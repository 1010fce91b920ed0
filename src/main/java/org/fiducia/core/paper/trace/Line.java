package org.fiducia.core.paper.trace;

import java.util.Arrays;
import org.fiducia.core.paper.numeric.Series;

/** A line below the pixel: its height on the sheet at knots that are a step apart. */
@SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
public record Line(double left, double step, double[] heights) {
    /** Of a line that is fitted to ink. */
    public static final double STEP = 0.5;

    /** Of a line that is taken from a PDF, whose corners must not be cut. */
    static final double EXACT_STEP = 0.05;

    private static final double JOINED_OVER_MM = 1.5;
    private static final double LAG_WITHIN_PIXELS = 1.5;

    /** Where the line is level any lag fits it, and the rough one must win. */
    private static final double COST_OF_OTHER_LAG = 0.15;

    /** Over the given columns, and level where the contour does not reach. */
    static Line along(Contour contour, int from, int to) {
        var heights = Series.of(
                2 * (to - from + 1) + 1, i -> i % 2 == 0 ? contour.entry(from + i / 2) : contour.middle(from + i / 2));
        return new Line(from - STEP, STEP, heights);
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
        return Series.at(heights, (x - left) / step);
    }

    /** Beyond an edge, on one side, the line runs as it does about a lag away, joined on where it is still known. */
    public Line continued(double edge, int side, int roughLag, double pixelsPerMm) {
        int count = Series.round(JOINED_OVER_MM * pixelsPerMm / step);
        double lag = roughLag;
        double drop = 0;
        double least = Double.MAX_VALUE;
        for (double change = -LAG_WITHIN_PIXELS; change <= LAG_WITHIN_PIXELS; change += 0.125) {
            double tried = roughLag + change;
            var drops =
                    Series.of(count, i -> heightAt(edge - side * i * step) - heightAt(edge - side * i * step + tried));
            double usual = Series.median(drops);
            double misfit =
                    Arrays.stream(drops).map(each -> Math.abs(each - usual)).sum() / count
                            + COST_OF_OTHER_LAG * change * change;
            if (misfit < least) {
                least = misfit;
                lag = tried;
                drop = usual;
            }
        }
        var joined = heights.clone();
        for (int knot = 0; knot < joined.length; knot++) {
            joined[knot] = side * (x(knot) - edge) > 0 ? heightAt(x(knot) + lag) + drop : heights[knot];
        }
        return new Line(left, step, joined);
    }
}
