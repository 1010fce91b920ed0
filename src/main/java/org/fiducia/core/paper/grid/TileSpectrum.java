package org.fiducia.core.paper.grid;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * The 2D spectrum of a square tile of the picture. Each set of parallel grid lines gives a comb of harmonics along one
 * ray.
 */
final class TileSpectrum {
    /** A power of two for the FFT. It holds four large squares at 600 dpi. */
    static final int SIZE_PIXELS = 512;

    /** A ray is oversampled by this factor, since harmonics fall between the bins. */
    private static final int STEPS_PER_BIN = 4;

    /** A comb is scored on this many harmonics, which reaches the second of the 1 mm lines. */
    private static final int HARMONICS = 10;

    /** Lower harmonics weigh more; otherwise a comb of twice the frequency would score as well. */
    private static final double[] HARMONIC_WEIGHTS =
            ArrayMath.tabulate(HARMONICS + 1, harmonic -> 1 / Math.sqrt(harmonic + 2.0));

    /** Successive periods differ by this ratio, so that even the tenth harmonic moves only a little. */
    private static final double PERIOD_STEP_RATIO = 1.002;

    /** Moves the far end of a ray by less than one bin. */
    private static final double ANGLE_STEP_RADIANS = Math.toRadians(0.2);

    /** The ray with the most energy can come from text or traces, so the next best are tried too. */
    private static final int ANGLES_TRIED = 3;

    /** In grey levels of 255. A fainter ripple is a compression artefact, not a grid. */
    private static final double NOISE_FLOOR_LEVELS = 0.02;

    /** The tile's grey levels are estimated from this many pixels. A prime avoids aliasing with the grid. */
    private static final int LEVEL_SAMPLES = 1999;

    /** A prime, which scatters those pixels over the columns. */
    private static final int SAMPLE_STRIDE_PIXELS = 7919;

    /** The darkest pixels are trace and text, and are clipped to this quantile. */
    private static final double CLIPPED_DARK_QUANTILE = 0.04;

    /** In grey levels below the median. Clipping never starts closer than this, so that a faint grid survives. */
    private static final int MIN_CLIP_DEPTH_LEVELS = 40;

    /** Angles this close to one that was tried belong to the same peak. */
    private static final int SUPPRESSED_ANGLE_STEPS = 3;

    /** A ray's energy leaves out longer periods, where lighting and traces dominate. */
    private static final int MAX_RAY_PERIOD_PIXELS = 40;

    /** The square roots of the amplitudes, for the half plane x ≥ 0. */
    private final float[][] magnitudes = new float[SIZE_PIXELS / 2 + 1][SIZE_PIXELS];

    /**
     * A set of evenly spaced parallel lines.
     *
     * @param angleRadians the direction perpendicular to the lines
     * @param score how far the harmonics exceed the gaps between them
     * @param clarity that excess relative to the gaps
     */
    record Comb(double angleRadians, double periodPixels, double score, double clarity) {}

    TileSpectrum(ImageChannel channel, int left, int top, int width, int height) {
        var transform = new FloatFFT_1D(SIZE_PIXELS);
        var rows = windowed(channel, left, top, width, height);
        for (int y = 0; y < height; y++) {
            transform.realForward(rows[y]);
        }
        double floor = ArrayMath.square(NOISE_FLOOR_LEVELS);
        double scale = ArrayMath.square(8.0 / (width * height));
        var column = new float[2 * SIZE_PIXELS];
        for (int x = 0; x < SIZE_PIXELS / 2; x++) {
            Arrays.fill(column, 0);
            for (int y = 0; y < height; y++) {
                column[2 * y] = rows[y][2 * x];
                column[2 * y + 1] = x == 0 ? 0 : rows[y][2 * x + 1];
            }
            transform.complexForward(column);
            for (int y = 0; y < SIZE_PIXELS; y++) {
                double power = scale * (ArrayMath.square(column[2 * y]) + ArrayMath.square(column[2 * y + 1]));
                magnitudes[x][y] = (float) Math.sqrt(Math.sqrt(power + floor));
            }
        }
        magnitudes[SIZE_PIXELS / 2] = magnitudes[SIZE_PIXELS / 2 - 1];
    }

