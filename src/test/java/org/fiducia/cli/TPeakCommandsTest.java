package org.fiducia.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TPeakCommandsTest {
    private static final String MARKS = """
            record,referee,round,q_onset_ms,t_peak_ms,t_end_ms
            a,1,1,1000,1310,1400
            a,2,1,1002,1314,1404
            a,3,1,1004,1350,1408
            """;

    private static final String REFERENCE =
            "record,q_onset_ms,t_peak_ms,t_end_ms\na,1000,1320,1400\nb,1000,1300,1400\n";

    @TempDir
    Path folder;

    @Test
    void anOutlierOnTheTPeakAloneMarksItAgainAndTheReferenceGivesTpeakTend() throws IOException {
        consensusWithTPeak(MARKS);
        assertThat(Files.readAllLines(folder.resolve("tasks.csv"))).last().isEqualTo("a,1,t_peak,2,3,outlier,panel");

        var run = consensusWithTPeak(MARKS + "a,3,2,,1318,\n");

        assertThat(run.out()).contains("T peak: 1 agreed.");
        var reference = Files.readAllLines(folder.resolve("reference.csv"));
        assertThat(reference.get(0))
                .endsWith(",t_peak_ms,t_peak_status,t_peak_spread_ms,t_peak_round,t_peak_weighted_ms,tpeak_tend_ms");
        assertThat(reference.get(1)).endsWith(",1314,agreed,4,2,,90");
        assertThat(folder.resolve("report.html")).content().contains("Tpeak-Tend", "T peak: marks minus the centre");
    }

    @Test
    void aWideTableGivesEachRefereesTPeak() throws IOException {
        consensusWithTPeak("id,q1,q2,t_peak_1,T wave peak 2,t1,t2\na,1000,1002,1310,1314,1400,1404\n");

        assertThat(Files.readAllLines(folder.resolve("reference.csv")).get(1))
                .contains(",1312,agreed,")
                .endsWith(",90");
    }

    @Test
    void aTPeakAfterTheTEndIsRefusedWhereTheStudyMarksIt() throws IOException {
        var run = consensusWithTPeak(MARKS.replace("1350", "1450"));

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("row 4", "T-end (t_end_ms, 1408 ms) must come after T peak");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                MARKS,
                "record,referee,q_onset_ms,t_peak_ms,t_end_ms\na,1,1000,flat,1400\na,2,1002,-1,1404\na,3,1004,9000,1408\n",
                "id,q1,q2,q3,tpeak_auto,t1,t2,t3\na,1000,1002,1004,1310,1400,1404,1408\n"
            })
    void aStudyWithoutTheTPeakIgnoresItsColumn(String marks) throws IOException {
        var run = CommandRun.of("consensus", write("marks.csv", marks), "--out", folder);

        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.out()).contains("Referees: 3.", "T-end: 1 agreed.").doesNotContain("T peak");
        assertThat(folder.resolve("reference.csv"))
                .content()
                .contains("a,1,II,1002,1404,402,")
                .doesNotContain("peak");
    }

    @Test
    void aTableThatWasReadWithItsTPeaksRunsUnderSettingsWithoutThem() throws IOException {
        var table = MarksTable.read("marks.csv", Files.readAllBytes(write("marks.csv", MARKS)));

        var beat = table.consensus(SettingsFile.DEFAULT).beats().get(0);

        assertThat(table.rows().get(0).mark(Landmark.T_PEAK)).isPresent();
        assertThat(beat.outcomes()).containsOnlyKeys(Landmark.Q_ONSET, Landmark.T_END);
    }

    @Test
    void theTPeakAndTpeakTendAreScoredWhereBothTablesHaveThem() throws IOException {
        var entry = "record,q_onset_ms,t_peak_ms,t_end_ms\na,1000,1324,1410\nb,1000,1308,1410\n";

        var score = score(entry, REFERENCE);

        assertThat(score.at("/t_peak/bias_ms").asDouble()).isEqualTo(6);
        assertThat(score.at("/tpeak_tend/bias_ms").asDouble()).isEqualTo(4);
        assertThat(score(entry, REFERENCE.replace("t_peak_ms", "other")).has("t_peak"))
                .isFalse();
    }

    @Test
    void aFaultyTPeakColumnOfAnEntryOrAForeignReferenceIsLeftOut() throws IOException {
        var faulty = "record,q_onset_ms,t_peak_ms,t_end_ms\na,1000,-1,1410\nb,1000,1308,1410\n";

        var ofFaultyEntry = score(faulty, REFERENCE);
        var againstFaultyReference = score(REFERENCE, faulty);

        assertThat(ofFaultyEntry.at("/qt/bias_ms").asDouble()).isEqualTo(10);
        assertThat(ofFaultyEntry.has("t_peak")).isFalse();
        assertThat(ofFaultyEntry.at("/notes/0").asText()).contains("was not scored", "row 2", "t_peak_ms");
        assertThat(againstFaultyReference.at("/qt/bias_ms").asDouble()).isEqualTo(-10);
    }

    @Test
    void aFaultyTPeakInFiduciasOwnReferenceIsRefused() throws IOException {
        var reference =
                write("reference.csv", "record,q_onset_ms,t_peak_ms,t_end_ms,t_peak_status\na,1000,1500,1400,agreed\n");

        var run = CommandRun.of("score", write("entry.csv", REFERENCE), "--reference", reference);

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("must come after T peak");
    }

    @Test
    void theBenchmarksRulerFindsTheTPeakOfASignal() throws IOException {
        // Each second, a spike at 500 ms and a bell-shaped T wave with its peak at 760 ms.
        var samples = IntStream.range(0, 6_000)
                .mapToDouble(ms -> Math.max(0, 1.5 - Math.abs(ms % 1000 - 500) / 25.0)
                        + 0.4 * Math.exp(-Math.pow((ms % 1000 - 760) / 55.0, 2)))
                .toArray();
        var signals = folder.resolve("signals");
        SignalFiles.write(new Recording(1_000, List.of(new Lead("II", samples))), signals.resolve("a.csv"));
        var reference = write("reference.csv", "record,q_onset_ms,t_peak_ms,t_end_ms\na,2462,2750,2860\n");

        var benchmark =
                json(CommandRun.of("benchmark", signals, "--reference", reference, "--originals", signals, "--json"));

        assertThat(benchmark.at("/t_peak/bias_ms").asDouble()).isCloseTo(10, within(3.0));
        assertThat(benchmark.at("/tpeak_tend/n").asInt()).isOne();
        assertThat(benchmark.at("/vs_original/tpeak_tend/rms_ms").asDouble(99)).isCloseTo(0, within(0.5));
    }

    private CommandRun consensusWithTPeak(String marks) throws IOException {
        var settings = write("settings.json", "{\"tolerances\": {\"t_peak\": {\"d1_ms\": 10, \"d2_ms\": 20}}}");
        return CommandRun.of("consensus", write("marks.csv", marks), "--settings", settings, "--out", folder);
    }

    private JsonNode score(String entry, String reference) throws IOException {
        return json(CommandRun.of(
                "score", write("entry.csv", entry), "--reference", write("reference.csv", reference), "--json"));
    }

    private static JsonNode json(CommandRun run) throws IOException {
        assertThat(run.exitCode()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }
}
