package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/** Measures the signal-to-noise ratio against a ground truth, by the method in docs/digitizer-accuracy.md. */
public final class Fidelity {
    private Fidelity() {}

    /** The mean over the truth's leads, in dB. */
    public static double snrDb(Recording truth, Recording found) {
        return truth.leadNames().stream()
                .mapToDouble(lead -> snrDb(truth, found, lead))
                .average()
                .orElseThrow();
    }

    public static double snrDb(Recording truth, Recording found, String lead) {
        var shown = PrintedSamples.of(truth, lead);
        double power = Arrays.stream(shown.millivolts)
                .map(value -> value * value)
                .average()
                .orElseThrow();
        return 10 * Math.log10(power / shown.errorAtBestShift(found, lead));
    }

    public static double rmsMicrovolts(Recording truth, Recording found) {
        return truth.leadNames().stream()
                .mapToDouble(
                        lead -> 1000 * Math.sqrt(PrintedSamples.of(truth, lead).errorAtBestShift(found, lead)))
                .average()
                .orElseThrow();
    }

    /** The samples that the paper shows, minus their mean. */
    private static final class PrintedSamples {
        double[] timesMs;
        double[] millivolts;

        static PrintedSamples of(Recording truth, String name) {
            var lead = truth.lead(name).orElseThrow();
            var samples = IntStream.range(0, lead.sampleCount())
                    .filter(i -> !Double.isNaN(lead.millivoltsAt(i)))
                    .toArray();
            double mean = Arrays.stream(samples)
                    .mapToDouble(lead::millivoltsAt)
                    .average()
                    .orElseThrow();
            var shown = new PrintedSamples();
            shown.timesMs = Arrays.stream(samples).mapToDouble(truth::timeMs).toArray();
            shown.millivolts = Arrays.stream(samples)
                    .mapToDouble(i -> lead.millivoltsAt(i) - mean)
                    .toArray();
            return shown;
        }

        double errorAtBestShift(Recording found, String name) {
            var lead = found.lead(name).map(Lead::millivolts).orElse(new double[] {Double.NaN});
            var coarse = ArrayMath.tabulate(101, i -> -error(lead, found.rateHz(), 2.0 * (i - 50)));
            double shiftMs = 2.0 * (ArrayMath.indexOfMax(coarse) - 50);
            return ArrayMath.quantile(
                    ArrayMath.tabulate(21, i -> error(lead, found.rateHz(), shiftMs + 0.2 * (i - 10))), 0);
        }

        /** Returns the mean squared error. A missing sample counts as a flat line. */
        private double error(double[] lead, double rateHz, double shiftMs) {
            double sum = 0;
            double squares = 0;
            int present = 0;
            for (int i = 0; i < timesMs.length; i++) {
                double index = (timesMs[i] + shiftMs) * rateHz / 1000;
                double value = index < 0 || index > lead.length - 1 ? Double.NaN : ArrayMath.interpolate(lead, index);
                squares += ArrayMath.square(Double.isNaN(value) ? millivolts[i] : value - millivolts[i]);
                sum += Double.isNaN(value) ? 0 : value - millivolts[i];
                present += Double.isNaN(value) ? 0 : 1;
            }
            return Math.max(1e-12, (squares - sum * sum / Math.max(1, present)) / timesMs.length);
        }
    }
}
