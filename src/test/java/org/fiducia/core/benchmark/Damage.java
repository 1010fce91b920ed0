package org.fiducia.core.benchmark;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/** Known kinds of damage to a recording. */
final class Damage {
    private Damage() {}

    static Recording each(Recording recording, UnaryOperator<double[]> change) {
        return new Recording(
                recording.rateHz(),
                recording.leads().stream()
                        .map(lead -> new Lead(lead.name(), change.apply(lead.millivolts())))
                        .toList());
    }

    static Recording in(Recording recording, List<String> leads, UnaryOperator<double[]> change) {
        return new Recording(
                recording.rateHz(),
                recording.leads().stream()
                        .map(lead -> leads.contains(lead.name())
                                ? new Lead(lead.name(), change.apply(lead.millivolts()))
                                : lead)
                        .toList());
    }

    static Recording stretched(Recording recording, double share) {
        return new Recording(recording.rateHz() / (1 + share), recording.leads());
    }

    static Recording amplified(Recording recording, double gain) {
        return each(
                recording, mv -> Arrays.stream(mv).map(value -> gain * value).toArray());
    }

    static Recording smoothed(Recording recording, double sigmaMs) {
        return each(recording, mv -> Filters.smooth(mv, recording.rateHz(), sigmaMs));
    }

    /** The same noise at every strength. */
    static Recording noisy(Recording recording, double sdMv) {
        var random = new SplittableRandom(1);
        return each(
                recording,
                mv -> Arrays.stream(mv)
                        .map(value -> value + sdMv * random.nextGaussian())
                        .toArray());
    }

    /** A straight line between two times. */
    static UnaryOperator<double[]> bridged(Recording recording, double fromMs, double toMs) {
        int from = recording.sampleAt(fromMs);
        int to = recording.sampleAt(toMs);
        return mv -> ArrayMath.tabulate(
                mv.length,
                i -> i <= from || i >= to ? mv[i] : mv[from] + (mv[to] - mv[from]) * (i - from) / (to - from));
    }
}
