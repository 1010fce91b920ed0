package org.fiducia.core.paper.grid;

import org.fiducia.core.paper.numeric.Series;

/** The look of one large square's lines in one direction, as the harmonics of its darkness. */
final class Ruling {
    static final int SAMPLES_PER_SQUARE = 40;
    static final int SQUARES = 3;
    private static final int HARMONICS = 10;
    private static final double SHIFT_STEP_MM = 0.0625;

    /** How far off a prediction from the neighbours usually is at most; a slip of a whole millimetre must lose. */
    private static final double LIKELY_SHIFT_MM = 0.8;

    private static final int SHIFT_STEPS = 20;
    private static final int TURN = Series.round(Grid.LARGE_SQUARE_MM / SHIFT_STEP_MM);
    private static final double[] COS = Series.of(TURN, i -> Math.cos(2 * Math.PI * i / TURN));
    private static final double[] SIN = Series.of(TURN, i -> Math.sin(2 * Math.PI * i / TURN));

    private final double[] real = new double[HARMONICS + 1];
    private final double[] imaginary = new double[HARMONICS + 1];

    /** @param likeness a correlation, from -1 to 1 */
    record Match(double shiftMm, double likeness) {}

    Ruling() {}

    /** From a profile over three squares. Their median drops a baseline, which crosses only one of them. */
    Ruling(double[] profile) {
        var level = Series.movingMean(profile, SAMPLES_PER_SQUARE / 2);
        for (int i = 0; i < SAMPLES_PER_SQUARE; i++) {
            double a = level[i] - profile[i];
            double b = level[i + SAMPLES_PER_SQUARE] - profile[i + SAMPLES_PER_SQUARE];
            double c = level[i + 2 * SAMPLES_PER_SQUARE] - profile[i + 2 * SAMPLES_PER_SQUARE];
            double darkness = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
            for (int k = 1; k <= HARMONICS; k++) {
                int phase = k * i * (TURN / SAMPLES_PER_SQUARE) % TURN;
                // Shadows and traces disturb the first harmonics most.
                double weight = Math.min(1, k / 3.0);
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

    /** How far this ruling lies beyond the pattern. */
    Match match(Ruling pattern) {
        var fits = Series.of(2 * SHIFT_STEPS + 1, i -> overlap(pattern, i - SHIFT_STEPS));
        var likely = Series.of(
                fits.length, i -> fits[i] / (1 + Series.square((i - SHIFT_STEPS) * SHIFT_STEP_MM / LIKELY_SHIFT_MM)));
        int best = Series.clamp(Series.indexOfMax(likely), 1, fits.length - 2);
        while (best > 1 && best < fits.length - 2 && Math.max(fits[best - 1], fits[best + 1]) > fits[best]) {
            best += fits[best + 1] > fits[best - 1] ? 1 : -1;
        }
        double bend = fits[best - 1] - 2 * fits[best] + fits[best + 1];
        double between = bend < 0 ? Series.clamp((fits[best - 1] - fits[best + 1]) / (2 * bend), -1, 1) : 0;
        double likeness = fits[best] / Math.max(strength() * pattern.strength(), Double.MIN_NORMAL);
        return new Match((best + between - SHIFT_STEPS) * SHIFT_STEP_MM, likeness);
    }

    private double overlap(Ruling pattern, int steps) {
        double sum = 0;
        for (int k = 1; k <= HARMONICS; k++) {
            int phase = Math.floorMod(k * steps, TURN);
            sum += (real[k] * pattern.real[k] + imaginary[k] * pattern.imaginary[k]) * COS[phase]
                    - (imaginary[k] * pattern.real[k] - real[k] * pattern.imaginary[k]) * SIN[phase];
        }
        return sum;
    }

    /** Takes another ruling, moved back into step, into this pattern. */
    void learn(Ruling other, double shiftMm) {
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
