package org.fiducia.core.paper.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fiducia.core.paper.numeric.Series;

/** Einthoven's and Goldberger's laws: of any three limb leads, each follows from the other two. */
public final class LimbLaw {
    /** Each limb lead as so much of I and so much of II. */
    private static final Map<String, double[]> PARTS = Map.of(
            "I", new double[] {1, 0},
            "II", new double[] {0, 1},
            "III", new double[] {-1, 1},
            "aVR", new double[] {-0.5, -0.5},
            "aVL", new double[] {1, -0.5},
            "aVF", new double[] {-0.5, 1});

    private LimbLaw() {}

    public static boolean binds(String lead) {
        return PARTS.containsKey(lead);
    }

    private static double[] parts(String lead) {
        return Objects.requireNonNull(PARTS.get(lead), lead);
    }

    /** The factors with which three limb leads add up to nothing. */
    public static double[] factors(List<String> three) {
        return Series.of(3, i -> {
            var next = parts(three.get((i + 1) % 3));
            var last = parts(three.get((i + 2) % 3));
            return next[0] * last[1] - next[1] * last[0];
        });
    }

    /**
     * How far signals are from adding up to nothing, apart from their offsets: 0 if they do, about 0.6 for signals
     * that have nothing to do with one another, and at most 1.
     */
    static double misfit(List<double[]> signals, double[] factors) {
        int length = signals.get(0).length;
        var sum = new double[length];
        double size = Double.MIN_NORMAL;
        for (int lead = 0; lead < factors.length; lead++) {
            var signal = signals.get(lead);
            size += Math.abs(factors[lead]) * spread(signal);
            for (int i = 0; i < length; i++) {
                sum[i] += factors[lead] * signal[i];
            }
        }
        return spread(sum) / size;
    }

    private static double spread(double[] signal) {
        double middle = Series.median(signal);
        return Arrays.stream(signal).map(value -> Math.abs(value - middle)).sum();
    }
}
