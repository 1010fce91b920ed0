package org.fiducia.core.paper.ink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.image.PixelBox;

/**
 * Estimates the image of the grid alone. The grid repeats every large square and the ink does not, so the median of
 * pixels that are whole squares apart gives the grid, in any colour and whether it has lines or dots.
 */
final class GridBackground {
    /** The squares in each median. The comparison network below is written for seven. */
    private static final int REPEATS = 7;

    /** In grey levels of 255: how much darker than the others a vertical grid line may be. */
    private static final int LINE_VARIATION_LEVELS = 25;

    /** The mean darkness is sampled at this stride, for speed. */
    private static final int PROFILE_STRIDE_PIXELS = 7;

    /**
     * A low quantile of the middle third gives the darkness of grid without traces. The grid ends where that halves.
     */
    private static final double GRID_LEVEL_QUANTILE = 0.3;

    /** The median of fewer squares would not remove the ink. */
    private static final int MIN_REPEATS = 3;

    /** The grid goes on this far beyond its outermost tracked points. */
    static final double GRID_BEYOND_TRACKED_MM = 15;

    private final byte[] darkness;
    private final int width;
    private final int height;
    private final double period;
    private final PixelBox tracked;

    private GridBackground(RectifiedPage rectified) {
        darkness = rectified.darkness();
        tracked = rectified
                .rectification()
                .grid()
                .grownBy(GRID_BEYOND_TRACKED_MM * rectified.rectification().pixelsPerMm())
                .clippedTo(new PixelBox(
                        0,
                        0,
                        rectified.rectification().width() - 1,
                        rectified.rectification().height() - 1));
        width = rectified.rectification().width();
        height = rectified.rectification().height();
        period = Grid.LARGE_SQUARE_MM * rectified.rectification().pixelsPerMm();
    }

    static byte[] of(RectifiedPage rectified) {
        var grid = new GridBackground(rectified);
        var pattern = grid.verticalMedians();
        var across = grid.horizontalMedians();
        for (int x = 1; x < grid.width - 1; x++) {
            grid.merge(
                    x * grid.height,
                    Arrays.copyOfRange(pattern, x * grid.height, (x + 1) * grid.height + 1),
                    across,
                    pattern);
        }
        return pattern;
    }

    /** Takes the medians down each column. Exact for vertical lines, even if each was drawn on the nearest pixel. */
    private byte[] verticalMedians() {
        var pattern = new byte[darkness.length];
        // A narrow strip has too few large squares from top to bottom, but its small squares repeat too.
        double period =
                height - 2 < MIN_REPEATS * this.period ? this.period / Grid.SMALL_SQUARES_PER_LARGE : this.period;
        var blocks = blocks(
                meanDarkness(height, 1, tracked.left(), tracked.width(), height),
                tracked.top(),
                tracked.height(),
                period);
        int length = (int) Math.ceil(period);
        var median = new byte[length];
        for (int x = 0; x < width; x++) {
            for (var starts : blocks) {
                median(starts, x * height, 1, median);
                for (int start : starts) {
                    System.arraycopy(median, 0, pattern, x * height + start, length);
                }
            }
        }
        return pattern;
    }

    /** Takes the medians along each row. Exact for horizontal lines. */
    private byte[] horizontalMedians() {
        var pattern = new byte[darkness.length];
        var median = new byte[height];
        for (var starts : blocks(
                meanDarkness(width, height, tracked.top(), tracked.height(), 1),
                tracked.left(),
                tracked.width(),
                period)) {
            for (int phase = 0; phase < period; phase++) {
                median(starts, phase * height, height, median);
                for (int start : starts) {
                    System.arraycopy(median, 0, pattern, (start + phase) * height, height);
                }
            }
        }
        return pattern;
    }

    /**
     * Combines both estimates. A flat baseline also repeats horizontally, and a tall QRS vertically. So each estimate
     * is accepted only as far as the other confirms it within a pixel, or as a vertical line continues in the blocks
     * above and below.
     */
    private void merge(int start, byte[] downward, byte[] across, byte[] into) {
        int block = Math.min(ArrayMath.round(REPEATS * period), height / 3);
        for (int y = 1; y < height; y++) {
            int at = start + y;
            int down = downward[y] & 0xFF;
            int level = across[at] & 0xFF;
            if (level <= down && down <= level + LINE_VARIATION_LEVELS) {
                continue;
            }
            int downNear = Math.max(down, Math.max(downward[y - 1] & 0xFF, downward[y + 1] & 0xFF));
            int levelNear = Math.max(level, Math.max(across[at - height] & 0xFF, across[at + height] & 0xFF));
            if (down > levelNear + LINE_VARIATION_LEVELS) {
                int above = downward[y >= block ? y - block : y + 2 * block] & 0xFF;
                int below = downward[y + block < height ? y + block : y - 2 * block] & 0xFF;
                down = Math.min(down, Math.max(levelNear, Math.min(above, below)) + LINE_VARIATION_LEVELS);
            }
            into[at] = (byte) Math.max(down, Math.min(level, downNear));
        }
    }

