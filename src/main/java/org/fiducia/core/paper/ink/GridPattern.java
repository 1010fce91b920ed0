package org.fiducia.core.paper.ink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.numeric.Series;

/**
 * What the grid alone would look like. The grid repeats every large square and the ink does not, so the median of
 * pixels a whole number of squares apart is the grid, whatever its colour and whether it is made of lines or dots.
 */
final class GridPattern {
    private static final int REPEATS = 7;

    /** In levels of 255: how much darker than its fellows an upright line may be. */
    private static final int UNEVEN_LINES = 25;

    private final byte[] darkness;
    private final int width;
    private final int height;
    private final double period;

    private GridPattern(Sheet sheet) {
        darkness = sheet.darkness();
        width = sheet.frame().width();
        height = sheet.frame().height();
        period = Grid.LARGE_SQUARE_MM * sheet.frame().pixelsPerMm();
    }

    static byte[] of(Sheet sheet) {
        var grid = new GridPattern(sheet);
        var pattern = grid.repeatsDownward();
        var across = grid.repeatsAcross();
        for (int x = 1; x < grid.width - 1; x++) {
            grid.merge(
                    x * grid.height,
                    Arrays.copyOfRange(pattern, x * grid.height, (x + 1) * grid.height + 1),
                    across,
                    pattern);
        }
        return pattern;
    }

    /** Exact for upright lines, even where each was drawn on the nearest pixel. */
    private byte[] repeatsDownward() {
        var pattern = new byte[darkness.length];
        var blocks = blocks(meanDarkness(height, 1, width, height));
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

    /** Exact for level lines. */
    private byte[] repeatsAcross() {
        var pattern = new byte[darkness.length];
        var median = new byte[height];
        for (var starts : blocks(meanDarkness(width, height, height, 1))) {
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
     * A flat baseline repeats across too, and a tall QRS downward. So each direction is believed only as far as the
     * other bears it out within a pixel, or as an upright line goes on in the blocks above and below.
     */
    private void merge(int start, byte[] downward, byte[] across, byte[] into) {
        int block = Math.min(Series.round(REPEATS * period), height / 3);
        for (int y = 1; y < height; y++) {
            int at = start + y;
            int down = downward[y] & 0xFF;
            int level = across[at] & 0xFF;
            if (level <= down && down <= level + UNEVEN_LINES) {
                continue;
            }
            int downNear = Math.max(down, Math.max(downward[y - 1] & 0xFF, downward[y + 1] & 0xFF));
            int levelNear = Math.max(level, Math.max(across[at - height] & 0xFF, across[at + height] & 0xFF));
            if (down > levelNear + UNEVEN_LINES) {
                int above = downward[y >= block ? y - block : y + 2 * block] & 0xFF;
                int below = downward[y + block < height ? y + block : y - 2 * block] & 0xFF;
                down = Math.min(down, Math.max(levelNear, Math.min(above, below)) + UNEVEN_LINES);
            }
            into[at] = (byte) Math.max(down, Math.min(level, downNear));
        }
    }

    /** Of each row or each column, over its middle part and over a large square's width. */
    private double[] meanDarkness(int lines, int lineStride, int length, int stride) {
        var sums = new double[lines];
        for (int along = length / 5; along < length * 4 / 5; along += 7) {
            for (int line = 0; line < lines; line++) {
                sums[line] += darkness[line * lineStride + along * stride] & 0xFF;
            }
        }
        return Series.movingMean(sums, (int) (period / 2));
    }

    /** No block lies across the grid's edge, where its squares would be outvoted by bare paper. */
    private List<int[]> blocks(double[] profile) {
        int length = profile.length;
        double half = Series.quantile(Arrays.copyOfRange(profile, length / 3, length * 2 / 3 + 1), 0.3) / 2;
        int from = length / 2;
        int to = from;
        while (from > 0 && profile[from - 1] >= half) {
            from--;
        }
        while (to < length && profile[to] >= half) {
            to++;
        }
        int margin = (int) (period / 5);
        from = Math.max(0, from - margin);
        to = Math.min(length, to + margin);
        return Stream.of(blocks(0, from), blocks(to, length), blocks(from, to))
                .flatMap(List::stream)
                .toList();
    }

    /** The starts of the squares in each block. The last block is moved back to fit; a short side repeats squares. */
    private List<int[]> blocks(int from, int to) {
        int repeats = Math.min(REPEATS, (int) ((to - from - 2) / period));
        var blocks = new ArrayList<int[]>();
        int span = Series.round((repeats - 1) * period) + (int) Math.ceil(period);
        for (int first = from; first < to && repeats >= 3; first += span) {
            int start = Math.min(first, to - span);
            blocks.add(IntStream.range(0, REPEATS)
                    .map(i -> start + Series.round(i % repeats * period))
                    .toArray());
        }
        return blocks;
    }

    /** Of seven runs of pixels, by a network of comparisons. */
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

    /** With two triples sorted, the middle two of those six are the inner ends of their three pairs. */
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
