package org.fiducia.core.paper.layout;

import java.util.List;

/**
 * Where the columns of leads begin and end on the sheet, below the pixel.
 *
 * @param pitch from one column's start to the next one's
 * @param length of a column's trace; less than the pitch where the printer leaves gaps that take no time
 * @param end of the last column, which the page's edge may have cut short
 * @param bars where separators stand, as distances from a column's start; empty if there are none
 */
public record Columns(int count, double start, double pitch, double length, double end, List<Double> bars) {
    public double from(int column) {
        return start + column * pitch;
    }

    public double to(int column) {
        return Math.min(end, from(column) + length);
    }

    /** How much of a row that is not cut short lies to the right of the last column. */
    public double beyond() {
        return end - to(count - 1);
    }
}
