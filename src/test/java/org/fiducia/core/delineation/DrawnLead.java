package org.fiducia.core.delineation;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/** Draws a lead of Gaussian waves at 500 Hz, with its R peaks at given times and 5 µV of noise. */
final class DrawnLead {
    static final double RATE_HZ = 500;

    private DrawnLead() {}

    /** Returns times from 500 ms on. */
    static double[] everyMs(double rrMs, double durationMs) {
        return DoubleStream.iterate(500, ms -> ms < durationMs - 300, ms -> ms + rrMs)
                .toArray();
    }

    /** Has P, R and T waves. Each sample is then changed by a function of its time and value. */
    static Lead of(String name, double durationMs, double[] peaksMs, DoubleBinaryOperator change) {
        var random = new Random(name.hashCode());
        double scale = Math.min(1, Math.sqrt((peaksMs[1] - peaksMs[0]) / 1000));
        return new Lead(name, ArrayMath.tabulate((int) (durationMs * RATE_HZ / 1000), i -> {
            double ms = i * 1000 / RATE_HZ;
            return change.applyAsDouble(
                    ms,
                    waves(ms + 160 * scale, peaksMs, 20 * scale, 0.12)
                            + waves(ms, peaksMs, 11, 1)
                            + waves(ms - 270 * scale, peaksMs, 45 * scale, 0.3)
                            + 0.005 * random.nextGaussian());
        }));
    }

    static Recording alone(double durationMs, double[] peaksMs, DoubleBinaryOperator change) {
        return new Recording(RATE_HZ, List.of(of("II", durationMs, peaksMs, change)));
    }

    static double waves(double ms, double[] centresMs, double sigmaMs, double heightMv) {
        double sum = 0;
        for (double centreMs : centresMs) {
            double sigmas = (ms - centreMs) / sigmaMs;
            sum += Math.abs(sigmas) > 6 ? 0 : heightMv * Math.exp(-0.5 * sigmas * sigmas);
        }
        return sum;
    }
}
