package org.fiducia.core.paper.grid;

import java.util.Arrays;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;
import org.jtransforms.fft.FloatFFT_1D;

/** The spectrum of a square of the picture. Each family of grid lines puts a comb of peaks on one ray of it. */
final class TileSpectrum {
    static final int SIZE = 512;

    /** Steps along a ray for each bin of the spectrum. */
    private static final int STEPS_PER_BIN = 4;

    private static final int TEETH = 10;
    private static final double[] WEIGHTS = Series.of(TEETH + 1, tooth -> 1 / Math.sqrt(tooth + 2.0));
    private static final double PERIOD_STEP = 1.002;
    private static final double ANGLE_STEP_RADIANS = Math.toRadians(0.2);
    private static final int ANGLES_TRIED = 3;

    /** A ripple fainter than this, in levels of 255, is the work of compression and not a grid. */
    private static final double FAINTEST_RIPPLE = 0.02;

    /** Square roots of amplitudes. Half the plane: x from 0. */
    private final float[][] heights = new float[SIZE / 2 + 1][SIZE];

    /**
     * Evenly spaced lines.
     *
     * @param angleRadians of the direction in which the lines follow one another
     * @param score how far the comb's teeth stand above its gaps
     * @param clarity that score over what the gaps alone would give
     */
    record Comb(double angleRadians, double periodPixels, double score, double clarity) {}

    TileSpectrum(Plane plane, int left, int top, int width, int height) {
        var transform = new FloatFFT_1D(SIZE);
        var rows = windowed(plane, left, top, width, height);
        for (int y = 0; y < height; y++) {
            transform.realForward(rows[y]);
        }
        double floor = Series.square(FAINTEST_RIPPLE);
        double scale = Series.square(8.0 / (width * height));
        var column = new float[2 * SIZE];
        for (int x = 0; x < SIZE / 2; x++) {
            Arrays.fill(column, 0);
            for (int y = 0; y < height; y++) {
                column[2 * y] = rows[y][2 * x];
                column[2 * y + 1] = x == 0 ? 0 : rows[y][2 * x + 1];
            }
            transform.complexForward(column);
            for (int y = 0; y < SIZE; y++) {
                double power = scale * (Series.square(column[2 * y]) + Series.square(column[2 * y + 1]));
                heights[x][y] = (float) Math.sqrt(Math.sqrt(power + floor));
            }
        }
        heights[SIZE / 2] = heights[SIZE / 2 - 1];
    }

    /** The darkest few pixels, which are trace and text, are made no darker than the rest. */
    private static float[][] windowed(Plane plane, int left, int top, int width, int height) {
        var sample = Series.of(1999, i -> plane.at(left + i * 7919 % width, top + i * height / 1999));
        double mean = Arrays.stream(sample).average().orElseThrow();
        double darkest = Math.min(Series.quantile(sample, 0.04), Series.median(sample) - 40);
        var across = Series.of(width, x -> Series.square(Math.sin(Math.PI * (x + 0.5) / width)));
        var rows = new float[height][SIZE];
        for (int y = 0; y < height; y++) {
            double down = Series.square(Math.sin(Math.PI * (y + 0.5) / height));
            for (int x = 0; x < width; x++) {
                int level = plane.at(left + x, top + y);
                rows[y][x] = (float) (((level < darkest ? darkest : level) - mean) * across[x] * down);
            }
        }
        return rows;
    }

    /** The strongest comb near a direction, with a period in the given range. */
    Comb bestComb(double angleRadians, double leewayRadians, double leastPeriod, double mostPeriod) {
        int steps = Series.round(leewayRadians / ANGLE_STEP_RADIANS);
        var strength = Series.of(2 * steps + 1, i -> strength(angleRadians + (i - steps) * ANGLE_STEP_RADIANS));
        var best = new Comb(angleRadians, leastPeriod, 0, 0);
        for (int tried = 0; tried < ANGLES_TRIED; tried++) {
            int peak = Series.indexOfMax(strength);
            double angle = angleRadians + (peak - steps) * ANGLE_STEP_RADIANS;
            var ray = ray(angle);
            for (double period = leastPeriod; period <= mostPeriod; period *= PERIOD_STEP) {
                var comb = comb(ray, angle, period);
                best = comb.score > best.score ? comb : best;
            }
            Arrays.fill(strength, Math.max(0, peak - 3), Math.min(strength.length, peak + 4), 0);
        }
        return best;
    }

    /** How many times higher the spectrum is at a multiple of the comb's frequency than a little to either side. */
    double prominence(Comb comb, double multiple, double aside) {
        var ray = ray(comb.angleRadians);
        double step = STEPS_PER_BIN * SIZE / comb.periodPixels;
        if (multiple * step >= ray.length) {
            return 1;
        }
        double beside = Series.at(ray, (multiple - aside) * step) + Series.at(ray, (multiple + aside) * step);
        return 2 * Series.at(ray, multiple * step) / beside;
    }

    private static Comb comb(double[] ray, double angle, double period) {
        double step = STEPS_PER_BIN * SIZE / period;
        double score = 0;
        double above = 0;
        double gaps = 0;
        for (int tooth = 1; tooth <= TEETH && tooth * step < ray.length; tooth++) {
            double peak = Series.at(ray, tooth * step);
            double gap = (Series.at(ray, (tooth - 0.5) * step) + Series.at(ray, (tooth + 0.5) * step)) / 2;
            // Early teeth count for more, or a comb twice as fine would do as well.
            double weight = WEIGHTS[tooth];
            score += weight * (peak * peak - gap * gap);
            above += weight * (peak - gap);
            gaps += weight * gap;
        }
        return new Comb(angle, period, score, above / gaps);
    }

    private double strength(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double sum = 0;
        for (int bin = SIZE / 40; bin < SIZE / 2; bin++) {
            sum += Series.square(heightAt(bin * cos, bin * sin));
        }
        return sum;
    }

    private double[] ray(double angle) {
        double cos = Math.cos(angle) / STEPS_PER_BIN;
        double sin = Math.sin(angle) / STEPS_PER_BIN;
        return Series.of(STEPS_PER_BIN * SIZE / 2, i -> heightAt(i * cos, i * sin));
    }

    private double heightAt(double x, double y) {
        if (x < 0) {
            return heightAt(-x, -y);
        }
        int left = (int) x;
        int top = (int) (y + SIZE);
        double across = x - left;
        double down = y + SIZE - top;
        double upper = heights[left][top % SIZE] * (1 - across) + heights[left + 1][top % SIZE] * across;
        double lower = heights[left][(top + 1) % SIZE] * (1 - across) + heights[left + 1][(top + 1) % SIZE] * across;
        return upper + down * (lower - upper);
    }
}
