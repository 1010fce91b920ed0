package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.reference.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchmarkFiguresTest {
    private static final double SKIPPED = Double.NaN;

    @Test
    void theIntervalsAndTheTTestUseStudentsDistribution() {
        // Mean 5 and SD 2.13809; t(0.975, 7) is 2.364624. SciPy's ttest_1samp gives t 6.614378 and p 0.0003003.
        var inference = qt(score(2, 4, 4, 4, 5, 5, 7, 9)).inference().known().orElseThrow();
        double limitReach = 2.364624 * 2.13809 * Math.sqrt(1.0 / 8 + 1.96 * 1.96 / 14);

        assertThat(inference.biasMs().high()).isCloseTo(5 + 2.364624 * 2.13809 / Math.sqrt(8), within(1e-4));
        assertThat(inference.lowerLimitMs().low()).isCloseTo(5 - 1.96 * 2.13809 - limitReach, within(1e-4));
        assertThat(inference.test().known().orElseThrow().t()).isCloseTo(6.614378, within(1e-5));
        assertThat(inference.test().known().orElseThrow().p()).isCloseTo(0.0003003, within(1e-6));
        assertThat(qt(score(3, 3)).inference().known().orElseThrow().test().known())
                .isEmpty();
    }

    @Test
    void aMillimetreIsFortyMillisecondsAndTheBoundIsInclusive() {
        var errors = qt(score(40, -40.001, 0, 0));

        assertThat(PaperError.of(errors, 25).shareWithinBound()).isEqualTo(0.75);
        assertThat(PaperError.of(errors, 50).shareWithinBound()).isEqualTo(0.5);
        assertThat(PaperError.of(errors, 50).largestMm()).isCloseTo(2, within(0.001));
    }

    @Test
    void skippingAHardBeatHelpsTheChallengeScoreButNeverTheRank() {
        var honest = score(3, 4, 0, 30);
        var choosy = score(3, 4, 0, SKIPPED);

        assertThat(choosy.challengeScoreMs().orElseThrow())
                .isLessThan(honest.challengeScoreMs().orElseThrow());
        assertThat(honest.qtErrors().penalisedRmsMs().known()).hasValue(Math.sqrt((25 + 900) / 4.0));
        assertThat(choosy.qtErrors().penalisedRmsMs().known()).hasValue(Math.sqrt((25 + 2500) / 4.0));
        assertThat(score(3, 4, 0, 140).qtErrors().penalisedRmsMs())
                .isEqualTo(choosy.qtErrors().penalisedRmsMs());
    }

    @Test
    void theBootstrapAgreesWithTheoryAndPairingDetectsASmallConsistentDifference() {
        var errors =
                IntStream.range(0, 400).mapToDouble(i -> i % 2 == 0 ? 0 : 20).toArray();
        var better = score(errors).qtErrors();
        var worse = score(Arrays.stream(errors).map(ms -> ms * 1.02).toArray()).qtErrors();

        // The squares have a mean of 200 and an SD of 200, so their mean has a standard error of 10.
        var interval = better.interval95().known().orElseThrow();
        assertThat(interval.low()).isCloseTo(Math.sqrt(200 - 19.6), within(0.08));
        assertThat(interval.high()).isCloseTo(Math.sqrt(200 + 19.6), within(0.08));
        assertThat(worse.interval95().known().orElseThrow().low()).isLessThan(interval.high());
        assertThat(better.minus(worse).known().orElseThrow().isClear()).isTrue();
        assertThat(better.minus(better).known().orElseThrow().isClear()).isFalse();
    }

    @Test
    void otherIntervalsAreScoredWhereTheReferenceHasThem() {
        var headings = "record,p_onset_ms,q_onset_ms,qrs_end_ms,t_end_ms,rr_ms\n";
        var reference = Reference.read("reference.csv", bytes(headings + "a,840,1000,1090,1400,640\n"));

        var score = Score.of(Entry.read("entry.csv", bytes(headings + "a,845,1002,1100,1410,1000\n")), reference);

        assertThat(Stream.of(Measure.PR, Measure.QRS, Measure.RR, Measure.QTC_BAZETT)
                        .map(measure -> score.summary(measure).orElseThrow().biasMs()))
                .containsExactly(-3.0, 8.0, 360.0, 408.0 - 500);
        assertThat(score.summary(Measure.P_DURATION)).isEmpty();
    }

    @Test
    void aRefereeAndTheEntryAreComparedWithTheSameMedian() {
        var marks = MarksTable.read("marks.csv", bytes("""
                record,referee,round,q_onset_ms,t_end_ms
                r0,A,1,1000,1400
                r0,B,1,1002,1410
                r0,C,1,1030,1430
                r0,C,2,1004,
                """));
        var reference = reference(1);
        var measured = Measurements.of(
                Entry.read("entry.csv", bytes("record,q_onset_ms,t_end_ms\nr0,1007,1426\n")), reference);

        var benchmark = new Benchmark(reference, measured, Panel.of(Protocol.DEFAULT, marks.beats(), reference), 25);

        // Without A the medians are 1003 and 1420.
        assertThat(benchmark.besideReferees())
                .filteredOn(each -> each.referee().equals("A"))
                .extracting(
                        BesideReferee::measure,
                        each -> each.theirs().biasMs(),
                        each -> each.entry().biasMs())
                .containsExactly(
                        tuple(Measure.QT, -17.0, 2.0),
                        tuple(Measure.Q_ONSET, -3.0, 4.0),
                        tuple(Measure.T_END, -20.0, 6.0));
        assertThat(benchmark.json().replaceAll("\\s", ""))
                .contains(
                        "\"d1_ms\":6,\"d2_ms\":8,\"within_d1\":0,\"within_d2\":1",
                        "\"d1_ms\":26,\"d2_ms\":36,\"within_d1\":1");
    }

    @Test
    void aSealedScoreNeedsNineteenOfTwentyBeatsAndReportsNoSubset() {
        var reference = reference(20);
        var rows = IntStream.range(1, 19)
                .mapToObj(i -> "r" + i + ",1000,,403.14159\n")
                .collect(joining());
        Function<String, Optional<SealedScore>> sealed = more -> SealedScore.of(new Benchmark(
                reference,
                Measurements.of(
                        Entry.read("entry.csv", bytes("record,q_onset_ms,t_end_ms,qt_ms\n" + rows + more)), reference),
                Panel.withoutMarks(Protocol.DEFAULT),
                25));

        var score = sealed.apply("r0,1000,1403.14159,\n").orElseThrow();

        assertThat(score.againstReference()).containsOnlyKeys(Measure.QT, Measure.Q_ONSET);
        assertThat(score.json())
                .contains("\"bias_ms\": 5,", "\"rounded_to_ms\": 5,")
                .doesNotContain("r19", "3.1");
        assertThat(sealed.apply("")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 100, 548})
    void aSealedScoreDoesNotDependOnTheMarkOfACappedBeat(int beats) {
        assertThat(sealedJson(beats, 0, 1500)).isEqualTo(sealedJson(beats, 0, 1580));
    }

    /** With every other error capped, the sums would hold the one honest beat alone. */
    @ParameterizedTest
    @ValueSource(ints = {16, 100})
    void oneGuessAmongCappedErrorsRevealsOnlyOneOfTenBands(int beats) {
        var answers = IntStream.rangeClosed(-102, 102).mapToObj(halves -> sealedJson(beats, 1500, halves / 2.0));

        assertThat(answers.distinct().count()).isLessThanOrEqualTo(10);
    }

    /** All errors but the first are alike. */
    private static String sealedJson(int beats, double othersMs, double firstMs) {
        var reference = reference(beats);
        var entry = entry(IntStream.range(0, beats)
                .mapToDouble(i -> i == 0 ? firstMs : othersMs)
                .toArray());
        return SealedScore.of(new Benchmark(
                        reference, Measurements.of(entry, reference), Panel.withoutMarks(Protocol.DEFAULT), 25))
                .orElseThrow()
                .json();
    }

    private static ErrorSummary qt(Score score) {
        return score.summary(Measure.QT).orElseThrow();
    }

    private static Score score(double... errorsMs) {
        return Score.of(entry(errorsMs), reference(errorsMs.length));
    }

    private static Entry entry(double... errorsMs) {
        var rows = IntStream.range(0, errorsMs.length)
                .mapToObj(i -> "r" + i + ","
                        + (Double.isNaN(errorsMs[i]) ? "" : String.format(Locale.ROOT, "%.4f", 400 + errorsMs[i]))
                        + "\n");
        return Entry.read("entry.csv", bytes("record,qt_ms\n" + rows.collect(joining())));
    }

    private static Reference reference(int records) {
        return Reference.read(
                "reference.csv",
                bytes("record,q_onset_ms,t_end_ms\n"
                        + IntStream.range(0, records)
                                .mapToObj(i -> "r" + i + ",1000,1400\n")
                                .collect(joining())));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void aSealShowsOnlyGroupsThatAreLargeAndLeaveALargeRest() {
        var reference = reference(60);
        var table = IntStream.range(0, 60)
                .mapToObj(i ->
                        "r" + i + "," + (i < 30 ? "A" : i < 57 ? "B" : "C") + "," + (i == 0 ? "rare" : "common") + "\n")
                .collect(joining());
        var groups = RecordGroups.read(
                "groups.csv", bytes("record,site,diagnosis\n" + table), reference.records(), note -> {});
        var measured = Measurements.of(
                entry(IntStream.range(0, 60)
                        .mapToDouble(i -> i < 30 ? 4.3 : -7.7)
                        .toArray()),
                reference);
        var sealed = SealedScore.of(new Benchmark(
                        reference,
                        measured,
                        Panel.withoutMarks(Protocol.DEFAULT),
                        25,
                        Versions.WITHOUT_RULER,
                        Scope.of(new byte[0], groups)))
                .orElseThrow();

        assertThat(sealed.details().groups()).doesNotContainKey("diagnosis");
        assertThat(sealed.details().groups().get("site")).containsOnlyKeys("A", "B");
        assertThat(sealed.details().groups().get("site").values())
                .extracting(group -> group.qt().biasMs())
                .containsExactly(4.0, -8.0);
        assertThat(sealed.json()).doesNotContain("largest", "slope", "4.3");
    }
}
