package org.fiducia.core.paper.layout;

import java.util.List;

/**
 * Where the columns of leads begin and end on the rectified page, in fractional pixels.
 *
 * @param pitch from one column's start to the next one's
 * @param length of a column's trace; less than the pitch if the printer leaves gaps that represent no time
 * @param end of the last column, which the page's edge may have cut off
 * @param barEdges the left and right edge of a separator bar, relative to a column's start; empty if there are no bars
 * @param duration the time from one column's start to the next one's, as pixels of paper
 */
public record ColumnPositions(
        int count, double start, double pitch, double length, double end, List<Double> barEdges, double duration) {
    ColumnPositions(int count, double start, double pitch, double length, double end) {
        this(count, start, pitch, length, end, List.of(), length);
    }

    public double from(int column) {
        return start + column * pitch;
    }

    public double to(int column) {
        return Math.min(end, from(column) + length);
    }

    /** Returns how far the rows extend to the right of the last column. */
    public double widthBeyondLastColumn() {
        return end - to(count - 1);
    }
}
