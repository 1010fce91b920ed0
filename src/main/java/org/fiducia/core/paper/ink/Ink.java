package org.fiducia.core.paper.ink;

import java.util.Arrays;
import java.util.BitSet;
import org.fiducia.core.paper.numeric.Series;

/** What is printed on a sheet besides its grid. */
public final class Ink {
    /** Above this share of the ink's darkness, noise is blurred away before ink is looked for. */
    private static final double MOST_NOISE = 0.22;

    private static final int MOST_BLURS = 3;

    /** A blur must leave no more of the noise than this; otherwise it is not grain, and blurring only loses detail. */
    private static final double WORTH_A_BLUR = 0.85;

    /** The noise is measured near its extreme, and ink is looked for from this share of it upward. */
    private static final double NOISE_DISCOUNTED = 0.65;

    /** Steep strokes can be far fainter than the baseline; less than this share of it is never taken for ink. */
    private static final double FAINTEST_INK = 0.05;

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
    private static final int HIDDEN = 0x80;

    private final Frame frame;
    private final int height;
    private final Contrast sharp;
    private final Contrast calm;
    private final int hidingGrid;
    private final byte[] evidence;
    private final byte[] bareColumn;
    private final BitSet ridges;

    /** On paper without a grid, the pattern that is taken away is just the paper's own level. */
    public Ink(Sheet sheet) {
        this(sheet.frame(), sheet.darkness(), GridPattern.of(sheet));
    }

    private Ink(Frame frame, byte[] darkness, byte[] grid) {
        this.frame = frame;
        height = frame.height();
        sharp = Contrast.of(darkness, grid, height);
        calm = calmed(sharp);
        hidingGrid = (int) (HIDING_GRID * calm.ink());
        evidence = new byte[grid.length];
        bareColumn = new byte[height];
        ridges = new BitSet(grid.length);
        for (int x = 1; x < width() - 1; x++) {
            weighEvidence(x * height);
        }
        markRidgesAndFillHidden();
    }

    /** For print that leans on its grid, by so many pixels to the right for each one down: the same, stood upright. */
    public Ink unsheared(double lean) {
        return new Ink(frame.sheared(lean), unsheared(sharp.darkness(), lean), unsheared(sharp.grid(), lean));
    }

    private byte[] unsheared(byte[] plane, double lean) {
        var result = new byte[plane.length];
        for (int at = 0; at < plane.length; at++) {
            double shift = lean * (at % height - height / 2.0);
            int whole = (int) Math.floor(shift);
            int from = at + whole * height;
            if (from >= 0 && from + height < plane.length) {
                int left = plane[from] & 0xFF;
                result[at] = (byte) Series.round(left + (shift - whole) * ((plane[from + height] & 0xFF) - left));
            }
        }
        return result;
    }

    private static Contrast calmed(Contrast sharp) {
        var calm = sharp;
        for (int blurs = 0; blurs < MOST_BLURS && calm.noise() > MOST_NOISE * calm.ink(); blurs++) {
            var blurred = calm.blurred();
            if (blurred.noise() / blurred.ink() > WORTH_A_BLUR * calm.noise() / calm.ink()) {
                break;
            }
            calm = blurred;
        }
        return calm;
    }

    private void weighEvidence(int start) {
        var darkness = calm.darkness();
        var grid = calm.grid();
        int least = (int) Math.max(FAINTEST_INK * calm.ink(), NOISE_DISCOUNTED * calm.noise());

        double doubt = Series.clamp(1.2 * calm.noise(), DOUBT * calm.ink() / 3, DOUBT * calm.ink());
        for (int at = start; at < start + height; at++) {
            int excess = (darkness[at] & 0xFF) - (grid[at] & 0xFF) - least;
            if (excess > 0) {
                int gridNear = Math.max(
                        Math.max(grid[at - 1] & 0xFF, grid[at + 1] & 0xFF),
                        Math.max(grid[at - height] & 0xFF, grid[at + height] & 0xFF));
                evidence[at] = (byte) (SURE * Series.ramp(excess - UNEVEN_GRID * gridNear, 0, doubt));
            }
        }
    }

