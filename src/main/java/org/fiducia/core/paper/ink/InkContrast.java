package org.fiducia.core.paper.ink;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/**
 * The darkness of a rectified page and of its grid, with the typical levels of ink and noise.
 *
 * @param inkLevel the typical darkness of a line of ink
 * @param noiseLevel how far the page differs from the grid where there is no ink
 */
@SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
record InkContrast(byte[] darkness, byte[] grid, int height, double inkLevel, double noiseLevel) {
    /** The levels are estimated from this many pixel columns, for speed. */
    private static final int SAMPLED_COLUMNS = 150;

    /** Ink only darkens, so the noise is measured on pixels lighter than the grid, near their extreme. */
    private static final double NOISE_QUANTILE = 0.99;

    /** Jitters the sampled columns, so that they do not alias with the grid. */
    private static final double GOLDEN_RATIO_FRACTION = 0.618;

    /** Of the columns' darkest pixels. It ignores a few darker ones, such as those of a frame. */
    private static final double STRONG_INK_QUANTILE = 0.85;

    /** A peak must exceed the noise by this ratio to count as a line of ink. */
    private static final double MIN_PEAK_TO_NOISE_RATIO = 2.5;

    /** Of the strong ink. Keeps grid residue out on a page without noise. */
    private static final double MIN_PEAK_FLOOR_FRACTION = 0.3;

    /** Of the strong ink. Keeps some lines in on a very noisy page. */
    private static final double MIN_PEAK_CEILING_FRACTION = 0.8;

    /** Slightly above the median of the peaks, since steep strokes are fainter than the pen's full darkness. */
    private static final double INK_LEVEL_QUANTILE = 0.6;

    static InkContrast of(byte[] darkness, byte[] grid, int height) {
        int width = darkness.length / height;
        var starts = IntStream.range(0, SAMPLED_COLUMNS)
                .map(i -> height * (int) ((i + i * GOLDEN_RATIO_FRACTION % 1) * width / SAMPLED_COLUMNS))
                .toArray();
        var unmeasured = new InkContrast(darkness, grid, height, 0, 0);
        int noise = unmeasured.noiseIn(starts);
        double strongInk = ArrayMath.quantile(
                Arrays.stream(starts).mapToDouble(unmeasured::maxExcess).toArray(), STRONG_INK_QUANTILE);
        double minExcess = ArrayMath.clamp(
                MIN_PEAK_TO_NOISE_RATIO * noise,
                MIN_PEAK_FLOOR_FRACTION * strongInk,
                MIN_PEAK_CEILING_FRACTION * strongInk);
        var peaks = Arrays.stream(starts).boxed().flatMapToDouble(start -> unmeasured.peaks(start, minExcess));
        double ink = ArrayMath.quantile(peaks.toArray(), INK_LEVEL_QUANTILE);
        return new InkContrast(darkness, grid, height, ink >= 1 ? ink : 1, noise);
    }

    int excess(int at) {
        return (darkness[at] & 0xFF) - (grid[at] & 0xFF);
    }

    private int maxExcess(int start) {
        return IntStream.range(start, start + height).map(this::excess).max().orElseThrow();
    }

    private int noiseIn(int[] starts) {
        var lighter = new int[256];
        for (int start : starts) {
            for (int at = start; at < start + height; at++) {
                lighter[Math.max(0, -excess(at))]++;
            }
        }
        int level = 0;
        for (double seen = lighter[0]; seen < NOISE_QUANTILE * starts.length * height; ) {
            seen += lighter[++level];
        }
        return level;
    }

    /** Returns the peak darkness of each line that a column crosses, so that the traces outnumber a darker frame. */
    private DoubleStream peaks(int start, double minExcess) {
        var peaks = DoubleStream.builder();
        int peak = 0;
        for (int at = start; at < start + height; at++) {
            if (excess(at) > minExcess) {
                peak = Math.max(peak, darkness[at] & 0xFF);
            } else if (peak > 0) {
                peaks.add(peak);
                peak = 0;
            }
        }
        return peaks.build();
    }

    InkContrast blurred() {
        return of(blurred(darkness), blurred(grid), height);
    }

    private byte[] blurred(byte[] levels) {
        var result = new byte[levels.length];
        var across = new int[height];
        for (int at = height; at < levels.length - height; at += height) {
            for (int y = 0; y < height; y++) {
                across[y] = (levels[at + y - height] & 0xFF)
                        + 2 * (levels[at + y] & 0xFF)
                        + (levels[at + y + height] & 0xFF);
            }
            for (int y = 1; y < height - 1; y++) {
                result[at + y] = (byte) ((across[y - 1] + 2 * across[y] + across[y + 1] + 8) >> 4);
            }
        }
        return result;
    }
}
