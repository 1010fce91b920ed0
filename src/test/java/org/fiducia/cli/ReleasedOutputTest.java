package org.fiducia.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Panel;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.benchmark.Steadiness;
import org.fiducia.core.benchmark.Trial;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.released.ReleasedNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands, and compares the columns and JSON keys of what they write with the released ones. */
class ReleasedOutputTest {
    private static final List<Landmark> RELEASED_LANDMARKS =
            List.of(Landmark.P_ONSET, Landmark.P_END, Landmark.Q_ONSET, Landmark.QRS_END, Landmark.T_END);

    private final ReleasedNames names = new ReleasedNames();
    private final SyntheticEcg ecg =
            SyntheticEcg.builder(1).seconds(10).heartRateBpm(60).build();

    @TempDir
    Path folder;

    @Test
    void consensusAndTheScoresWriteEveryReleasedColumnAndKey() throws IOException {
        var marks = Files.writeString(folder.resolve("marks.csv"), marksOfThreeReferees());
        var tolerances = RELEASED_LANDMARKS.stream()
                .map(landmark -> '"' + landmark.key() + "\": {\"d1_ms\": 6, \"d2_ms\": 8}")
                .collect(joining(","));
        var settings = Files.writeString(folder.resolve("settings.json"), "{\"tolerances\": {" + tolerances + "}}");
        run("consensus", marks, "--settings", settings, "--out", folder);
        addFiles("consensus", "reference.csv", "tasks.csv", "summary.json", "report.xlsx");

        run("consensus", marks, "--settings", settings, "--rounds", "1", "--out", folder);
        var reference = folder.resolve("reference.csv");
        var signals = folder.resolve("signals");
        var twoLeads =
                new Recording(ecg.recording().rateHz(), ecg.recording().leads().subList(0, 2));
        IntStream.rangeClosed(1, 6).forEach(beat -> SignalFiles.write(twoLeads, signals.resolve("r" + beat + ".csv")));
        run("delineate", signals, "--lead", "II", "--out", folder.resolve("beats.csv"));
        addFiles("delineate", "beats.csv");
        addJson("score", run("score", folder.resolve("beats.csv"), "--reference", reference, "--json"));
        addJson(
                "benchmark",
                run(
                        "benchmark",
                        signals,
                        "--reference",
                        reference,
                        "--originals",
                        signals,
                        "--marks",
                        marks,
                        "--settings",
                        settings,
                        "--json",
                        "--xlsx",
                        folder.resolve("benchmark.xlsx")));
        addFiles("benchmark", "benchmark.xlsx");
        addJson("sealed score", sealedScore(Files.readAllBytes(reference)).json());
        addJson("repeatability", repeatability().json());

        names.assertContainsAllOf("output-of-scoring.txt");
    }

    @Test
    void theSignalCommandsWriteEveryReleasedColumnAndKey() throws IOException {
        var beat = ecg.beats().get(2);
        var annotated = new AnnotatedBeat(
                Optional.empty(),
                RELEASED_LANDMARKS.stream().collect(toMap(each -> each, each -> Millis.of(beat.timeMs(each)))));
        var record = Files.write(
                folder.resolve("a.xml"),
                AnnotationFiles.toAecg(
                        ecg.recording(), List.of(new AnnotationSet("AB", Optional.of("II"), List.of(annotated)))));

        run("convert", record, folder.resolve("signal.csv"));
        run("convert", record, folder.resolve("marks.csv"), "--annotators", "AB");
        addFiles("convert", "signal.csv", "marks.csv");
        run("print", record, "--dpi", "150", "--truth", "--header", "ID: 12", "--out", folder.resolve("page.png"));
        addFiles("print", "page.truth.csv");
        run("digitize", folder.resolve("page.png"), "--read-header", "--out", folder);
        addFiles("digitize", "page.csv", "page.json");

        names.assertContainsAllOf("output-of-signals.txt");
    }

    /** Six beats, each in a record of its own, since an interval needs several. The third referee is an outlier on every landmark of the first two, and the next two are group T-ends. */
    private String marksOfThreeReferees() {
        var table = new StringBuilder("record,beat,referee,rr_ms,group_t_end");
        RELEASED_LANDMARKS.forEach(landmark -> table.append(',').append(landmark.column()));
        for (int beat = 1; beat <= 6; beat++) {
            for (int referee = 1; referee <= 3; referee++) {
                table.append("\nr%d,1,%d,1000,%b".formatted(beat, referee, beat == 3 || beat == 4));
                int offsetMs = referee == 3 && beat <= 2 ? 20 : referee;
                for (var landmark : RELEASED_LANDMARKS) {
                    // Every interval differs from beat to beat by an odd fraction, so that its errors vary whatever the
                    // ruler measures.
                    double spreadMs = 0.1371 * beat * beat * RELEASED_LANDMARKS.indexOf(landmark);
                    table.append(String.format(
                            Locale.ROOT,
                            ",%.4f",
                            Math.round(ecg.beats().get(beat).timeMs(landmark)) + offsetMs + spreadMs));
                }
            }
        }
        return table + "\n";
    }

    private static SealedScore sealedScore(byte[] table) {
        var reference = Reference.read("reference.csv", table);
        var measured = SealedScore.measure(Entry.read("entry.csv", table), reference);
        return SealedScore.of(new Benchmark(reference, measured, Panel.withoutMarks(Protocol.DEFAULT), 25))
                .orElseThrow();
    }

    /** Built from its parts, since the command digitizes ten pages. */
    private static Steadiness repeatability() {
        var values = Stream.of(Steadiness.Quantity.values()).collect(toMap(quantity -> quantity, quantity -> 1.0));
        var run = new Steadiness.Run("crop", new TreeMap<>(values), "");
        return new Steadiness(Trial.Kind.REPEATABILITY, "II", 1000, List.of(run, run));
    }

    private static String run(Object... words) {
        var run = CommandRun.of(words);
        assertThat(run.exitCode()).as(run.err()).isZero();
        return run.out();
    }

    private void addFiles(String command, String... files) throws IOException {
        for (var file : files) {
            names.addFile(command + " " + file, Files.readAllBytes(folder.resolve(file)));
        }
    }

    private void addJson(String command, String json) throws IOException {
        names.addFile(command + ".json", json.getBytes(UTF_8));
    }
}
