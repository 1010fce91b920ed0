package org.fiducia.core.paper.trace;

import java.util.stream.IntStream;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.InkMap;

/** Assigns ink pixels to rows. A pixel belongs to one row, to several, or to something other than a trace. */
public final class InkAssignment {
    private static final byte UNASSIGNED = 0;
    private static final byte SHARED = -1;
    private static final byte CLUTTER = -2;
    private static final byte NO_TRACE = -3;
    private static final byte EXPECTED_PATH = -4;

    /** Half a pen's width plus its blur. */
    private static final double STROKE_RADIUS_MM = 0.22;

    /** A lower wave is not sharp enough for its two flanks to merge below the peak. */
    private static final double MIN_SPIKE_HEIGHT_MM = 1.5;

    /** A spike's width is measured at most this far below its peak, where the flanks are still straight. */
    private static final double MAX_FLANK_DEPTH_MM = 5;

    /** Flanks that are closer than this look like one stroke. */
    private static final double MERGED_FLANKS_MM = 0.3;

    /** A real peak is rounded, and reaches this fraction of the way to where straight flanks would meet. */
    private static final double ROUNDED_PEAK_FRACTION = 0.7;

    /** How far similar beats differ along the time axis. */
    private static final double BEAT_TIME_VARIATION_MM = 0.1;

    /** How far similar beats differ in height. */
    private static final double BEAT_HEIGHT_VARIATION_MM = 0.5;

    /** Of a spike's height. Its width is measured above its foot, where the flanks spread out. */
    private static final double FLANK_DEPTH_FRACTION = 0.8;

    /** A spike's height is measured within this distance of its peak: 80 ms at 25 mm/s, which holds a QRS flank. */
    private static final int SPIKE_HALF_WIDTH_MM = 2;

    /** Of {@link #MERGED_FLANKS_MM}. It limits the extrapolation where the flanks are almost parallel. */
    private static final double MIN_FLANK_SPREAD_FRACTION = 0.5;

    private final InkMap ink;
    private final byte[] owners;

    public InkAssignment(InkMap ink) {
        this.ink = ink;
        this.owners = new byte[ink.width() * ink.height()];
    }

    /** Whether ink here may be another row's, or no trace at all. */
    boolean mayBelongElsewhere(int row, int x, int y) {
        byte owner = owners[x * ink.height() + y];
        return owner != UNASSIGNED && owner != row + 1;
    }

    boolean belongsToOtherRow(int row, int x, int y) {
        byte owner = owners[x * ink.height() + y];
        return owner > UNASSIGNED && owner != row + 1;
    }

    boolean isClutter(int x, int y) {
        return owners[x * ink.height() + y] == CLUTTER;
    }

    boolean isShared(int row, int x, int y) {
        return owners[x * ink.height() + y] == SHARED || belongsToOtherRow(row, x, y);
    }

    boolean isNoTrace(int x, int y) {
        return owners[x * ink.height() + y] == NO_TRACE;
    }

    /** Marks a box that certainly holds no trace, such as a letter's. */
    public void markNoTrace(PixelBox box) {
        mark(NO_TRACE, (int) box.left() - 1, (int) box.top() - 1, (int) box.right() + 1, (int) box.bottom() + 1);
    }

    /**
     * Within clutter, frees the path that a similar beat of the row takes, shifted by the lag and the vertical offset.
     */
    public void markExpectedPath(int row, Contour contour, PixelBox box, int lag, int yOffset) {
        int xMargin = Math.max(1, ink.pixels(BEAT_TIME_VARIATION_MM));
        int yMargin = ink.pixels(BEAT_HEIGHT_VARIATION_MM);
        for (int x = Math.max(0, (int) box.left()); x <= Math.min(ink.width() - 1, box.right() + 1); x++) {
            var near = IntStream.rangeClosed(x + lag - xMargin, x + lag + xMargin + 1)
                    .map(contour::entryY)
                    .summaryStatistics();
            int bottom = Math.min(ink.height() - 1, near.getMax() + yOffset + yMargin);
            for (int y = Math.max(0, near.getMin() + yOffset - yMargin); y <= bottom; y++) {
                if (isClutter(x, y)) {
                    owners[x * ink.height() + y] = EXPECTED_PATH;
                }
            }
        }
    }

    /** Marks a box that holds other print, and possibly a trace as well. */
    public void markClutter(PixelBox box) {
        mark(CLUTTER, (int) box.left(), (int) box.top(), (int) Math.ceil(box.right()), (int) Math.ceil(box.bottom()));
    }

    /** Assigns the ink along a contour to a row. */
    public void assignContour(int row, Contour contour) {
        int radius = ink.pixels(STROKE_RADIUS_MM);
        for (int x = contour.from(); x <= contour.to(); x++) {
            mark((byte) (row + 1), x - radius, contour.topY(x) - radius, x + radius, contour.bottomY(x) + radius);
        }
    }

    /** Assigns to a row the peaks that its contour stops short of, by extrapolating the flanks of each spike. */
    public void assignExtrapolatedPeaks(int row, Contour contour) {
        for (int x = contour.from() + 1; x <= contour.to(); x++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                if (direction * (contour.entryY(x) - contour.entryY(x - 1)) > 0) {
                    assignPeak(row, contour, x, direction);
                }
            }
        }
    }

    private void assignPeak(int row, Contour contour, int x, int direction) {
        int depth = Math.min(dropFromPeak(contour, x, -1, direction), dropFromPeak(contour, x, 1, direction));
        if (depth < ink.pixels(MIN_SPIKE_HEIGHT_MM)) {
            return;
        }
        double measured = Math.min(FLANK_DEPTH_FRACTION * depth, ink.pixels(MAX_FLANK_DEPTH_MM));
        double width =
                flankDistance(contour, x, -1, direction, measured) + flankDistance(contour, x, 1, direction, measured);
        double merged = MERGED_FLANKS_MM * ink.pixelsPerMm();
        double length = ROUNDED_PEAK_FRACTION
                * merged
                * measured
                / Math.max(width - merged, merged * MIN_FLANK_SPREAD_FRACTION);
        int radius = ink.pixels(STROKE_RADIUS_MM);
        int y = contour.entryY(x);
        int tip = y + direction * (int) length;
        mark((byte) (row + 1), x - radius - 1, Math.min(y, tip), x + radius, Math.max(y, tip));
    }

    /** Returns how far the contour drops on one side of a peak before it rises above the peak. */
    private int dropFromPeak(Contour contour, int x, int side, int direction) {
        int largest = 0;
        for (int step = 1; step <= ink.pixels(SPIKE_HALF_WIDTH_MM); step++) {
            int below = direction * (contour.entryY(x) - contour.entryY(x + side * step));
            if (below < 0) {
                break;
            }
            largest = Math.max(largest, below);
        }
        return largest;
    }

    private static double flankDistance(Contour contour, int x, int side, int direction, double depth) {
        int step = 1;
        while (direction * (contour.entryY(x) - contour.entryY(x + side * step)) < depth) {
            step++;
        }
        return step - 0.5;
    }

    private void mark(byte owner, int left, int top, int right, int bottom) {
        for (int x = Math.max(0, left); x <= Math.min(ink.width() - 1, right); x++) {
            for (int y = Math.max(0, top); y <= Math.min(ink.height() - 1, bottom); y++) {
                int at = x * ink.height() + y;
                boolean alone = owners[at] == UNASSIGNED || owners[at] == owner;
                owners[at] = owner <= CLUTTER || alone ? owner : SHARED;
            }
        }
    }
}
