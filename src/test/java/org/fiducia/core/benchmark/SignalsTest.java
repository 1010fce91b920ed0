package org.fiducia.core.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.signals.LeadCurve;
import org.fiducia.core.benchmark.signals.PhysioNetSnr;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.print.PrintSettings;
import org.fiducia.core.paper.print.Printer;
import org.fiducia.demo.SyntheticEcg;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic ECGs are changed in known ways, and the benchmark must find just those changes. */
@NotInTheQuickRun
class SignalsTest {
    private static final SyntheticEcg ECG =
            SyntheticEcg.builder(7).seconds(40).heartRateBpm(64).build();
    private static final Recording WHOLE = ECG.recording();
    private static final Originals ORIGINALS = record -> Optional.of(Originals.Original.of(SignalSource.of(WHOLE)));

    @Test
    void anExactCopyHasNoDigitizingError() {
        var benchmark = benchmark(3, Printer.shown(WHOLE, PrintSettings.USUAL));

        assertThat(digitizing(benchmark)).isZero();
        assertThat(benchmark.originalAgainstReference().orElseThrow().biasMs()).isEqualTo(error(benchmark, Measure.QT));
        assertThat(benchmark.waveform().orElseThrow().byLead()).containsOnlyKeys(LeadNames.TWELVE);
        assertThat(benchmark.measured().waveform())
                .allMatch(fit -> fit.rmsUv() < 1e-6 && fit.snrDb() == 100 && fit.shiftMs() == 0);
        assertThat(benchmark.score().notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"138, 3", "-202, 3", "912, 3", "13404, 17"})
    void aShiftedSignalIsAligned(double startMs, int beat) {
        var shifted = benchmark(beat, page(ms -> startMs + ms));
        double inPlace = Ruler.inLead(WHOLE, "II")
                        .beatNear(onsetMs(beat))
                        .orElseThrow()
                        .timeMs(Landmark.Q_ONSET)
                        .orElseThrow()
                - onsetMs(beat);

        assertThat(shifted.measured().waveform()).hasSize(12).allMatch(fit -> Math.abs(fit.shiftMs() - startMs) < 0.3);
        assertThat(digitizing(shifted)).isCloseTo(0, within(0.5));
        assertThat(error(shifted, Measure.Q_ONSET)).isCloseTo(inPlace, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.015, 1.04, 0.97})
    void aWrongTimeScaleCountsAsAnError(double stretch) {
        var benchmark = benchmark(8, page(ms -> ms / stretch));
        double rrMs = ECG.beats().get(8).rPeakMs() - ECG.beats().get(7).rPeakMs();

        assertThat(digitizing(benchmark))
                .isCloseTo((stretch - 1) * ECG.beats().get(8).qtMs(), within(3.0));
        assertThat(benchmark.againstOriginal(Measure.RR).orElseThrow().biasMs())
                .isCloseTo((stretch - 1) * rrMs, within(2.0));
        assertThat(benchmark.score().notes())
                .singleElement()
                .asString()
                .contains(String.format(Locale.ROOT, "%+.1f%%", 100 * (stretch - 1)));
    }

    @Test
    void gainOffsetAndNoiseShowInTheWaveform() {
        var random = new SplittableRandom(1);
        var original = Arrays.copyOf(WHOLE.lead("II").orElseThrow().millivolts(), 5000);
        double mean = Arrays.stream(original).average().orElseThrow();
        double variance = Arrays.stream(original)
                .map(mv -> (mv - mean) * (mv - mean))
                .average()
                .orElseThrow();

        var larger = fit(original, mv -> 1.1 * mv);
        var raised = fit(original, mv -> mv + 0.3);
        var noisy = fit(original, mv -> mv + 0.02 * random.nextGaussian());

        assertThat(larger.slope()).isCloseTo(1.1, within(1e-6));
        assertThat(larger.snrDb()).isCloseTo(20, within(1e-6));
        assertThat(raised.offsetUv()).isCloseTo(300, within(1e-6));
        assertThat(raised.rmsUv()).isCloseTo(0, within(1e-6));
        assertThat(noisy.rmsUv()).isCloseTo(20, within(1.5));
        assertThat(noisy.correlation()).isCloseTo(Math.sqrt(variance / (variance + 0.0004)), within(0.002));
    }

