package org.fiducia.core.paper.ink;

import java.util.BitSet;
import org.fiducia.core.paper.numeric.Series;

/** What is printed on a sheet besides its grid. */
public final class Ink {
    /** Above this share of the ink's darkness, noise is blurred away before ink is looked for. */
    private static final double MOST_NOISE = 0.22;

    private static final int MOST_BLURS = 3;

    /** Steep strokes can be far fainter than the baseline; less than this share of it is never taken for ink. */
    private static final double FAINTEST_INK = 0.1;

    /** From the faintest that may be ink to what surely is, as a share of the ink's darkness. */
    private static final double DOUBT = 0.2;

    /** A grid line is not equally dark all along, so this share of its darkness proves nothing. */
    private static final double UNEVEN_GRID = 0.15;

    /** A grid darker than this share of the ink hides what lies under it. */
    private static final double HIDING_GRID = 0.7;

    private static final double WIDEST_GRID_LINE_MM = 0.35;
    private static final double RIDGE_RADIUS_MM = 0.12;
    private static final double RIDGE_FLANK_MM = 0.6;

    /** In levels of 255: a page whose darkest print is fainter than this is blank. */
    private static final int BLANK_BELOW = 20;

    private static final int SURE = 100;

    private final Frame frame;
    private final int height;
    private final Contrast sharp;
    private final Contrast calm;
    private final int hidingGrid;
    private final byte[] evidence;
    private final BitSet ridges;

    public Ink(Sheet sheet, boolean hasGrid) {
        frame = sheet.frame();
        height = frame.height();
        var grid = hasGrid ? GridPattern.of(sheet) : new byte[sheet.darkness().length];
        sharp = Contrast.of(sheet.darkness(), grid, height);
        calm = calmed(sharp);
        hidingGrid = (int) (HIDING_GRID * calm.ink());
        evidence = new byte[grid.length];
        ridges = new BitSet(grid.length);
        weighEvidence();
        markRidgesAndFillHidden();
    }

    private static Contrast calmed(Contrast sharp) {
        var calm = sharp;
        for (int blurs = 0; blurs < MOST_BLURS && calm.noise() > MOST_NOISE * calm.ink(); blurs++) {
            var blurred = calm.blurred();
            if (blurred.noise() / blurred.ink() > 0.85 * calm.noise() / calm.ink()) {
                break;
            }
            calm = blurred;
        }
        return calm;
    }

    private void weighEvidence() {
        var darkness = calm.darkness();
        var grid = calm.grid();
        int least = (int) Math.max(FAINTEST_INK * calm.ink(), 0.6 * calm.noise());
        double uneven = UNEVEN_GRID;
        double doubt = DOUBT * calm.ink();
        for (int at = height; at < evidence.length - height; at++) {
            int excess = (darkness[at] & 0xFF) - (grid[at] & 0xFF) - least;
            if (excess > 0) {
                int gridNear = Math.max(
                        Math.max(grid[at - 1] & 0xFF, grid[at + 1] & 0xFF),
                        Math.max(grid[at - height] & 0xFF, grid[at + height] & 0xFF));
                evidence[at] = (byte) (SURE * Series.ramp(excess - uneven * gridNear, 0, doubt));
            }
        }
    }

    private void markRidgesAndFillHidden() {
        int radius = Math.max(1, pixels(RIDGE_RADIUS_MM));
        int flank = Math.max(radius + 2, pixels(RIDGE_FLANK_MM));
        int across = Math.max(2, pixels(WIDEST_GRID_LINE_MM));
        var seen = evidence.clone();
        var grid = calm.grid();
        for (int at = flank * height; at < evidence.length - flank * height; at++) {
            if ((grid[at] & 0xFF) > hidingGrid) {
                int level = Math.min(seen[at - across * height], seen[at + across * height]);
                int upright = Math.min(seen[at - across], seen[at + across]);
                evidence[at] = (byte) Math.max(seen[at], Math.max(level, upright));
            }
            if (seen[at] > 0 && isRidge(at, radius, flank)) {
                ridges.set(at);
            }
        }
    }

    private boolean isRidge(int at, int radius, int flank) {
        int here = excessAround(at, radius);
        return here > excessAround(at - height, radius)
                && here >= excessAround(at + height, radius)
                && 2 * Math.min(excess(at - flank * height), excess(at + flank * height)) < excess(at);
    }

    private int excessAround(int at, int radius) {
        int sum = 0;
        for (int step = -radius; step <= radius; step++) {
            sum += (radius + 1 - Math.abs(step)) * excess(at + step * height);
        }
        return sum;
    }

    private int excess(int at) {
        return calm.excess(at);
    }

    public Frame frame() {
        return frame;
    }

    public int width() {
        return frame.width();
    }

    public int height() {
        return height;
    }

    public double pixelsPerMm() {
        return frame.pixelsPerMm();
    }

    /** The nearest whole number of pixels. */
    public int pixels(double mm) {
        return Series.round(mm * frame.pixelsPerMm());
    }

    public boolean isBlank() {
        return calm.ink() < BLANK_BELOW;
    }

    /** From 0 to 1: how sure it is that there is ink, however faint. */
    public float evidence(int x, int y) {
        return evidence[x * height + y] * (1f / SURE);
    }

    /** False off the sheet. */
    public boolean isInk(int x, int y) {
        return x >= 0 && y >= 0 && x < frame.width() && y < height && evidence[x * height + y] >= SURE / 2;
    }

    /** Whether this is the middle of an upright or slanting stroke, of which each has one in each row of pixels. */
    public boolean isRidge(int x, int y) {
        return ridges.get(x * height + y);
    }

    /** Whether the grid is so dark here that ink could lie under it unseen. */
    public boolean isHidden(int x, int y) {
        return (calm.grid()[x * height + y] & 0xFF) > hidingGrid;
    }

    /** From 0 to 1: how much of ink's darkness the grid leaves to be seen. */
    public float visibility(int x, int y) {
        return (float) Math.max(0, 1 - (sharp.grid()[x * height + y] & 0xFF) / sharp.ink());
    }

    /** The darkness beyond the grid's, as a share of the ink's. It is not limited to the range from 0 to 1. */
    public float excess(int x, int y) {
        int at = x * height + y;
        return ((sharp.darkness()[at] & 0xFF) - (sharp.grid()[at] & 0xFF)) / (float) sharp.ink();
    }

    /** How much of the pixel is covered with ink, from 0 to 1, without the noise. */
    public float cover(int x, int y) {
        int at = x * height + y;
        double room = Math.max(calm.ink() - (calm.grid()[at] & 0xFF), (1 - HIDING_GRID) * calm.ink());
        return (float) Series.clamp(excess(at) / room, 0, 1);
    }

    /** The noise as a share of the ink's darkness. */
    public double noise() {
        return sharp.noise() / sharp.ink();
    }
}