    /** Column by column, in methods short enough for the compiler to take up soon. */
    private void markRidgesAndFillHidden() {
        int flank = pixels(RIDGE_FLANK_MM);
        var seen = evidence.clone();
        for (int x = flank; x < width() - flank; x++) {
            markColumn(x * height, seen, flank);
        }
    }

    private void markColumn(int start, byte[] seen, int flank) {
        int radius = Math.max(1, pixels(RIDGE_RADIUS_MM));
        int across = Math.max(2, pixels(WIDEST_GRID_LINE_MM));
        var grid = calm.grid();
        for (int at = start; at < start + height; at++) {
            if ((grid[at] & 0xFF) > hidingGrid) {
                int level = Math.min(seen[at - across * height], seen[at + across * height]);
                int upright = Math.min(seen[at - across], seen[at + across]);
                evidence[at] = (byte) (HIDDEN | Math.max(seen[at], Math.max(level, upright)));
            }
        }
        for (int y = nextSign(seen, start, 0); y < height; y = nextSign(seen, start, y + 1)) {
            if (isRidge(start + y, radius, flank)) {
                ridges.set(start + y);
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
        return (evidence[x * height + y] & (HIDDEN - 1)) * (1f / SURE);
    }

    /** Whether there is no sign of ink, and no grid line that could hide any. */
    public boolean isBare(int x, int y) {
        return evidence[x * height + y] == 0;
    }

    /** How many steps of 1 or -1 lead along a column to a pixel that is not bare; 0 if none within the reach is. */
    public int stepsToSign(int x, int y, int step, int reach) {
        int at = x * height + y;
        for (int steps = 1; steps <= reach; steps++) {
            if (evidence[at + step * steps] != 0) {
                return steps;
            }
        }
        return 0;
    }

    /** The first row from the given one down that has ink, or the sheet's height. */
    public int nextInk(int x, int from) {
        int y = nextSign(evidence, x * height, from);
        while (y < height && (evidence[x * height + y] & (HIDDEN - 1)) < SURE / 2) {
            y = nextSign(evidence, x * height, y + 1);
        }
        return y;
    }

    /** The first row from the given one down that is not 0, or the height. Most are, and this skips many at once. */
    private int nextSign(byte[] plane, int columnStart, int from) {
        if (from >= height || plane[columnStart + from] != 0) {
            return Math.min(from, height);
        }
        int skipped = Arrays.mismatch(plane, columnStart + from, columnStart + height, bareColumn, from, height);
        return skipped < 0 ? height : from + skipped;
    }

    /** False off the sheet. */
    public boolean isInk(int x, int y) {
        return x >= 0
                && y >= 0
                && x < frame.width()
                && y < height
                && (evidence[x * height + y] & (HIDDEN - 1)) >= SURE / 2;
    }

    /** Whether this is the middle of an upright or slanting stroke, of which each has one in each row of pixels. */
    public boolean isRidge(int x, int y) {
        return ridges.get(x * height + y);
    }

    /** Whether the grid is so dark here that ink could lie under it unseen. */
    public boolean isHidden(int x, int y) {
        return (evidence[x * height + y] & HIDDEN) != 0;
    }

    /** From 0 to 1: how much of ink's darkness the grid leaves to be seen. */
    public float visibility(int x, int y) {
        return (float) Math.max(0, 1 - (sharp.grid()[x * height + y] & 0xFF) / sharp.ink());
    }

    /** The darkest grid at or beside a pixel, as a share of the ink's darkness. */
    public double gridNear(int x, int y) {
        int most = 0;
        for (int column = Math.max(0, x - 1); column <= Math.min(width() - 1, x + 1); column++) {
            for (int row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
                most = Math.max(most, sharp.grid()[column * height + row] & 0xFF);
            }
        }
        return most / sharp.ink();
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
