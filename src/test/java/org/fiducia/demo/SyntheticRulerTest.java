package org.fiducia.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.P_END;
import static org.fiducia.core.ecg.Landmark.P_ONSET;
import static org.fiducia.core.ecg.Landmark.QRS_END;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;
import static org.junit.jupiter.api.Named.named;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.delineation.SimulatedPaper;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.demo.SyntheticEcg.Noise;
import org.fiducia.demo.SyntheticEcg.TWave;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the ruler with the true landmarks of synthetic ECGs, to which it was not fitted. */
class SyntheticRulerTest {
    private static final SyntheticEcg PLAIN = SyntheticEcg.builder(2)
            .heartRateBpm(60)
            .qtcMs(400)
            .tWave(TWave.UPRIGHT)
            .wideQrs(false)
            .uWave(false)
            .noise(Noise.NONE)
            .build();

    static List<Named<UnaryOperator<SyntheticEcg.Builder>>> kinds() {
        return List.of(
                named("inverted T", ecg -> ecg.tWave(TWave.INVERTED)),
                named("biphasic T", ecg -> ecg.tWave(TWave.BIPHASIC)),
                named("flat T", ecg -> ecg.tWave(TWave.FLAT)),
                named("U wave", ecg -> ecg.uWave(true)),
                named("wide QRS", ecg -> ecg.wideQrs(true)),
                named("short QT", ecg -> ecg.qtcMs(320)),
                named("long QT", ecg -> ecg.qtcMs(580).heartRateBpm(60)),
                named("slow", ecg -> ecg.heartRateBpm(35)),
                named("fast", ecg -> ecg.heartRateBpm(105)),
                named("100 Hz", ecg -> ecg.rateHz(100)),
                named("2000 Hz", ecg -> ecg.rateHz(2000)),
                named("mains", ecg -> ecg.noise(new Noise(0, 0.3, 59.9, 0))),
                named("muscle", ecg -> ecg.noise(new Noise(0.04, 0, 50, 0))),
                named("wander", ecg -> ecg.noise(new Noise(0, 0, 50, 0.8))));
    }

    /** 26 ms is how near the protocol wants a referee's T-end to be. */
    @ParameterizedTest
    @MethodSource("kinds")
    void measuresTheQtInALeadAndOverAllLeads(UnaryOperator<SyntheticEcg.Builder> kind) {
        assertMarks(kind, 26);
    }

    /** 36 ms is the referees' D2 for a T-end. */
    @Test
    void measuresTheQtLessExactlyWhereThePWaveHidesItsEnd() {
        assertMarks(ecg -> ecg.heartRateBpm(135), 36);
    }

    private static void assertMarks(UnaryOperator<SyntheticEcg.Builder> kind, double tEndToleranceMs) {
        for (int seed = 0; seed < 2; seed++) {
            var ecg = kind.apply(SyntheticEcg.builder(seed)).build();
            for (var ruler : List.of(Ruler.inLead(ecg.recording(), "II"), Ruler.overAllLeads(ecg.recording()))) {
                for (var truth : ecg.beats().subList(1, ecg.beats().size() - 1)) {
                    var marks =
                            ruler.beatNear(truth.timeMs(Q_ONSET)).orElseThrow().landmarksMs();
                    assertThat(marks.get(Q_ONSET)).isCloseTo(truth.timeMs(Q_ONSET), within(12.0));
                    assertThat(marks.get(T_END)).isCloseTo(truth.timeMs(T_END), within(tEndToleranceMs));
                }
            }
        }
    }

    @Test
    void measuresTheOtherWaves() {
        var truth = PLAIN.beats().get(3);
        var beat =
                Ruler.inLead(PLAIN.recording(), "II").beatNear(truth.rPeakMs()).orElseThrow();
        for (var landmark : List.of(P_ONSET, P_END, QRS_END)) {
            assertThat(beat.landmarksMs().get(landmark)).isCloseTo(truth.timeMs(landmark), within(12.0));
        }
        var tWave = beat.tWave().orElseThrow();
        double[] lead = PLAIN.recording().lead("II").orElseThrow().millivolts();
        double height = Arrays.stream(lead, sample(truth.timeMs(QRS_END)), sample(truth.timeMs(T_END)))
                .max()
                .orElseThrow();
        assertThat(tWave.amplitudeMv()).isCloseTo(height, within(0.03));
        assertThat(lead[sample(tWave.peakMs())]).isCloseTo(height, within(0.01));
    }

