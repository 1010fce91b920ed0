package org.fiducia.core.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.stats.Patients;
import org.fiducia.demo.SyntheticEcg;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Copies of synthetic ECGs are damaged more and more, and must rank in that order. */
class RankingTest {
    private static final int RECORDS = 4;
    private static final int BEAT = 2;
    private static final List<SyntheticEcg> ECGS = IntStream.range(0, RECORDS)
            .mapToObj(i -> SyntheticEcg.builder(41 + i)
                    .seconds(6)
                    .heartRateBpm(58 + 5 * i)
                    .build())
            .toList();

    /** The consensus is 1.2% longer than the truth, as if the ruler read that much short. */
    private static final Reference REFERENCE = Reference.read(
            "reference.csv",
            IntStream.range(0, RECORDS)
                    .mapToObj(i -> String.format(
                            Locale.ROOT, "r%d,%.1f,%.1f\n", i, onsetMs(i), onsetMs(i) + 1.012 * rulersQtMs(i)))
                    .collect(joining("", "record,q_onset_ms,t_end_ms\n", ""))
                    .getBytes(UTF_8));

    private static final Originals ORIGINALS = record ->
            Optional.of(Originals.Original.of(SignalSource.of(original(Integer.parseInt(record.substring(1))))));
    private static final Benchmark PERFECT = benchmark((i, original) -> original);

    @Test
    void aPerfectCopyOutranksOneWhoseTimeScaleCancelsTheRulersBias() {
        var stretched = benchmark((i, original) -> Damage.stretched(original, 0.012));

        assertThat(penalisedRmsMs(stretched)).isLessThan(penalisedRmsMs(PERFECT));
        assertThat(ranking(PERFECT).ms()).isLessThanOrEqualTo(0.5);
        assertThat(ranking(stretched).ms()).isGreaterThanOrEqualTo(3);
        assertThat(ranking(PERFECT).kind()).isEqualTo(RankingScore.Kind.DIGITIZING_SCORE_MS);
    }

