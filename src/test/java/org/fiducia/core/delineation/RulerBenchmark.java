package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.core.paper.print.Wear;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

/** Measures the ruler's processor time, and its robustness to noise and to printing. */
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
        var originals = MarkedRecord.of(MarkedRecord.Source.LUDB);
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

    @Test
    void comparesEveryBeatOfAPrintWithItsOriginal() {
        var changesMs = new TreeMap<String, List<Double>>();
        for (var record : MarkedRecord.of(MarkedRecord.Source.PTB)) {
            var group = record.isHealthy() ? "healthy" : "patients";
            changesMs
                    .computeIfAbsent(group, key -> new ArrayList<>())
                    .addAll(qtChangesMs(record, record.with(printed(record))));
        }
        changesMs.forEach((group, changes) -> {
            var summary = LandmarkErrors.Summary.of(
                    changes.stream().mapToDouble(ms -> ms).toArray());
            System.out.printf("QT of the print minus the original's, %-8s %s%n", group, summary);
            assertThat(summary.coverage()).isGreaterThan(0.95);
        });
    }

    /** A 3x4 page with a strip of lead II at 300 dpi, tilted by 2 degrees, as a JPEG of quality 75, digitized. */
    static Recording printed(MarkedRecord record) {
        var settings = PrintSettings.USUAL.withDpi(300).withWear(new Wear(2, 0, 0, 75, false, 1));
        return Digitizer.digitize(Printer.png(record.recording(), settings).get(0), DigitizerSettings.AUTOMATIC)
                .get(0)
                .recording();
    }

    static List<Double> qtChangesMs(MarkedRecord original, MarkedRecord copy) {
        var ruler = copy.ruler();
        return original.ruler().beats().stream()
                .filter(beat -> beat.qtMs().isPresent())
                .map(beat -> ruler.beatNear(beat.rPeakMs())
                                .map(same -> same.qtMs().orElse(Double.NaN))
                                .orElse(Double.NaN)
                        - beat.qtMs().orElseThrow())
                .toList();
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