    @Test
    void tellsAWideComplexFromANarrowOne() {
        for (int seed = 0; seed < 4; seed++) {
            for (boolean wide : new boolean[] {false, true}) {
                var ecg = SyntheticEcg.builder(seed).wideQrs(wide).build();
                var qrsMs = Ruler.overAllLeads(ecg.recording())
                        .bestBeat()
                        .orElseThrow()
                        .qrsMs();
                assertThat(qrsMs.orElseThrow() > 120).isEqualTo(wide);
            }
        }
    }

    @Test
    void followsOneBeatWhoseQtIsLonger() {
        var longer = PLAIN.beats().get(4);
        double fromMs = longer.timeMs(QRS_END) + 30;
        var leads = PLAIN.recording().leads().stream().map(lead -> {
            double[] millivolts = lead.millivolts();
            System.arraycopy(lead.millivolts(), sample(fromMs), millivolts, sample(fromMs + 30), sample(400));
            return new Lead(lead.name(), millivolts);
        });
        assertThat(qtMs(new Recording(500, leads.toList()), longer) - qtMs(PLAIN.recording(), longer))
                .isCloseTo(30, within(3.0));
    }

    @Test
    void flagsALowTWaveOnlyWhereItIsLow() {
        var flat = SyntheticEcg.builder(1).tWave(TWave.FLAT).build().recording();
        assertThat(Ruler.inLead(flat, "II").bestBeat().orElseThrow().hasLowTWave())
                .isTrue();
        assertThat(Ruler.inLead(flat, "V2").bestBeat().orElseThrow().hasLowTWave())
                .isFalse();
        assertThat(Ruler.overAllLeads(flat).bestBeat().orElseThrow().hasLowTWave())
                .isFalse();
    }

    @Test
    void givesNoTEndWhereTheLeadHasNoTWave() {
        var beats = Ruler.inLead(withoutTWaves(), "II").beats();
        assertThat(beats)
                .allMatch(beat -> beat.qtMs().isEmpty())
                .anyMatch(beat -> beat.qrsMs().isPresent());
    }

    @Test
    void givesNoPrWhereThePWaveBeginsDeepInsideTheTWave() {
        var ecg = SyntheticEcg.builder(2)
                .heartRateBpm(140)
                .qtcMs(420)
                .tWave(TWave.UPRIGHT)
                .build();
        assertThat(ecg.beats().get(4).timeMs(P_ONSET))
                .isLessThan(ecg.beats().get(3).timeMs(T_END) - 20);
        assertThat(Ruler.inLead(ecg.recording(), "II").beats())
                .isNotEmpty()
                .allMatch(beat -> beat.prMs().isEmpty());
    }

    @Test
    void marksALeadOfAPageOnlyWhereItIsPrinted() {
        var ruler = Ruler.inLead(SimulatedPaper.threeByFour(PLAIN.recording(), true, 1), "V2");
        assertThat(ruler.beats())
                .hasSameSizeAs(Ruler.inLead(PLAIN.recording(), "V2").beats());
        assertThat(ruler.beats().stream().flatMap(beat -> beat.landmarksMs().values().stream()))
                .hasSizeGreaterThanOrEqualTo(10)
                .allMatch(timeMs -> timeMs >= 5000 && timeMs < 7500);
    }

    @Test
    void givesNoTEndInAGapAndNoRrAcrossIt() {
        var cut = PLAIN.beats().get(3);
        var ruler = Ruler.inLead(
                changed((ms, mv) -> ms > cut.timeMs(T_END) - 60 && ms < cut.rPeakMs() + 1500 ? Double.NaN : mv), "II");
        assertThat(ruler.beatNear(cut.rPeakMs()).orElseThrow().landmarksMs())
                .containsKey(Q_ONSET)
                .doesNotContainKey(T_END);
        assertThat(ruler.beatNear(PLAIN.beats().get(4).rPeakMs())).isEmpty();
        assertThat(ruler.beatNear(PLAIN.beats().get(5).rPeakMs()).orElseThrow().rrMs())
                .isEmpty();
    }

