package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.ecg.Resampling;

/** Degradations of a real recording that do not move its waves. Each lead gets independent noise. */
enum Disturbance {
    PAPER,
    AT_100_HZ,
    AT_2000_HZ,
    /** 20 ms are missing in every 370, as where a digitizer loses the trace. */
    GAPS,
    /** Up to 0.3 mV, a little off 50 Hz. */
    MAINS,
    /** White, 50 µV RMS. */
    MUSCLE,
    /** Up to 0.5 mV, at 15 breaths a minute. */
    WANDER;

    Recording of(Recording original) {
        var random = new Random(Double.hashCode(original.leads().get(0).millivoltsAt(0)));
        return switch (this) {
            case PAPER -> SimulatedPaper.threeByFour(original, true, random.nextLong());
            case AT_100_HZ -> Resampling.toRate(original, 100);
            case AT_2000_HZ -> Resampling.toRate(original, 2000);
            case GAPS ->
                plus(original, () -> {
                    double startMs = random.nextDouble(370);
                    return ms -> (ms + startMs) % 370 < 20 ? Double.NaN : 0;
                });
            case MAINS -> plus(original, () -> wave(random.nextDouble(0.3), 49.9, random));
            case MUSCLE -> plus(original, () -> ms -> 0.05 * random.nextGaussian());
            case WANDER -> plus(original, () -> wave(random.nextDouble(0.5), 0.25, random));
        };
    }

    private static DoubleUnaryOperator wave(double amplitudeMv, double hz, Random random) {
        double phase = random.nextDouble();
        return ms -> amplitudeMv * Math.sin(2 * Math.PI * (phase + hz * ms / 1000));
    }

    private static Recording plus(Recording original, Supplier<DoubleUnaryOperator> noiseOfALead) {
        var leads = original.leads().stream().map(lead -> {
            var noise = noiseOfALead.get();
            double[] millivolts = lead.millivolts();
            Arrays.setAll(millivolts, i -> millivolts[i] + noise.applyAsDouble(original.timeMs(i)));
            return new Lead(lead.name(), millivolts);
        });
        return new Recording(original.rateHz(), leads.toList());
    }
}
