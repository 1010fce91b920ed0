package org.fiducia.core.delineation;

import java.util.function.DoubleUnaryOperator;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Brings a curve to vary by about 1 around 0, as a network needs it. The numbers have no unit and no other meaning, and
 * must equal those in {@code training/curves.py}.
 */
final class CurveScales {
    private CurveScales() {}

    /** Linear, and cut off where a neighbouring wave would drown this one. */
    static double[] linear(double[] curve) {
        return map(curve, value -> 1.5 * ArrayMath.clamp(value, -2, 2));
    }

    /** Enlarges small values and keeps the sign. */
    static double[] signed(double[] curve, double gain) {
        return map(curve, value -> 0.7 * asinh(4 * ArrayMath.clamp(gain * value, -3, 3)));
    }

    /** The same for a complex, beside which a Q wave or a P wave is very small. */
    static double[] signedFinely(double[] curve, double gain) {
        return map(curve, value -> 0.6 * asinh(25 * gain * value));
    }

    static double[] size(double[] curve) {
        return map(curve, value -> 2 * Math.min(2, Math.abs(value)) - 0.7);
    }

    /** The logarithm of the size. Sizes below the floor all count as flat. */
    static double[] logSize(double[] curve, double floor, double offset) {
        return map(curve, value -> 0.5 * Math.log(Math.min(9, value * value) + floor * floor) + 1.2 + offset);
    }

    /** Tells a network how far it can rely on the other leads. */
    static double[] leadCount(AverageBeat beat, int steps) {
        int others = beat.leads().size() - 1;
        return constant(3.0 * others / (others + 2) - 1.5, steps);
    }

    static double[] constant(double value, int steps) {
        return ArrayMath.tabulate(steps, step -> value);
    }

    static double[] map(double[] curve, DoubleUnaryOperator scale) {
        return ArrayMath.tabulate(curve.length, step -> scale.applyAsDouble(curve[step]));
    }

    private static double asinh(double value) {
        return Math.copySign(Math.log(Math.abs(value) + Math.sqrt(value * value + 1)), value);
    }
}