    /** Clips the darkest pixels, removes the mean and applies a Hann window. */
    private static float[][] windowed(ImageChannel channel, int left, int top, int width, int height) {
        var sample = ArrayMath.tabulate(
                LEVEL_SAMPLES,
                i -> channel.at(left + i * SAMPLE_STRIDE_PIXELS % width, top + i * height / LEVEL_SAMPLES));
        double mean = Arrays.stream(sample).average().orElseThrow();
        double clipLevel = Math.min(
                ArrayMath.quantile(sample, CLIPPED_DARK_QUANTILE), ArrayMath.median(sample) - MIN_CLIP_DEPTH_LEVELS);
        var across = ArrayMath.tabulate(width, x -> ArrayMath.square(Math.sin(Math.PI * (x + 0.5) / width)));
        var rows = new float[height][SIZE_PIXELS];
        for (int y = 0; y < height; y++) {
            double down = ArrayMath.square(Math.sin(Math.PI * (y + 0.5) / height));
            for (int x = 0; x < width; x++) {
                int level = channel.at(left + x, top + y);
                rows[y][x] = (float) (((level < clipLevel ? clipLevel : level) - mean) * across[x] * down);
            }
        }
        return rows;
    }

    /** Returns the strongest comb near a direction, with a period in the given range. */
    Comb bestComb(double angleRadians, double toleranceRadians, double minPeriod, double maxPeriod) {
        int steps = ArrayMath.round(toleranceRadians / ANGLE_STEP_RADIANS);
        var energy = ArrayMath.tabulate(2 * steps + 1, i -> rayEnergy(angleRadians + (i - steps) * ANGLE_STEP_RADIANS));
        var best = new Comb(angleRadians, minPeriod, 0, 0);
        for (int tried = 0; tried < ANGLES_TRIED; tried++) {
            int peak = ArrayMath.indexOfMax(energy);
            double angle = angleRadians + (peak - steps) * ANGLE_STEP_RADIANS;
            var ray = ray(angle);
            for (double period = minPeriod; period <= maxPeriod; period *= PERIOD_STEP_RATIO) {
                var comb = comb(ray, angle, period);
                best = comb.score > best.score ? comb : best;
            }
            Arrays.fill(
                    energy,
                    Math.max(0, peak - SUPPRESSED_ANGLE_STEPS),
                    Math.min(energy.length, peak + SUPPRESSED_ANGLE_STEPS + 1),
                    0);
        }
        return best;
    }

    /**
     * Returns the spectrum at a multiple of the comb's frequency, relative to the spectrum at an offset to either side.
     */
    double prominence(Comb comb, double multiple, double offset) {
        var ray = ray(comb.angleRadians);
        double step = STEPS_PER_BIN * SIZE_PIXELS / comb.periodPixels;
        if (multiple * step >= ray.length) {
            return 1;
        }
        double beside = ArrayMath.interpolate(ray, (multiple - offset) * step)
                + ArrayMath.interpolate(ray, (multiple + offset) * step);
        return 2 * ArrayMath.interpolate(ray, multiple * step) / beside;
    }

    private static Comb comb(double[] ray, double angle, double period) {
        double step = STEPS_PER_BIN * SIZE_PIXELS / period;
        double score = 0;
        double above = 0;
        double gaps = 0;
        for (int harmonic = 1; harmonic <= HARMONICS && harmonic * step < ray.length; harmonic++) {
            double peak = ArrayMath.interpolate(ray, harmonic * step);
            double gap = (ArrayMath.interpolate(ray, (harmonic - 0.5) * step)
                            + ArrayMath.interpolate(ray, (harmonic + 0.5) * step))
                    / 2;
            double weight = HARMONIC_WEIGHTS[harmonic];
            score += weight * (peak * peak - gap * gap);
            above += weight * (peak - gap);
            gaps += weight * gap;
        }
        return new Comb(angle, period, score, above / gaps);
    }

    private double rayEnergy(double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double sum = 0;
        for (int bin = SIZE_PIXELS / MAX_RAY_PERIOD_PIXELS; bin < SIZE_PIXELS / 2; bin++) {
            sum += ArrayMath.square(magnitudeAt(bin * cos, bin * sin));
        }
        return sum;
    }

    private double[] ray(double angle) {
        double cos = Math.cos(angle) / STEPS_PER_BIN;
        double sin = Math.sin(angle) / STEPS_PER_BIN;
        return ArrayMath.tabulate(STEPS_PER_BIN * SIZE_PIXELS / 2, i -> magnitudeAt(i * cos, i * sin));
    }

    private double magnitudeAt(double x, double y) {
        if (x < 0) {
            return magnitudeAt(-x, -y);
        }
        int left = (int) x;
        int top = (int) (y + SIZE_PIXELS);
        double across = x - left;
        double down = y + SIZE_PIXELS - top;
        double upper =
                magnitudes[left][top % SIZE_PIXELS] * (1 - across) + magnitudes[left + 1][top % SIZE_PIXELS] * across;
        double lower = magnitudes[left][(top + 1) % SIZE_PIXELS] * (1 - across)
                + magnitudes[left + 1][(top + 1) % SIZE_PIXELS] * across;
        return upper + down * (lower - upper);
    }
}
