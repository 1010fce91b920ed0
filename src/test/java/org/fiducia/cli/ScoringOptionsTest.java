package org.fiducia.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.provenance.Sha256;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Four beats at 60 a minute, so that QTc is QT. The entry's errors are 10, 0, -30 and -250 ms. */
class ScoringOptionsTest {
    @TempDir
    Path folder;

    private Path reference;
    private Path entry;

    @BeforeEach
    void writeTheTables() throws IOException {
        reference = write(
                "reference.csv",
                "record,q_onset_ms,t_end_ms,rr_ms\na,1000,1380,1000\nb,1000,1420,1000\nc,1000,1460,1000\nd,1000,1620,1000\n");
        entry = write("entry.csv", "record,q_onset_ms,t_end_ms\na,1000,1390\nb,1000,1420\nc,1000,1430\nd,1000,1370\n");
    }

    @Test
    void whatTheCapHidesIsShownWithEachBeatAndTheReferencesHash() throws IOException {
        var json = json(entry);

        assertThat(json.at("/qt/largest_ms").asDouble()).isEqualTo(250);
        assertThat(json.at("/qt/over_50_ms").asInt()).isEqualTo(1);
        // The QTs lie -90, -50, -10 and 150 ms from their mean.
        assertThat(json.at("/qt/slope").asDouble()).isCloseTo((-900 + 300 - 37_500.0) / 33_200, within(1e-6));
        assertThat(json.get("beats").findValuesAsText("qt_error_ms")).containsExactly("10", "0", "-30", "-250");
        assertThat(json.get("reference_sha256").asText()).isEqualTo(Sha256.of(Files.readAllBytes(reference)));
        assertThat(score(entry).out()).contains(json.get("reference_sha256").asText(), "250.00");
    }

    @Test
    void everySummaryIsGivenByGroup() throws IOException {
        var groups =
                write("groups.csv", "record,site,patient\nA,north,1\nb,north,\uff11\nc,south,2\nstranger,south,3\n");
        var run = score(entry, "--groups", groups, "--json");
        var json = new ObjectMapper().readTree(run.out());

        assertThat(json.at("/groups/site/north/qt/bias_ms").asDouble()).isEqualTo(5);
        assertThat(json.at("/groups/site/north/qt/p").isNull())
                .as("one patient")
                .isTrue();
        assertThat(json.at("/groups/site/south/t_end/bias_ms").asDouble()).isEqualTo(-30);
        assertThat(json.at("/groups/site/unknown/penalised_rms_ms").asDouble()).isEqualTo(50);
        assertThat(json.at("/groups/qt_band").fieldNames())
                .toIterable()
                .containsExactly("350_to_400", "400_to_450", "450_to_500", "500_and_over");
        assertThat(json.get("resampled_by").asText()).isEqualTo("patient");
        assertThat(run.err()).contains("stranger", "\"unknown\" (1): d");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            record;a               | columns beside the record's
            site,device;north,x    | no column for record
            record,site;a,x;A,y    | a is also in row 2
            record,site;e,x        | none of its records is known
            record,qt_band;a,x     | always given
            record,site,site;a,x,y | two columns are named
            """)
    void aFaultyTableOfGroupsIsRefused(String table, String cause) throws IOException {
        var run = score(entry, "--groups", write("groups.csv", table.replace(';', '\n')));

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("groups.csv", cause);
    }

    @Test
    void aMissingBeatCountsAgainstSensitivityAndSpecificity() throws IOException {
        var over450 =
                json(write("some.csv", "record,qt_ms\na,451\nb,450\nc,470\n")).at("/qtc_detection/0");

        assertThat(over450.toString())
                .isEqualTo(
                        "{\"correction\":\"bazett\",\"limit_ms\":450,\"over\":2,\"found\":1,\"others\":2,\"cleared\":1,\"sensitivity\":0.5,\"specificity\":0.5}");
    }

    @Test
    void onlyTheGivenRecordsAreScoredOnRequestAndTheResultSaysSo() throws IOException {
        var some = write("some.csv", "record,qt_ms\na,390\nb,\n");
        var json = json(some, "--only-given");

        assertThat(json.get("penalised_rms_ms").asDouble()).isCloseTo(Math.sqrt((100 + 2500) / 2.0), within(1e-6));
        assertThat(json.get("only_given_records").asBoolean()).isTrue();
        assertThat(score(some, "--only-given").out()).startsWith("Only the 2 records given are scored");
        assertThat(json(some).get("only_given_records").asBoolean()).isFalse();
    }

    @Test
    void aThresholdSetsTheExitStatus() {
        // The penalised RMS is the root of (100 + 900 + 2500) / 4, which is 29.58.
        assertThat(Stream.of("29.6", "29.5", "-1")
                        .map(ms -> score(entry, "--fail-above", ms).exitCode()))
                .containsExactly(0, 3, 2);
    }

    @Test
    void aBaselineIsComparedOnTheSameBeats() throws IOException {
        Function<IntUnaryOperator, String> table = errorMs -> IntStream.range(0, 30)
                .mapToObj(i -> "r" + i + "," + (400 + errorMs.applyAsInt(i)) + "\n")
                .collect(joining("", "record,qt_ms\n", ""));
        reference = write("thirty.csv", table.apply(i -> 0));
        var mine = write("mine.csv", table.apply(i -> i % 2 == 0 ? 0 : 20));
        var better = json(mine, "--baseline", write("theirs.csv", table.apply(i -> i % 2 == 0 ? 0 : 21)))
                .get("baseline");
        var level = json(mine, "--baseline", write("level.csv", table.apply(i -> i % 2 == 0 ? 20 : 0)))
                .get("baseline");

        assertThat(better.get("difference_ms").asDouble()).isCloseTo(-Math.sqrt(0.5), within(1e-6));
        assertThat(better.at("/difference_ci_ms/1").asDouble()).isNegative();
        assertThat(better.get("p").asDouble()).isLessThan(0.01);
        assertThat(level.get("p").asDouble()).isGreaterThan(0.8);
        assertThat(score(mine, "--baseline", folder.resolve("theirs.csv")).out())
                .contains("The entry is the better.");
    }

    @Test
    void manyGuessesForOneBeatAreNoMeasurement() throws IOException {
        var guesses = IntStream.rangeClosed(-15, 15)
                .mapToObj(ms -> "a," + (1000 + ms) + ",1380\n")
                .collect(joining());
        var json = json(write("guesses.csv", "record,q_onset_ms,t_end_ms\nb,1000,1420\n" + guesses));

        assertThat(json.at("/qt/n").asInt()).isEqualTo(1);
        assertThat(json.get("notes").toString()).contains("several rows within 150 ms count as missing");
    }

    private JsonNode json(Path table, Object... more) throws IOException {
        return new ObjectMapper()
                .readTree(score(
                                table,
                                Stream.concat(Stream.of(more), Stream.of("--json"))
                                        .toArray())
                        .out());
    }

    private CommandRun score(Path table, Object... more) {
        return CommandRun.of(Stream.concat(Stream.of("score", table, "--reference", reference), Stream.of(more))
                .toArray());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