    @Test
    void leadsThatAllBeginAtZeroAreMovedToTheirColumns() {
        var shown = Printer.shown(WHOLE, PrintSettings.USUAL).leads().stream().map(lead -> {
            var samples =
                    Arrays.stream(lead.millivolts()).filter(Double::isFinite).toArray();
            return new Lead(
                    lead.name(),
                    IntStream.range(0, 5000)
                            .mapToDouble(i -> i < samples.length ? samples[i] : Double.NaN)
                            .toArray());
        });

        var benchmark = benchmark(3, new Recording(WHOLE.rateHz(), shown.toList()));

        assertThat(digitizing(benchmark)).isZero();
        assertThat(benchmark.measured().waveform()).hasSize(12).allMatch(fit -> fit.snrDb() == 100);
        assertThat(benchmark.score().notes()).singleElement().asString().contains("all begin at 0");
    }

    @Test
    void aGroupTEndIsMeasuredOverAllLeadsAndReportedSeparately() {
        var page = WHOLE.slice(0, 5000);
        var reference = reference(row("a", 3, ""), row("b", 3, "group_t_end"));

        var score = Score.of(
                Measurements.of(
                        Signals.of("signals", Map.of("a", page, "b", page)), reference, Originals.NONE, Steps.UNHEARD),
                reference);

        double inLead = Ruler.inLead(page, "II")
                .beatNear(onsetMs(3))
                .orElseThrow()
                .qtMs()
                .orElseThrow();
        double overAll = Ruler.overAllLeads(page)
                .beatNear(onsetMs(3))
                .orElseThrow()
                .qtMs()
                .orElseThrow();
        var measured = score.summary(Measure.QT).orElseThrow().pairs().measured();
        assertThat(Math.abs(overAll - inLead)).isGreaterThan(1);
        assertThat(new double[] {measured.value(0), measured.value(1)})
                .containsExactly(new double[] {inLead, overAll}, within(0.001));
        assertThat(score.groupTEnd().get(Measure.QT).pairs().measured().beats()).containsExactly(new BeatId("b", 1));
    }

    @Test
    void suspectSignalsAreNamedInTheNotes() {
        var page = WHOLE.slice(0, 5000);
        var signals = Map.of(
                "good",
                page,
                "stranger",
                page,
                "x/twice",
                page,
                "y/twice",
                page,
                "swapped",
                SyntheticEcg.builder(8).heartRateBpm(83).build().recording(),
                "in-ms",
                new Recording(0.5, page.leads()),
                "in-uv",
                new Recording(
                        500,
                        List.of(new Lead(
                                "II",
                                Arrays.stream(page.leads().get(1).millivolts())
                                        .map(mv -> 1000 * mv)
                                        .toArray()))),
                "no-lead",
                new Recording(500, page.leads().subList(0, 1)));
        var reference = reference(Stream.of("good", "twice", "swapped", "in-ms", "in-uv", "no-lead", "absent")
                .map(name -> row(name, 3, ""))
                .toArray(String[]::new));

        var measured = Measurements.of(Signals.of("signals", signals), reference, ORIGINALS, Steps.UNHEARD);

        assertThat(measured.unknownRecords()).containsExactly("stranger");
        assertThat(measured.absentRecords()).containsExactlyInAnyOrder("twice", "in-ms", "absent");
        assertThat(String.join("\n", measured.notes().all()))
                .contains(
                        "twice is given more than once",
                        "in-ms: its times give 0.5000 samples a second",
                        "in-uv (lead II is 1000 times",
                        "no-lead, beat 1, lead II")
                .containsPattern("match no part of their originals.*\\(1\\): swapped");
        assertThatThrownBy(() -> Measurements.of(
                        Signals.of("mine.zip", Map.of("stranger", page)), reference, ORIGINALS, Steps.UNHEARD))
                .hasMessageContaining("mine.zip: none of its signals is named as a record");
    }

