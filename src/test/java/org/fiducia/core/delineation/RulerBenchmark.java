package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Function;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

/** Measures the ruler's processor time, and its robustness to noise on the records of LUDB. */
class RulerBenchmark {
    private final Recording tenSeconds = SignalFiles.read(PublicData.path("ludb/3.hea"));

    @Test
    void timesTheRuler() {
        for (int repeats : new int[] {1, 6, 60}) {
            time("lead II", repeats, recording -> Ruler.inLead(recording, "II"));
            time("all leads", repeats, Ruler::overAllLeads);
        }
    }

    @Test
    void measuresLudbUnderEachDisturbance() {
        var originals = MarkedRecord.ludb();
        var before = LandmarkErrors.of(originals);
        for (var disturbance : Disturbance.values()) {
            var after = LandmarkErrors.of(originals.stream()
                    .map(each -> each.with(disturbance.of(each.recording())))
                    .toList());
            System.out.printf(
                    "%s%n  Q-onset    %s%n  T-end      %s%n  QT change  %s%n",
                    disturbance, after.of(Landmark.Q_ONSET), after.of(Landmark.T_END), after.qtChangeFrom(before));
            assertThat(after.of(Landmark.T_END).coverage()).isGreaterThan(0.9);
        }
    }

    /** Prints the median of the later runs, when the code has been compiled. */
    private void time(String title, int repeats, Function<Recording, Ruler> measure) {
        var recording = new Recording(
                500,
                tenSeconds.leads().stream().map(lead -> repeated(lead, repeats)).toList());
        var clock = ManagementFactory.getThreadMXBean();
        var timesMs = new double[Math.max(4, 400 / repeats / repeats)];
        for (int run = 0; run < timesMs.length; run++) {
            long start = clock.getCurrentThreadCpuTime();
            var ruler = measure.apply(recording);
            timesMs[run] = (clock.getCurrentThreadCpuTime() - start) / 1e6;
            assertThat(ruler.bestBeat()).isPresent();
        }
        double medianMs = ArrayMath.median(Arrays.copyOfRange(timesMs, timesMs.length / 2, timesMs.length));
        System.out.printf(Locale.ROOT, "%4d s, %-9s %7.1f ms%n", 10 * repeats, title, medianMs);
    }

    private static Lead repeated(Lead lead, int repeats) {
        var millivolts = new double[repeats * lead.sampleCount()];
        Arrays.setAll(millivolts, i -> lead.millivoltsAt(i % lead.sampleCount()));
        return new Lead(lead.name(), millivolts);
    }
}
