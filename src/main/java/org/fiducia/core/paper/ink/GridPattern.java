package org.fiducia.core.paper.ink;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.numeric.Series;

/**
 * What the grid alone would look like. The grid repeats every large square and the ink does not, so the median of
 * pixels a whole number of squares apart is the grid, whatever its colour and whether it is made of lines or dots.
 */
final class GridPattern {
    private static final int REPEATS = 7;

    private final byte[] darkness;
    private final int width;
    private final int height;
    private final double period;
    private final byte[] pattern;

    private GridPattern(Sheet sheet) {
        darkness = sheet.darkness();
        width = sheet.frame().width();
        height = sheet.frame().height();
        period = Grid.LARGE_SQUARE_MM * sheet.frame().pixelsPerMm();
        pattern = new byte[darkness.length];
    }

    static byte[] of(Sheet sheet) {
        var grid = new GridPattern(sheet);
        grid.repeatDownward();
        grid.addRepeatsAcross();
        return grid.pattern;
    }

    /** Exact for upright lines, even where each was drawn on the nearest pixel. */
    private void repeatDownward() {
        var blocks = blocks(height);
        int length = (int) Math.ceil(period);
        var median = new int[length];
        for (int x = 0; x < width; x++) {
            for (var starts : blocks) {
                median(starts, x * height, 1, median);
                for (int start : starts) {
                    for (int i = 0; i < length; i++) {
                        pattern[x * height + start + i] = (byte) median[i];
                    }
                }
            }
        }
    }

    /**
     * Exact for level lines. A flat baseline repeats across too, so no more is believed than the downward repeats show
     * within a pixel.
     */
    private void addRepeatsAcross() {
        var median = new int[height];
        var done = new boolean[width];
        for (var starts : blocks(width)) {
            for (int phase = 0; phase < period; phase++) {
                median(starts, phase * height, height, median);
                for (int start : starts) {
                    if (!done[start + phase]) {
                        done[start + phase] = true;
                        raise((start + phase) * height, median);
                    }
                }
            }
        }
    }

    private void raise(int at, int[] across) {
        int above = 0;
        for (int y = 0; y < height - 1; y++) {
            int here = pattern[at + y] & 0xFF;
            int most = Math.max(here, Math.max(above, pattern[at + y + 1] & 0xFF));
            pattern[at + y] = (byte) Math.max(here, Math.min(most, across[y]));
            above = here;
        }
    }

    /** The starts of the squares in each block. The last block is moved back to fit; a short side repeats squares. */
    private List<int[]> blocks(int length) {
        int square = (int) Math.ceil(period);
        int repeats = Math.min(REPEATS, (int) ((length - 2) / period));
        var blocks = new ArrayList<int[]>();
        if (repeats < 3) {
            return blocks;
        }
        int span = Series.round((repeats - 1) * period) + square;
        for (int first = 0; first < length; first += span) {
            int start = Math.min(first, length - span);
            blocks.add(IntStream.range(0, REPEATS)
                    .map(i -> start + Series.round(i % repeats * period))
                    .toArray());
        }
        return blocks;
    }

    /** Of seven runs of pixels, by a network of comparisons. */
    private void median(int[] starts, int offset, int stride, int[] into) {
        int first = offset + starts[0] * stride;
        int second = offset + starts[1] * stride;
        int third = offset + starts[2] * stride;
        int fourth = offset + starts[3] * stride;
        int fifth = offset + starts[4] * stride;
        int sixth = offset + starts[5] * stride;
        int seventh = offset + starts[6] * stride;
        for (int i = 0; i < into.length; i++) {
            into[i] = median(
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