    @Test
    void findsAnEarlyVentricularBeatAndProposesNoBeatBesideIt() {
        double earlyMs = PLAIN.beats().get(4).rPeakMs() + 480;
        var ruler = Ruler.inLead(
                changed((ms, mv) -> mv + bump(ms - earlyMs, 26, -1.6) + bump(ms - earlyMs - 220, 50, 0.4)), "II");
        var early = ruler.beatNear(earlyMs).orElseThrow();
        assertThat(early.typical()).isFalse();
        assertThat(early.prMs()).isEmpty();
        assertThat(ruler.beats()).filteredOn(beat -> !beat.typical()).hasSizeLessThanOrEqualTo(2);
        assertThat(Math.abs(ruler.bestBeat().orElseThrow().number() - early.number()))
                .isGreaterThan(1);
    }

    @Test
    void proposesTheLeastNoisyBeatWithAWholeWindow() {
        var random = new Random(1);
        double quietMs = PLAIN.beats().get(5).rPeakMs();
        double firstMs = PLAIN.beats().get(0).rPeakMs();
        var noisy = changed((ms, mv) ->
                mv + random.nextGaussian() * (ms < firstMs + 600 ? 0 : Math.abs(ms - quietMs) < 550 ? 0.008 : 0.04));
        var fromFirst = noisy.slice(sample(firstMs - 250), noisy.sampleCount());
        assertThat(Ruler.inLead(fromFirst, "II").bestBeat().orElseThrow().rPeakMs())
                .isCloseTo(quietMs - firstMs + 250, within(10.0));
    }

    @Test
    void findsNoPWaveInAtrialFibrillation() {
        var fibrillating = changed((ms, mv) -> {
            boolean inP =
                    PLAIN.beats().stream().anyMatch(beat -> ms >= beat.timeMs(P_ONSET) && ms <= beat.timeMs(P_END));
            return (inP ? 0 : mv) + 0.04 * Math.sin(ms / 25 + 2 * Math.sin(ms / 370));
        });
        var beats = Ruler.inLead(fibrillating, "II").beats();
        assertThat(beats)
                .allMatch(beat -> beat.prMs().isEmpty())
                .anyMatch(beat -> beat.qtMs().isPresent());
    }

    @Test
    void keepsLandmarksInOrderInAnyShortExcerpt() {
        var random = new Random(1);
        for (int excerpt = 0; excerpt < 150; excerpt++) {
            int from = random.nextInt(3000);
            var lead = PLAIN.recording()
                    .slice(from, from + random.nextInt(1500))
                    .leads()
                    .get(excerpt % 12);
            var recording = new Recording(500, List.of(lead));
            for (var beat : Ruler.overAllLeads(recording).beats()) {
                assertThat(List.copyOf(beat.landmarksMs().values()))
                        .isSorted()
                        .allMatch(timeMs -> timeMs >= 0 && timeMs < recording.durationMs());
            }
        }
    }

    @Test
    void marksNothingInAFlatLead() {
        var leads = List.of(
                new Lead("I", new double[5000]), PLAIN.recording().leads().get(1));
        assertThat(Ruler.inLead(new Recording(500, leads), "I").beats())
                .isNotEmpty()
                .extracting(MeasuredBeat::landmarksMs)
                .containsOnly(Map.of());
    }

    @Test
    void refusesTooLowARate() {
        assertThatThrownBy(() -> Ruler.overAllLeads(
                        SyntheticEcg.builder(1).rateHz(50).build().recording()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("100 Hz");
    }

    private static double qtMs(Recording recording, SyntheticEcg.Beat beat) {
        return Ruler.inLead(recording, "II")
                .beatNear(beat.rPeakMs())
                .orElseThrow()
                .qtMs()
                .orElseThrow();
    }

    private static Recording withoutTWaves() {
        return changed((ms, mv) ->
                PLAIN.beats().stream().anyMatch(beat -> ms >= beat.timeMs(P_ONSET) && ms <= beat.timeMs(QRS_END))
                        ? mv
                        : 0);
    }

    /** Lead II of the plain ECG, with each sample a function of its time and value. */
    private static Recording changed(DoubleBinaryOperator change) {
        double[] millivolts = PLAIN.recording().lead("II").orElseThrow().millivolts();
        Arrays.setAll(millivolts, i -> change.applyAsDouble(PLAIN.recording().timeMs(i), millivolts[i]));
        return new Recording(500, List.of(new Lead("II", millivolts)));
    }

    private static double bump(double ms, double sigmaMs, double heightMv) {
        return heightMv * Math.exp(-0.5 * Math.pow(ms / sigmaMs, 2));
    }

    private static int sample(double ms) {
        return PLAIN.recording().sampleAt(ms);
    }
}
