package org.fiducia.core.paper.grid;

import org.fiducia.core.numeric.ArrayMath;

/** The darkness profile across one large square in one direction, stored as Fourier coefficients. */
final class GridProfile {
    /** Eight samples a millimetre resolve the thin lines. */
    static final int SAMPLES_PER_SQUARE = 40;

    /** The fewest squares whose median removes a trace that crosses one of them. */
    static final int SQUARES = 3;

    /** Reaches the second harmonic of the 1 mm lines. */
    private static final int HARMONICS = 10;

    /** The step of the cross-correlation. Its peak is then interpolated. */
    private static final double SHIFT_STEP_MM = 0.0625;

    /** The usual largest error of a predicted position. Larger shifts are penalised, so that a slip of 1 mm loses. */
    private static final double LIKELY_SHIFT_MM = 0.8;

    /** Shifts of up to 1.25 mm each way are tried. */
    private static final int MAX_SHIFT_STEPS = 20;

    private static final int STEPS_PER_PERIOD = ArrayMath.round(Grid.LARGE_SQUARE_MM / SHIFT_STEP_MM);
    private static final double[] COS =
            ArrayMath.tabulate(STEPS_PER_PERIOD, i -> Math.cos(2 * Math.PI * i / STEPS_PER_PERIOD));
    private static final double[] SIN =
            ArrayMath.tabulate(STEPS_PER_PERIOD, i -> Math.sin(2 * Math.PI * i / STEPS_PER_PERIOD));

    /** Lower harmonics get less weight, since shadows and traces disturb them most. */
    private static final double FIRST_FULL_WEIGHT_HARMONIC = 3.0;

    private final double[] real = new double[HARMONICS + 1];
    private final double[] imaginary = new double[HARMONICS + 1];

    /** @param correlation from -1 to 1 */
    record Match(double shiftMm, double correlation) {}

    GridProfile() {}

    /** Takes a profile over three squares. Their median removes a trace's baseline, which crosses only one of them. */
    GridProfile(double[] profile) {
        var level = ArrayMath.movingMean(profile, SAMPLES_PER_SQUARE / 2);
        for (int i = 0; i < SAMPLES_PER_SQUARE; i++) {
            double a = level[i] - profile[i];
            double b = level[i + SAMPLES_PER_SQUARE] - profile[i + SAMPLES_PER_SQUARE];
            double c = level[i + 2 * SAMPLES_PER_SQUARE] - profile[i + 2 * SAMPLES_PER_SQUARE];
            double darkness = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
            for (int k = 1; k <= HARMONICS; k++) {
                int phase = k * i * (STEPS_PER_PERIOD / SAMPLES_PER_SQUARE) % STEPS_PER_PERIOD;
                double weight = Math.min(1, k / FIRST_FULL_WEIGHT_HARMONIC);
                real[k] += weight * darkness * COS[phase];
                imaginary[k] -= weight * darkness * SIN[phase];
            }
        }
    }

    double strength() {
        double sum = 0;
        for (int k = 1; k <= HARMONICS; k++) {
            sum += real[k] * real[k] + imaginary[k] * imaginary[k];
        }
        return Math.sqrt(sum);
    }

    /** Finds the shift of this profile relative to a template. */
    Match match(GridProfile template) {
        var scores = ArrayMath.tabulate(2 * MAX_SHIFT_STEPS + 1, i -> crossCorrelation(template, i - MAX_SHIFT_STEPS));
        var weighted = ArrayMath.tabulate(
                scores.length,
                i -> scores[i] / (1 + ArrayMath.square((i - MAX_SHIFT_STEPS) * SHIFT_STEP_MM / LIKELY_SHIFT_MM)));
        int best = ArrayMath.clamp(ArrayMath.indexOfMax(weighted), 1, scores.length - 2);
        while (best > 1 && best < scores.length - 2 && Math.max(scores[best - 1], scores[best + 1]) > scores[best]) {
            best += scores[best + 1] > scores[best - 1] ? 1 : -1;
        }
        double curvature = scores[best - 1] - 2 * scores[best] + scores[best + 1];
        double subStep =
                curvature < 0 ? ArrayMath.clamp((scores[best - 1] - scores[best + 1]) / (2 * curvature), -1, 1) : 0;
        double correlation = scores[best] / Math.max(strength() * template.strength(), Double.MIN_NORMAL);
        return new Match((best + subStep - MAX_SHIFT_STEPS) * SHIFT_STEP_MM, correlation);
    }

    private double crossCorrelation(GridProfile template, int steps) {
        double sum = 0;
        for (int k = 1; k <= HARMONICS; k++) {
            int phase = Math.floorMod(k * steps, STEPS_PER_PERIOD);
            sum += (real[k] * template.real[k] + imaginary[k] * template.imaginary[k]) * COS[phase]
                    - (imaginary[k] * template.real[k] - real[k] * template.imaginary[k]) * SIN[phase];
        }
        return sum;
    }

    /** Adds another profile to this template, normalised and shifted back into phase. */
    void accumulate(GridProfile other, double shiftMm) {
        double strength = Math.max(other.strength(), Double.MIN_NORMAL);
        for (int k = 1; k <= HARMONICS; k++) {
            double phase = 2 * Math.PI * k * shiftMm / Grid.LARGE_SQUARE_MM;
            double cos = Math.cos(phase) / strength;
            double sin = Math.sin(phase) / strength;
            real[k] += other.real[k] * cos - other.imaginary[k] * sin;
            imaginary[k] += other.real[k] * sin + other.imaginary[k] * cos;
        }
    }
}
