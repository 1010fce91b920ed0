package org.fiducia.core.paper.ink;

import java.util.Arrays;
import org.fiducia.core.paper.numeric.Series;

/** Takes shadows, stains and the paper's own tint out of a sheet. */
final class Lighting {
    private static final double CELL_MM = 0.5;

    /** Dark things up to about twice this wide are print; wider ones are shadow. */
    private static final int PRINT_RADIUS_CELLS = 2;

    /** Where the paper seems darker than this share of the page's, there is none, and contrast is not raised. */
    private static final double DARKEST_PAPER_SHARE = 0.3;

    /** The binary places of a gain. */
    private static final int GAIN_BITS = 14;

    private Lighting() {}

    static void turnIntoDarkness(byte[] levels, Frame frame) {
        int cell = Math.max(2, Series.round(CELL_MM * frame.pixelsPerMm()));
        var brightest = spread(cellMeans(levels, frame, cell), PRINT_RADIUS_CELLS, true);
        var paper = spread(brightest, PRINT_RADIUS_CELLS, false);
        var sample = Series.of(997, i -> paper[i * paper.length / 997][i * 389 % paper[0].length]);
        float darkest = (float) Math.max(1, DARKEST_PAPER_SHARE * Series.quantile(sample, 0.8));
        int height = frame.height();
        var bright = new int[height];
        var gain = new int[height];
        for (int x = 0; x < frame.width(); x++) {
            if (x % cell == 0) {
                var column = paper[Math.min(x / cell, paper.length - 1)];
                for (int y = 0; y < height; y++) {
                    bright[y] = column[Math.min(y / cell, column.length - 1)];
                    gain[y] = Series.round((255 << GAIN_BITS) / Math.max(bright[y], darkest));
                }
            }
            darken(levels, x * height, bright, gain);
        }
    }

    private static void darken(byte[] levels, int at, int[] bright, int[] gain) {
        for (int y = 0; y < bright.length; y++) {
            int level = levels[at + y] & 0xFF;
            int darkness = level == 0 ? 0 : ((bright[y] - level) * gain[y] + (1 << (GAIN_BITS - 1))) >> GAIN_BITS;
            levels[at + y] = (byte) Math.max(0, darkness);
        }
    }

    private static int[][] cellMeans(byte[] levels, Frame frame, int cell) {
        var means = new int[Math.max(1, frame.width() / cell)][Math.max(1, frame.height() / cell)];
        var sums = new int[frame.height()];
        for (int column = 0; column < frame.width() / cell; column++) {
            Arrays.fill(sums, 0);
            for (int x = column * cell; x < (column + 1) * cell; x++) {
                for (int y = 0; y < sums.length; y++) {
                    sums[y] += levels[x * sums.length + y] & 0xFF;
                }
            }
            for (int row = 0; row < sums.length / cell; row++) {
                int sum = 0;
                for (int y = row * cell; y < (row + 1) * cell; y++) {
                    sum += sums[y];
                }
                means[column][row] = sum / (cell * cell);
            }
        }
        return means;
    }

    /** The brightest, or the darkest, cell of each square. One after the other, they close over thin dark things. */
    private static int[][] spread(int[][] cells, int radius, boolean brightest) {
        int sign = brightest ? 1 : -1;
        int rows = cells[0].length;
        var result = new int[cells.length][rows];
        var across = new int[rows];
        for (int column = 0; column < cells.length; column++) {
            Arrays.fill(across, Integer.MIN_VALUE);
            for (int near = Math.max(0, column - radius); near <= Math.min(cells.length - 1, column + radius); near++) {
                for (int row = 0; row < rows; row++) {
                    across[row] = Math.max(across[row], sign * cells[near][row]);
                }
            }
            for (int row = 0; row < rows; row++) {
                int most = Integer.MIN_VALUE;
                for (int near = Math.max(0, row - radius); near <= Math.min(rows - 1, row + radius); near++) {
                    most = Math.max(most, across[near]);
                }
                result[column][row] = sign * most;
            }
        }
        return result;
    }
}
