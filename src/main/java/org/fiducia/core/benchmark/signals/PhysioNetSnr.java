package org.fiducia.core.benchmark.signals;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The SNR of the George B. Moody PhysioNet Challenge 2024, for one lead. The copy is shifted in time and in voltage to
 * where the two traces, drawn in 256 levels, overlap most. The SNR is then the original's mean square over that of the
 * difference, in dB, times the share of the original's samples that the copy has.
 */
public final class PhysioNetSnr {
    /** The SNR that is reported for an exact copy, whose true SNR is infinite. */
    public static final double MAX_SNR_DB = 100;

    private static final int LEVELS = 256;
    private static final double MAX_SHIFT_MS = 500;
    private static final double MAX_SHIFT_MV = 1;

    /** The Challenge tries every shift. Here they are tried this far from the one that aligning the signal found. */
    private static final double SEARCH_MS = 40;

    /** The Challenge's Gaussian with an SD of half a cell, convolved with itself since it smooths both traces. */
    private static final double[] SMOOTHING = {0.0117, 0.1675, 0.6413, 0.1675, 0.0117};

    private static final int RADIUS = SMOOTHING.length / 2;

    private PhysioNetSnr() {}

    /**
     * Both have the same rate and start, with NaN where they have no sample. It is 0 where they share none.
     *
     * @param expectedShiftMs roughly what must be added to the copy's time to get the original's
     */
    public static double of(double[] original, double[] copy, double rateHz, double expectedShiftMs) {
        var range = DoubleStream.concat(Arrays.stream(original), Arrays.stream(copy))
                .filter(Double::isFinite)
                .summaryStatistics();
        double levelMv = (range.getMax() - range.getMin()) / (LEVELS - 1);
        int reach = (int) Math.ceil(SEARCH_MS * rateHz / 1000);
        int firstShift = (int) Math.round(expectedShiftMs * rateHz / 1000) - reach;
        var overlaps = overlaps(
                levels(original, range.getMin(), levelMv),
                levels(copy, range.getMin(), levelMv),
                firstShift,
                2 * reach + 1);
        int shift = 0;
        double offsetMv = 0;
        double most = 0;
        for (int row = 0; row < overlaps.length; row++) {
            for (int column = 0; column < overlaps[row].length; column++) {
                double overlap = smoothed(overlaps, row, column);
                if (overlap > most) {
                    most = overlap;
                    shift = firstShift + row;
                    offsetMv = (column - (LEVELS - 1)) * levelMv;
                }
            }
        }
        boolean allowed =
                Math.abs(shift) <= Math.round(MAX_SHIFT_MS * rateHz / 1000) && Math.abs(offsetMv) <= MAX_SHIFT_MV;
        return allowed ? snrDb(original, copy, shift, offsetMv) : snrDb(original, copy, 0, 0);
    }

    /** A missing sample has level -1. */
    private static int[] levels(double[] millivolts, double lowestMv, double levelMv) {
        return Arrays.stream(millivolts)
                .mapToInt(mv -> Double.isFinite(mv) ? (int) Math.rint((mv - lowestMv) / levelMv) : -1)
                .toArray();
    }

    /** For each shift in time, how many samples have each difference in level. */
    private static int[][] overlaps(int[] original, int[] copy, int firstShift, int shifts) {
        var counts = new int[shifts][2 * LEVELS - 1];
        for (int i = 0; i < original.length; i++) {
            for (int row = 0; row < shifts && original[i] >= 0; row++) {
                int at = i - firstShift - row;
                if (at >= 0 && at < copy.length && copy[at] >= 0) {
                    counts[row][original[i] - copy[at] + LEVELS - 1]++;
                }
            }
        }
        return counts;
    }

    private static double smoothed(int[][] counts, int row, int column) {
        double sum = 0;
        // A cell without a count of its own cannot be the peak by much, and most cells are such.
        for (int r = Math.max(0, row - RADIUS);
                counts[row][column] > 0 && r <= Math.min(counts.length - 1, row + RADIUS);
                r++) {
            for (int c = Math.max(0, column - RADIUS); c <= Math.min(counts[r].length - 1, column + RADIUS); c++) {
                sum += SMOOTHING[r - row + RADIUS] * SMOOTHING[c - column + RADIUS] * counts[r][c];
            }
        }
        return sum;
    }

    private static double snrDb(double[] original, double[] copy, int shift, double offsetMv) {
        double signal = 0;
        double noise = 0;
        int shared = 0;
        for (int i = Math.max(0, shift); i < Math.min(original.length, copy.length + shift); i++) {
            double error = original[i] - copy[i - shift] - offsetMv;
            if (Double.isFinite(error)) {
                signal += original[i] * original[i];
                noise += error * error;
                shared++;
            }
        }
        double share = (double) shared
                / Arrays.stream(original).filter(Double::isFinite).count();
        return signal == 0 ? 0 : share * Math.min(MAX_SNR_DB, 10 * Math.log10(signal / noise));
    }
}
