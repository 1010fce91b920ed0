package org.fiducia.core.paper.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fiducia.core.numeric.ArrayMath;

/** Einthoven's and Goldberger's equations: of any three limb leads, each is a linear combination of the other two. */
public final class LimbLeadRelations {
    private static final Map<String, double[]> COEFFICIENTS_OF_I_AND_II = Map.of(
            "I", new double[] {1, 0},
            "II", new double[] {0, 1},
            "III", new double[] {-1, 1},
            "aVR", new double[] {-0.5, -0.5},
            "aVL", new double[] {1, -0.5},
            "aVF", new double[] {-0.5, 1});

    private LimbLeadRelations() {}

    public static boolean isLimbLead(String lead) {
        return COEFFICIENTS_OF_I_AND_II.containsKey(lead);
    }

    private static double[] coefficientsOf(String lead) {
        return Objects.requireNonNull(COEFFICIENTS_OF_I_AND_II.get(lead), lead);
    }

    /** Returns the coefficients with which three limb leads sum to zero. */
    public static double[] zeroSumCoefficients(List<String> three) {
        return ArrayMath.tabulate(3, i -> {
            var next = coefficientsOf(three.get((i + 1) % 3));
            var last = coefficientsOf(three.get((i + 2) % 3));
            return next[0] * last[1] - next[1] * last[0];
        });
    }

    /**
     * Returns how far the weighted signals are from summing to a constant: 0 if they do, about 0.6 for unrelated
     * signals, and at most 1.
     */
    static double relativeResidual(List<double[]> signals, double[] coefficients) {
        int length = signals.get(0).length;
        var sum = new double[length];
        double size = Double.MIN_NORMAL;
        for (int lead = 0; lead < coefficients.length; lead++) {
            var signal = signals.get(lead);
            size += Math.abs(coefficients[lead]) * absoluteDeviation(signal);
            for (int i = 0; i < length; i++) {
                sum[i] += coefficients[lead] * signal[i];
            }
        }
        return absoluteDeviation(sum) / size;
    }

    private static double absoluteDeviation(double[] signal) {
        double median = ArrayMath.median(signal);
        return Arrays.stream(signal).map(value -> Math.abs(value - median)).sum();
    }
}
