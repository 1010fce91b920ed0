package org.fiducia.core.paper.trace;

import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/** A line from pixel to pixel: in each column it comes in at one height and leaves at another. */
public final class Contour {
    private final int from;
    private final int[] heights;

    /** @param heights one more than there are columns */
    Contour(int from, int[] heights) {
        this.from = from;
        this.heights = heights;
    }

    public int from() {
        return from;
    }

    /** The last column. */
    public int to() {
        return from + heights.length - 2;
    }

    /** Beyond its ends, as at them. */
    public int entry(int x) {
        return heights[Series.clamp(x - from, 0, heights.length - 1)];
    }

    public int exit(int x) {
        return entry(x + 1);
    }

    public int top(int x) {
        return Math.min(entry(x), exit(x));
    }

    public int bottom(int x) {
        return Math.max(entry(x), exit(x));
    }

    public double middle(int x) {
        return (entry(x) + exit(x)) / 2.0;
    }

    /** Whether it is off the ink, and no grid line could hide any there. */
    public boolean isInGap(Ink ink, int x) {
        return !isOnInk(ink, x) && !ink.isHidden(x, exit(x));
    }

    public boolean isOnInk(Ink ink, int x) {
        return ink.isInk(x, entry(x)) || ink.isInk(x, exit(x));
    }
}
