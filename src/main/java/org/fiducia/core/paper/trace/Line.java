package org.fiducia.core.paper.trace;

import org.fiducia.core.paper.numeric.Series;

/** A line below the pixel: its height on the sheet at knots that are a step apart. */
@SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
public record Line(double left, double step, double[] heights) {
    /** Of a line that is fitted to ink. */
    public static final double STEP = 0.5;

    /** Of a line that is taken from a PDF, whose corners must not be cut. */
    static final double EXACT_STEP = 0.05;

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
}