    @Test
    void aLateBeatGetsALaterPageWhoseNameSaysWhereItBegins() {
        var reference = reference(row("a", 3, ""), row("a", 22, "").replace("a,1,", "a,2,"));
        var parts = Map.of("a", WHOLE.slice(0, 5000), "a_from_15s", WHOLE.slice(7500, 12_500));

        var score = Score.of(
                Measurements.of(Signals.of("signals", parts), reference, Originals.NONE, Steps.UNHEARD), reference);

        assertThat(onsetMs(22)).isBetween(17_500.0, 22_000.0);
        assertThat(new ReferencePages(reference, ORIGINALS).pages())
                .extracting(ReferencePages.PrintedPage::name)
                .containsExactly("a", "a_from_15s");
        assertThat(score.summary(Measure.Q_ONSET).orElseThrow().n()).isEqualTo(2);
        assertThat(score.summary(Measure.Q_ONSET).orElseThrow().rmsMs()).isLessThan(10);
    }

    @Test
    void aLateBeatOfARecordingWithOtherLeadsIsPrintedAsStripsAndReadBack() {
        var leads = List.of(
                new Lead("ECG1", WHOLE.leads().get(1).millivolts()),
                new Lead("ECG2", WHOLE.leads().get(10).millivolts()));
        Originals holter = record -> Optional.of(Originals.Original.of(SignalSource.of(new Recording(500, leads))));
        var reference = reference(row("a", 22, "").replace("II", "ECG1"));

        var measured =
                Measurements.of(new ReferencePages(reference, holter).digitized(), reference, holter, Steps.UNHEARD);

        assertThat(digitizing(new Benchmark(reference, measured, Panel.withoutMarks(Protocol.DEFAULT), 25)))
                .isCloseTo(0, within(4.0));
        assertThat(measured.waveform())
                .hasSize(2)
                .allMatch(fit -> Math.abs(fit.shiftMs() - 15_000) < 4 && fit.correlation() > 0.98);
    }

    @Test
    void aReferenceOfQtsAloneIsScoredByRecord() {
        var reference = Reference.read(
                "qts.csv",
                ("record,qt_ms\na," + Millis.of(ECG.beats().get(3).qtMs())).getBytes(StandardCharsets.UTF_8));

        var score = Score.of(
                Measurements.of(
                        Signals.of("signals", Map.of("a", WHOLE.slice(0, 5000))), reference, ORIGINALS, Steps.UNHEARD),
                reference);

        assertThat(score.summaries()).containsOnlyKeys(Measure.QT);
        assertThat(score.summary(Measure.QT).orElseThrow().rmsMs()).isLessThan(20);
    }

    /** Ten seconds whose every sample is the original's at another time. */
    private static Recording page(DoubleUnaryOperator originalMs) {
        var whole = new Passage(0, WHOLE);
        return new Recording(
                500,
                WHOLE.leads().stream()
                        .map(lead -> {
                            var curve = LeadCurve.of(whole.excerpt(), lead);
                            return new Lead(
                                    lead.name(),
                                    IntStream.range(0, 5000)
                                            .mapToDouble(i -> curve.at(originalMs.applyAsDouble(2.0 * i)))
                                            .toArray());
                        })
                        .toList());
    }

    private static LeadFit fit(double[] millivolts, DoubleUnaryOperator change) {
        return benchmark(
                        3,
                        new Recording(
                                500,
                                List.of(new Lead(
                                        "II",
                                        Arrays.stream(millivolts).map(change).toArray()))))
                .measured()
                .waveform()
                .get(0);
    }

    private static Benchmark benchmark(int beat, Recording signal) {
        var reference = reference(row("a", beat, ""));
        var measured = Measurements.of(Signals.of("signals", Map.of("a", signal)), reference, ORIGINALS, Steps.UNHEARD);
        return new Benchmark(reference, measured, Panel.withoutMarks(Protocol.DEFAULT), 25);
    }

    private static double digitizing(Benchmark benchmark) {
        return benchmark.againstOriginal(Measure.QT).orElseThrow().biasMs();
    }

    private static double error(Benchmark benchmark, Measure measure) {
        return benchmark.score().summary(measure).orElseThrow().biasMs();
    }

    private static double onsetMs(int beat) {
        return Math.round(ECG.beats().get(beat).timeMs(Landmark.Q_ONSET));
    }

