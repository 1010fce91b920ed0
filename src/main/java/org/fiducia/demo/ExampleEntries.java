package org.fiducia.demo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Signals;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.ecg.Resampling;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.stats.QtCorrection;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.work.Progress;

/** Fills the example release's leaderboard. Each entry is computed here from the recordings, and scored like anyone's. */
class ExampleEntries {
    private static final String LEAD = "II";

    /** One entry leaves out this share of the records: those with the ruler's lowest quality. */
    private static final double SKIPPED_SHARE = 0.25;

    private static final double TYPICAL_QTC_MS = 410;

    /** One sample for each pixel of a page at 100 dpi. */
    private static final double COARSE_RATE_HZ = 100;

    private static final String DIGITIZER = "Fiducia's digitizer: lead II printed at 150 dpi";

    private final Submissions submissions;

    ExampleEntries(Submissions submissions) {
        this.submissions = submissions;
    }

    void submit(Actor developer, long releaseId, Map<String, Recording> recordings) {
        var rulers = new TreeMap<String, List<MeasuredBeat>>();
        var coarse = new TreeMap<String, Recording>();
        recordings.forEach((name, recording) -> {
            rulers.put(
                    name,
                    Ruler.inLead(recording, LEAD).beats().stream()
                            .filter(beat -> beat.qtMs().isPresent())
                            .toList());
            coarse.put(
                    name,
                    Resampling.toRate(
                            new Recording(
                                    recording.rateHz(),
                                    recording.lead(LEAD).stream().toList()),
                            COARSE_RATE_HZ));
        });
        var trusted = new TreeMap<>(rulers);
        rulers.entrySet().stream()
                .sorted(Comparator.comparingDouble(record -> record.getValue().stream()
                        .mapToDouble(MeasuredBeat::quality)
                        .average()
                        .orElse(0)))
                .limit(Math.round(SKIPPED_SHARE * rulers.size()))
                .forEach(record -> trusted.remove(record.getKey()));
        submissions.submitTable(developer, releaseId, "Fiducia's ruler", table(rulers, MeasuredBeat::qtMs));
        submissions.submitTable(
                developer,
                releaseId,
                "The ruler, without its lowest-quality quarter",
                table(trusted, MeasuredBeat::qtMs));
        submissions.submitTable(
                developer, releaseId, "A guess from the heart rate alone", table(rulers, ExampleEntries::guessedQtMs));
        submissions.submitSignals(
                developer,
                releaseId,
                "Simulated digitizer: lead II at 100 Hz",
                Signals.of("Computed signals", coarse),
                Progress.IGNORED);
    }

    /** Does nothing if the entry is there. */
    void submitDigitized(Actor developer, long releaseId, Stream<ExampleCase> cases) {
        if (submissions.listOwn(developer, releaseId).stream()
                .noneMatch(entry -> entry.name().equals(DIGITIZER))) {
            var strips =
                    cases.map(each -> new Signals.Signal(each.name(), warnings -> ExamplePages.digitizedStrip(each)));
            submissions.submitSignals(
                    developer,
                    releaseId,
                    DIGITIZER,
                    new Signals("Printed strips", strips.toList(), List.of()),
                    Progress.IGNORED);
        }
    }

    private static OptionalDouble guessedQtMs(MeasuredBeat beat) {
        return beat.rrMs().stream()
                .map(rr -> TYPICAL_QTC_MS / QtCorrection.FRIDERICIA.correctedMs(1, rr))
                .findFirst();
    }

    private static NamedFile table(
            Map<String, List<MeasuredBeat>> records, Function<MeasuredBeat, OptionalDouble> qtMs) {
        var rows = new ArrayList<List<?>>();
        records.forEach((name, beats) -> beats.forEach(beat -> qtMs.apply(beat).ifPresent(qt -> {
            double onsetMs = beat.timeMs(Landmark.Q_ONSET).orElseThrow();
            rows.add(List.of(name, Millis.of(Math.rint(onsetMs)), Millis.of(Math.rint(onsetMs + qt))));
        })));
        return new NamedFile("computed.csv", CsvOutput.bytes(List.of("record", "q_onset_ms", "t_end_ms"), rows));
    }
}
