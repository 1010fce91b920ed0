package org.fiducia.core.paper.ink;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;

/** Removes shadows, stains and the paper's tint by dividing by the local paper brightness. */
final class IlluminationCorrection {
    /** The resolution of the estimate of the paper's brightness. */
    private static final double CELL_MM = 0.5;

    /** Dark areas up to about twice this wide (2 mm) are print; wider ones are shadow. */
    private static final int CLOSING_RADIUS_CELLS = 2;

    /** Of the page's typical brightness. A darker area is not paper, so its contrast is not raised further. */
    private static final double MIN_PAPER_BRIGHTNESS_FRACTION = 0.3;

    /** The fractional bits of the fixed-point gain. */
    private static final int GAIN_BITS = 14;

    /** The page's typical brightness is estimated from this many cells. A prime avoids aliasing with the grid. */
    private static final int BRIGHTNESS_SAMPLES = 997;

    /** A prime, which scatters those cells over the rows. */
    private static final int SAMPLE_STRIDE_CELLS = 389;

    /** A high quantile, since the picture can also show a dark table or shadows. */
    private static final double PAPER_BRIGHTNESS_QUANTILE = 0.8;

    /** A cell must average several pixels, or it would follow their noise. */
    private static final int MIN_CELL_PIXELS = 2;

    private IlluminationCorrection() {}

    static void convertToDarkness(byte[] levels, Rectification rectification) {
        int cell = Math.max(MIN_CELL_PIXELS, ArrayMath.round(CELL_MM * rectification.pixelsPerMm()));
        var brightest = maxOrMinFilter(cellMeans(levels, rectification, cell), CLOSING_RADIUS_CELLS, true);
        var paper = maxOrMinFilter(brightest, CLOSING_RADIUS_CELLS, false);
        var sample = ArrayMath.tabulate(
                BRIGHTNESS_SAMPLES,
                i -> paper[i * paper.length / BRIGHTNESS_SAMPLES][i * SAMPLE_STRIDE_CELLS % paper[0].length]);
        float darkest = (float)
                Math.max(1, MIN_PAPER_BRIGHTNESS_FRACTION * ArrayMath.quantile(sample, PAPER_BRIGHTNESS_QUANTILE));
        int height = rectification.height();
        var bright = new int[height];
        var gain = new int[height];
        for (int x = 0; x < rectification.width(); x++) {
            if (x % cell == 0) {
                var column = paper[Math.min(x / cell, paper.length - 1)];
                for (int top = 0; top < height; top += cell) {
                    int level = column[Math.min(top / cell, column.length - 1)];
                    Arrays.fill(bright, top, Math.min(height, top + cell), level);
                    Arrays.fill(
                            gain,
                            top,
                            Math.min(height, top + cell),
                            ArrayMath.round((255 << GAIN_BITS) / Math.max(level, darkest)));
                }
            }
            convertColumn(levels, x * height, bright, gain);
        }
    }

    private static void convertColumn(byte[] levels, int at, int[] bright, int[] gain) {
        for (int y = 0; y < bright.length; y++) {
            int level = levels[at + y] & 0xFF;
            int darkness = level == 0 ? 0 : ((bright[y] - level) * gain[y] + (1 << (GAIN_BITS - 1))) >> GAIN_BITS;
            levels[at + y] = (byte) Math.max(0, darkness);
        }
    }

    private static int[][] cellMeans(byte[] levels, Rectification rectification, int cell) {
        var means = new int[Math.max(1, rectification.width() / cell)][Math.max(1, rectification.height() / cell)];
        var sums = new int[rectification.height()];
        for (int column = 0; column < rectification.width() / cell; column++) {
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

    /**
     * A maximum or minimum filter over a square. One after the other they are a morphological closing, which removes
     * thin dark print.
     */
    private static int[][] maxOrMinFilter(int[][] cells, int radius, boolean brightest) {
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
                int extreme = Integer.MIN_VALUE;
                for (int near = Math.max(0, row - radius); near <= Math.min(rows - 1, row + radius); near++) {
                    extreme = Math.max(extreme, across[near]);
                }
                result[column][row] = sign * extreme;
            }
        }
        return result;
    }
}