    private static String row(String record, int beat, String flags) {
        return record + ",1,II," + onsetMs(beat) + ","
                + Math.round(ECG.beats().get(beat).timeMs(Landmark.T_END)) + "," + flags + "\n";
    }

    private static Reference reference(String... rows) {
        return Reference.read(
                "reference.csv",
                ("record,beat,lead,q_onset_ms,t_end_ms,flags\n" + String.join("", rows))
                        .getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void invertedFlatAndSwappedLeadsAreNamed() {
        var page = WHOLE.slice(0, 5000);
        var inverted = Damage.in(
                page,
                List.of("aVR"),
                mv -> Arrays.stream(mv).map(value -> -value).toArray());
        var zeros = Damage.in(page, LeadNames.TWELVE.subList(6, 12), mv -> new double[mv.length]);
        var swapped = Damage.in(
                Damage.in(
                        page, List.of("V1"), mv -> page.lead("V6").orElseThrow().millivolts()),
                List.of("V6"),
                mv -> page.lead("V1").orElseThrow().millivolts());
        var withZeros = benchmark(3, zeros);

        assertThat(benchmark(3, inverted).score().notes()).containsExactly("Leads that are upside down (1): a (aVR).");
        assertThat(benchmark(3, swapped).score().notes())
                .singleElement()
                .asString()
                .endsWith("a (V1 shows V6, V6 shows V1).");
        assertThat(withZeros.score().notes())
                .singleElement()
                .asString()
                .contains("flat line", "a (V1, V2, V3, V4, V5, V6)");
        assertThat(withZeros.coverage().orElseThrow().shareOfLeads()).isEqualTo(0.5);
    }

    @Test
    void missingLeadsAndSecondsLowerTheCoverageAndPhysioNetsSnr() {
        var shown = Printer.shown(WHOLE, PrintSettings.USUAL);
        var whole = benchmark(3, shown).coverage().orElseThrow();
        var oneLead = benchmark(3, new Recording(500, List.of(shown.lead("II").orElseThrow())));
        var halfAStrip = benchmark(
                3,
                Damage.in(
                        shown, List.of("II"), mv -> ArrayMath.tabulate(mv.length, i -> i < 2500 ? mv[i] : Double.NaN)));

        // A page shows eleven leads for 2.5 s, and one for 10 s. An exact copy counts as 100 dB.
        assertThat(whole).isEqualTo(new RecordCoverage("", 12, 12, 37.5, 37.5, 100));
        assertThat(oneLead.coverage()).hasValue(new RecordCoverage("", 1, 12, 10, 37.5, 100.0 / 12));
        assertThat(oneLead.score().notes())
                .singleElement()
                .asString()
                .startsWith("Leads that are missing (1): a (I, III, aVR,");
        assertThat(halfAStrip.coverage()).hasValue(new RecordCoverage("", 12, 12, 32.5, 37.5, (11 * 100 + 50.0) / 12));
        assertThat(halfAStrip.score().notes()).singleElement().asString().endsWith("a (II).");
    }

    @Test
    void physioNetsSnrForgivesASmallShiftAndCountsTheOffsetAsSignal() {
        // Pulses of 2.55 mV on a level of 1 mV, so that a level of the comparison is 0.01 mV. The copy's are 0.25 mV
        // lower.
        var original = ArrayMath.tabulate(1000, i -> i % 250 >= 100 && i % 250 < 110 ? 3.55 : 1 + 0.01 * (i * i % 17));
        IntToDoubleFunction copy = i -> original[i] > 3 ? 3.3 : original[i];
        double power = Arrays.stream(original).map(mv -> mv * mv).sum();
        double expectedDb = 10 * Math.log10(power / (40 * 0.25 * 0.25));

        assertThat(PhysioNetSnr.of(original, ArrayMath.tabulate(1000, copy), 500, 0))
                .isCloseTo(expectedDb, within(1e-6));
        assertThat(PhysioNetSnr.of(
                        original,
                        ArrayMath.tabulate(1006, i -> i < 6 ? Double.NaN : copy.applyAsDouble(i - 6) + 0.2),
                        500,
                        0))
                .isCloseTo(expectedDb, within(1e-6));
    }
}