    /** Returns the mean darkness of the middle three fifths of the tracked grid in each row or column, smoothed over a large square. */
    private double[] meanDarkness(int lines, int lineStride, double start, double length, int stride) {
        var sums = new double[lines];
        for (int along = (int) (start + length / 5); along < start + length * 4 / 5; along += PROFILE_STRIDE_PIXELS) {
            for (int line = 0; line < lines; line++) {
                sums[line] += darkness[line * lineStride + along * stride] & 0xFF;
            }
        }
        return ArrayMath.movingMean(sums, (int) (period / 2));
    }

    /** Splits an axis into blocks. None crosses the grid's edge, where blank paper would dominate the median. */
    private static List<int[]> blocks(double[] profile, double trackedStart, double trackedLength, double period) {
        int length = profile.length;
        double half = ArrayMath.quantile(
                        Arrays.copyOfRange(
                                profile,
                                (int) (trackedStart + trackedLength / 3),
                                (int) (trackedStart + trackedLength * 2 / 3) + 1),
                        GRID_LEVEL_QUANTILE)
                / 2;
        int from = (int) (trackedStart + trackedLength / 2);
        int to = from;
        while (from > 0 && profile[from - 1] >= half) {
            from--;
        }
        while (to < length && profile[to] >= half) {
            to++;
        }
        int margin = (int) (period / Grid.SMALL_SQUARES_PER_LARGE);
        from = Math.max(0, from - margin);
        to = Math.min(length, to + margin);
        return Stream.of(blocks(0, from, period), blocks(to, length, period), blocks(from, to, period))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Returns the starts of the squares in each block. The last block is moved back to fit; a short range reuses
     * squares.
     */
    private static List<int[]> blocks(int from, int to, double period) {
        int repeats = Math.min(REPEATS, (int) ((to - from - 2) / period));
        var blocks = new ArrayList<int[]>();
        int span = ArrayMath.round((repeats - 1) * period) + (int) Math.ceil(period);
        for (int first = from; first < to && repeats >= MIN_REPEATS; first += span) {
            int start = Math.min(first, to - span);
            blocks.add(IntStream.range(0, REPEATS)
                    .map(i -> start + ArrayMath.round(i % repeats * period))
                    .toArray());
        }
        return blocks;
    }

    /** Takes the element-wise median of seven runs of pixels. */
    private void median(int[] starts, int offset, int stride, byte[] into) {
        int first = offset + starts[0] * stride;
        int second = offset + starts[1] * stride;
        int third = offset + starts[2] * stride;
        int fourth = offset + starts[3] * stride;
        int fifth = offset + starts[4] * stride;
        int sixth = offset + starts[5] * stride;
        int seventh = offset + starts[6] * stride;
        for (int i = 0; i < into.length; i++) {
            into[i] = (byte) median(
                    darkness[first + i] & 0xFF,
                    darkness[second + i] & 0xFF,
                    darkness[third + i] & 0xFF,
                    darkness[fourth + i] & 0xFF,
                    darkness[fifth + i] & 0xFF,
                    darkness[sixth + i] & 0xFF,
                    darkness[seventh + i] & 0xFF);
        }
    }

    /**
     * A comparison network. With two triples sorted, the middle two of those six values are the inner ends of their
     * three pairs.
     */
    static int median(int a, int b, int c, int d, int e, int f, int g) {
        int lowOne = Math.min(a, Math.min(b, c));
        int highOne = Math.max(a, Math.max(b, c));
        int midOne = a + b + c - lowOne - highOne;
        int lowTwo = Math.min(d, Math.min(e, f));
        int highTwo = Math.max(d, Math.max(e, f));
        int midTwo = d + e + f - lowTwo - highTwo;
        int third = Math.max(Math.min(lowOne, highTwo), Math.max(Math.min(midOne, midTwo), Math.min(highOne, lowTwo)));
        int fourth = Math.min(Math.max(lowOne, highTwo), Math.min(Math.max(midOne, midTwo), Math.max(highOne, lowTwo)));
        return Math.max(third, Math.min(fourth, g));
    }
}
