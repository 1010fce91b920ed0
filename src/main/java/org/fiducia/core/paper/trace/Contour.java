package org.fiducia.core.paper.trace;

import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.InkMap;

/** A path at pixel resolution. It enters each pixel column at one y and leaves it at another. */
public final class Contour {
    private final int from;
    private final int[] heights;

    /** @param heights the y at each column boundary, so one more than there are columns */
    Contour(int from, int[] heights) {
        this.from = from;
        this.heights = heights;
    }

    public int from() {
        return from;
    }

    /** Returns the last column. */
    public int to() {
        return from + heights.length - 2;
    }

    /** Returns the y at which the path enters a column. Beyond either end it returns that end's y. */
    public int entryY(int x) {
        return heights[ArrayMath.clamp(x - from, 0, heights.length - 1)];
    }

    public int exitY(int x) {
        return entryY(x + 1);
    }

    public int topY(int x) {
        return Math.min(entryY(x), exitY(x));
    }

    public int bottomY(int x) {
        return Math.max(entryY(x), exitY(x));
    }

    public double midY(int x) {
        return (entryY(x) + exitY(x)) / 2.0;
    }

    /** Whether the path is off the ink at a column, and no grid line could hide ink there. */
    public boolean isInGap(InkMap ink, int x) {
        return !isOnInk(ink, x) && !ink.isHidden(x, exitY(x));
    }

    public boolean isOnInk(InkMap ink, int x) {
        return ink.isInk(x, entryY(x)) || ink.isInk(x, exitY(x));
    }
}