    static Stream<Arguments> ladders() {
        return Stream.of(
                ladder("time scale", Damage::stretched, 0.005, 0.012, 0.03),
                ladder("gain", Damage::amplified, 0.9, 0.6, 0.25),
                ladder("smoothing", Damage::smoothed, 3, 10, 25),
                ladder("noise", Damage::noisy, 0.003, 0.025, 0.12));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("ladders")
    void moreDamageRanksLower(String name, BiFunction<Recording, Double, Recording> damage, double[] steps) {
        assertRanksInOrder(
                Arrays.stream(steps).mapToObj(step -> benchmark((i, original) -> damage.apply(original, step))));
    }

    @Test
    void eachLostTWaveIsAMissingBeat() {
        var ladder = IntStream.of(1, 2, 4)
                .mapToObj(lost -> benchmark((i, original) -> i < lost ? withoutTWave(i) : original))
                .toList();

        assertRanksInOrder(ladder.stream());
        assertThat(ladder).extracting(each -> each.score().missing().size()).containsExactly(1, 2, 4);
        assertThat(ranking(ladder.get(0)).ms()).isCloseTo(Math.sqrt(2500.0 / RECORDS), within(0.01));
        assertThat(ladder.get(0)
                        .measured()
                        .byBeat()
                        .get(new BeatId("r0", 1))
                        .entry()
                        .times())
                .containsKey(Landmark.Q_ONSET);
    }

    @Test
    void droppingTheHardestBeatsNeverHelps() {
        // Record 0 is the most stretched, and is dropped first.
        assertRanksInOrder(IntStream.of(0, 1, 2)
                .mapToObj(dropped ->
                        benchmark((i, original) -> i < dropped ? null : Damage.stretched(original, 0.04 - 0.01 * i))));
    }

    @Test
    void aBeatWithoutAQtInItsOriginalCostsAPerfectCopyNothing() {
        var flat = Damage.each(original(0), mv -> new double[mv.length]);
        Originals originals = record ->
                record.equals("r0") ? Optional.of(Originals.Original.of(SignalSource.of(flat))) : ORIGINALS.of(record);
        var copies = Map.of("r0", flat, "r1", original(1), "r2", original(2), "r3", original(3));
        var benchmark = new Benchmark(
                REFERENCE,
                Measurements.of(Signals.of("copies", copies), REFERENCE, originals, Steps.UNHEARD),
                Panel.withoutMarks(Protocol.DEFAULT),
                25);

        assertThat(benchmark.digitizingErrors().size()).isEqualTo(3);
        assertThat(ranking(benchmark).ms()).isZero();
        assertThat(benchmark.score().notes())
                .anyMatch(note -> note.contains("left out of the digitizing score (1): r0"));
    }

    @Test
    void recordsThatExistOnlyOnPaperAreRankedAgainstTheConsensus() {
        var scope = new Scope("", RecordGroups.NONE, Patients.UNLISTED, Set.copyOf(REFERENCE.records()), 0);
        var paper = new Benchmark(REFERENCE, PERFECT.measured(), PERFECT.panel(), 25, Versions.WITH_RULER, scope);

        assertThat(ranking(paper).kind()).isEqualTo(RankingScore.Kind.PENALISED_RMS_MS);
        assertThat(paper.text()).contains("includes the ruler's own error").doesNotContain("Digitizing score");
    }

    private static void assertRanksInOrder(Stream<Benchmark> ladder) {
        var rankings = Stream.concat(Stream.of(PERFECT), ladder)
                .map(RankingTest::ranking)
                .toList();
        var figures = rankings.stream()
                .map(each -> each.ms() + " ms, " + each.snrDb() + " dB")
                .toList();
        for (int step = 1; step < rankings.size(); step++) {
            assertThat(rankings.get(step)).as("step %d of %s", step, figures).isGreaterThan(rankings.get(step - 1));
        }
    }

    private static Arguments ladder(String name, BiFunction<Recording, Double, Recording> damage, double... steps) {
        return Arguments.of(name, damage, steps);
    }

    /** The line has a little noise, as a digitized one has. */
    private static Recording withoutTWave(int record) {
        var beat = ECGS.get(record).beats().get(BEAT);
        var original = original(record);
        return Damage.noisy(
                Damage.in(
                        original,
                        List.of("II"),
                        Damage.bridged(original, beat.timeMs(Landmark.QRS_END) + 10, beat.timeMs(Landmark.T_END) + 30)),
                0.01);
    }

    /** A null copy is left out. */
    private static Benchmark benchmark(BiFunction<Integer, Recording, Recording> copy) {
        var copies = new HashMap<String, Recording>();
        IntStream.range(0, RECORDS)
                .forEach(i -> Optional.ofNullable(copy.apply(i, original(i)))
                        .ifPresent(signal -> copies.put("r" + i, signal)));
        return new Benchmark(
                REFERENCE,
                Measurements.of(Signals.of("copies", copies), REFERENCE, ORIGINALS, Steps.UNHEARD),
                Panel.withoutMarks(Protocol.DEFAULT),
                25);
    }

    private static Recording original(int record) {
        var whole = ECGS.get(record).recording();
        return new Recording(
                whole.rateHz(),
                Stream.of("II", "V5")
                        .map(lead -> whole.lead(lead).orElseThrow())
                        .toList());
    }

    private static double onsetMs(int record) {
        return ECGS.get(record).beats().get(BEAT).timeMs(Landmark.Q_ONSET);
    }

    private static double rulersQtMs(int record) {
        return Ruler.inLead(original(record), "II")
                .beatNear(onsetMs(record))
                .orElseThrow()
                .qtMs()
                .orElseThrow();
    }

    private static RankingScore ranking(Benchmark benchmark) {
        return benchmark.ranking().orElseThrow();
    }

    private static double penalisedRmsMs(Benchmark benchmark) {
        return benchmark.score().qtErrors().penalisedRmsMs().known().orElseThrow();
    }
}
