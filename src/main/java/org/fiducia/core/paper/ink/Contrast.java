package org.fiducia.core.paper.ink;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fiducia.core.paper.numeric.Series;

/**
 * A sheet's darkness beside its grid's, with the two levels that tell what the difference means.
 *
 * @param ink how dark a line of ink usually is
 * @param noise how far the sheet strays from the grid where there is no ink
 */
@SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
record Contrast(byte[] darkness, byte[] grid, int height, double ink, double noise) {
    private static final int SAMPLED_COLUMNS = 150;

    /** Ink only ever darkens, so what is lighter than the grid shows the noise alone. */
    private static final double NOISE_QUANTILE = 0.99;

    static Contrast of(byte[] darkness, byte[] grid, int height) {
        int width = darkness.length / height;
        var starts = IntStream.range(0, SAMPLED_COLUMNS)
                .map(i -> height * (int) ((i + i * 0.618 % 1) * width / SAMPLED_COLUMNS))
                .toArray();
        var unmeasured = new Contrast(darkness, grid, height, 0, 0);
        int noise = unmeasured.noiseIn(starts);
        double most = Series.quantile(
                Arrays.stream(starts).mapToDouble(unmeasured::mostExcess).toArray(), 0.85);
        double least = Series.clamp(2.5 * noise, 0.3 * most, 0.8 * most);
        var peaks = Arrays.stream(starts).boxed().flatMapToDouble(start -> unmeasured.peaks(start, least));
        double ink = Series.quantile(peaks.toArray(), 0.6);
        return new Contrast(darkness, grid, height, ink >= 1 ? ink : 1, noise);
    }

    int excess(int at) {
        return (darkness[at] & 0xFF) - (grid[at] & 0xFF);
    }

    private int mostExcess(int start) {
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

    /** The darkness of each line that a column crosses, so that the traces outvote a darker frame. */
    private DoubleStream peaks(int start, double least) {
        var peaks = DoubleStream.builder();
        int peak = 0;
        for (int at = start; at < start + height; at++) {
            if (excess(at) > least) {
                peak = Math.max(peak, darkness[at] & 0xFF);
            } else if (peak > 0) {
                peaks.add(peak);
                peak = 0;
            }
        }
        return peaks.build();
    }

    Contrast blurred() {
        return of(blurred(darkness), blurred(grid), height);
    }

    private byte[] blurred(byte[] plane) {
        var result = new byte[plane.length];
        var across = new int[height];
        for (int at = height; at < plane.length - height; at += height) {
            for (int y = 0; y < height; y++) {
                across[y] =
                        (plane[at + y - height] & 0xFF) + 2 * (plane[at + y] & 0xFF) + (plane[at + y + height] & 0xFF);
            }
            for (int y = 1; y < height - 1; y++) {
                result[at + y] = (byte) ((across[y - 1] + 2 * across[y] + across[y + 1] + 8) >> 4);
            }
        }
        return result;
    }
}
