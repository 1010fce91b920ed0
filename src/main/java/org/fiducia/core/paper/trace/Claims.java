package org.fiducia.core.paper.trace;

import java.util.stream.IntStream;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.Ink;

/** Whose ink is whose: that of one row, of several, or of something that is no trace. */
public final class Claims {
    private static final byte FREE = 0;
    private static final byte SHARED = -1;
    private static final byte CLUTTER = -2;
    private static final byte NO_TRACE = -3;

    /** A pen's half width and its blur. */
    private static final double REACH_MM = 0.22;

    /** A wave that stands out less than this has no tip that its flanks could hide. */
    private static final double LEAST_SPIKE_MM = 1.5;

    private static final double FLANKS_MEASURED_MM = 5;

    /** Flanks that are nearer to one another than this look like one stroke. */
    private static final double MERGED_MM = 0.3;

    /** A real peak is rounded, and reaches this share of the way to where straight flanks would meet. */
    private static final double ROUNDED_TIP = 0.7;

    /** How far one beat strays from another. */
    private static final double EXPECTED_ASIDE_MM = 0.1;

    private static final double EXPECTED_UPRIGHT_MM = 0.5;

    private final Ink ink;
    private final byte[] owners;

    public Claims(Ink ink) {
        this.ink = ink;
        this.owners = new byte[ink.width() * ink.height()];
    }

    /** Whether ink here may be another row's, or no trace at all. */
    boolean isForeign(int row, int x, int y) {
        byte owner = owners[x * ink.height() + y];
        return owner != FREE && owner != row + 1;
    }

    boolean isOfAnotherRow(int row, int x, int y) {
        byte owner = owners[x * ink.height() + y];
        return owner > FREE && owner != row + 1;
    }

    boolean isClutter(int x, int y) {
        return owners[x * ink.height() + y] == CLUTTER;
    }

    boolean isNoTrace(int x, int y) {
        return owners[x * ink.height() + y] == NO_TRACE;
    }

    /** For a box that surely holds no trace, such as a letter's. */
    public void markNoTrace(PixelBox box) {
        mark(NO_TRACE, (int) box.left() - 1, (int) box.top() - 1, (int) box.right() + 1, (int) box.bottom() + 1);
    }

    /** Within clutter, gives a row the way that another of its beats takes, moved by the lag and the drop. */
    public void expect(int row, Contour contour, PixelBox box, int lag, int drop) {
        int aside = Math.max(1, ink.pixels(EXPECTED_ASIDE_MM));
        int upright = ink.pixels(EXPECTED_UPRIGHT_MM);
        for (int x = Math.max(0, (int) box.left()); x <= Math.min(ink.width() - 1, box.right() + 1); x++) {
            var near = IntStream.rangeClosed(x + lag - aside, x + lag + aside + 1)
                    .map(contour::entry)
                    .summaryStatistics();
            int bottom = Math.min(ink.height() - 1, near.getMax() + drop + upright);
            for (int y = Math.max(0, near.getMin() + drop - upright); y <= bottom; y++) {
                if (isClutter(x, y)) {
                    owners[x * ink.height() + y] = SHARED;
                }
            }
        }
    }

    /** For a box that holds something else, and perhaps a trace as well. */
    public void markClutter(PixelBox box) {
        mark(CLUTTER, (int) box.left(), (int) box.top(), (int) Math.ceil(box.right()), (int) Math.ceil(box.bottom()));
    }

    /** Gives a row the ink along a contour. */
    public void claim(int row, Contour contour) {
        int reach = ink.pixels(REACH_MM);
        for (int x = contour.from(); x <= contour.to(); x++) {
            mark((byte) (row + 1), x - reach, contour.top(x) - reach, x + reach, contour.bottom(x) + reach);
        }
    }

    /** Gives a row the tips that its spikes must have, by the way their flanks close in, though it stops short of them. */
    public void claimTips(int row, Contour contour) {
        for (int x = contour.from() + 1; x <= contour.to(); x++) {
            for (int direction = -1; direction <= 1; direction += 2) {
                if (direction * (contour.entry(x) - contour.entry(x - 1)) > 0) {
                    claimTip(row, contour, x, direction);
                }
            }
        }
    }

    private void claimTip(int row, Contour contour, int x, int direction) {
        int depth = Math.min(fall(contour, x, -1, direction), fall(contour, x, 1, direction));
        if (depth < ink.pixels(LEAST_SPIKE_MM)) {
            return;
        }
        double measured = Math.min(0.8 * depth, ink.pixels(FLANKS_MEASURED_MM));
        double width = flank(contour, x, -1, direction, measured) + flank(contour, x, 1, direction, measured);
        double merged = MERGED_MM * ink.pixelsPerMm();
        double length = ROUNDED_TIP * merged * measured / Math.max(width - merged, merged / 2);
        int reach = ink.pixels(REACH_MM);
        int y = contour.entry(x);
        int tip = y + direction * (int) length;
        mark((byte) (row + 1), x - reach - 1, Math.min(y, tip), x + reach, Math.max(y, tip));
    }

    /** How far the contour falls away from a peak to one side, within 2 mm, before it rises above it. */
    private int fall(Contour contour, int x, int side, int direction) {
        int most = 0;
        for (int step = 1; step <= ink.pixels(2); step++) {
            int below = direction * (contour.entry(x) - contour.entry(x + side * step));
            if (below < 0) {
                break;
            }
            most = Math.max(most, below);
        }
        return most;
    }

    private static double flank(Contour contour, int x, int side, int direction, double depth) {
        int step = 1;
        while (direction * (contour.entry(x) - contour.entry(x + side * step)) < depth) {
            step++;
        }
        return step - 0.5;
    }

    private void mark(byte owner, int left, int top, int right, int bottom) {
        for (int x = Math.max(0, left); x <= Math.min(ink.width() - 1, right); x++) {
            for (int y = Math.max(0, top); y <= Math.min(ink.height() - 1, bottom); y++) {
                int at = x * ink.height() + y;
                boolean alone = owners[at] == FREE || owners[at] == owner;
                owners[at] = owner <= CLUTTER || alone ? owner : SHARED;
            }
        }
    }
}
