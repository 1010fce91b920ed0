package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;

/** A low quantile of an envelope around each position, which is its level between the waves. */
final class RunningFloor {
    /** A beat's waves leave a quarter of this time quiet, and a burst of noise does not. */
    static final double WINDOW_MS = 480;

    static final double QUANTILE = 0.25;

    /** An envelope is smooth enough to be read at this spacing. */
    static final int STEP_MS = 40;

    private static final int STEP_SAMPLES = samples(STEP_MS);
    private static final int RADIUS_STEPS = (int) (WINDOW_MS / STEP_MS / 2);

    private final double[] floors;

    RunningFloor(double[] envelope) {
        double[] spaced = ArrayMath.tabulate(
                1 + Math.max(0, envelope.length - 1) / STEP_SAMPLES,
                i -> GappedSamples.interpolate(envelope, i * STEP_SAMPLES));
        floors = ArrayMath.tabulate(
                spaced.length,
                i -> Double.isNaN(spaced[i]) ? Double.NaN : ArrayMath.quantile(around(spaced, i), QUANTILE));
    }

    /** Returns {@code NaN} in a gap, and the nearest value beyond either end. */
    double at(int position) {
        return floors[step(position)];
    }

    /** Returns the highest floor among the windows that contain a position. */
    double highestAround(int position) {
        return GappedSamples.max(floors, step(position) - RADIUS_STEPS, step(position) + RADIUS_STEPS);
    }

    private int step(int position) {
        return ArrayMath.clamp((position + STEP_SAMPLES / 2) / STEP_SAMPLES, 0, floors.length - 1);
    }

    private static double[] around(double[] spaced, int step) {
        return Arrays.copyOfRange(
                spaced, Math.max(0, step - RADIUS_STEPS), Math.min(spaced.length, step + RADIUS_STEPS + 1));
    }
}
