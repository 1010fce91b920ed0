package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.fiducia.core.delineation.UnusableStretch.Cause;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BeatFindingTest {
    private static final double[] EVERY_SECOND = DrawnLead.everyMs(1000, 20_000);

    @ParameterizedTest
    @CsvSource({
        "flat-start,11,1,FLAT",
        "noisy-start,11,1,NOISE",
        "noisy-start-short,11,1,NOISE",
        "flat-middle,15,2,FLAT",
        "rail-middle,15,2,STUCK"
    })
    void findsTheBeatsBesideADamagedStretchAndNoRrAcrossIt(String name, int beats, int withoutRr, Cause cause) {
        var ruler = Ruler.inLead(SignalFiles.read(PublicData.path("cases/" + name + ".hea")), 0);

        assertThat(ruler.beats())
                .hasSize(beats)
                .filteredOn(beat -> beat.rrMs().isEmpty())
                .hasSize(withoutRr);
        assertThat(ruler.unusableStretches()).extracting(UnusableStretch::cause).containsExactly(cause);
        assertThat(ruler.bestBeat().orElseThrow().qtMs().orElseThrow()).isCloseTo(384, within(20.0));
    }

    @ParameterizedTest
    @CsvSource({"tall-t,10", "fast-180,29"})
    void countsTheBeatsOfATallTWaveAndAFastRate(String name, int beats) {
        var ruler = Ruler.inLead(SignalFiles.read(PublicData.path("cases/" + name + ".hea")), 0);

        assertThat(ruler.beats()).hasSize(beats);
        assertThat(ruler.unusableStretches()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "FLAT,0,14100",
        "FLAT,5100,6100",
        "STUCK,3100,17100",
        "STUCK,8300,8700",
        "NOISE,0,14100",
        "NOISE,6100,7100",
        "NOISE,6900,7200",
        "NOISE,9100,20000"
    })
    void leavesOutADamagedStretch(Cause cause, double fromMs, double toMs) {
        var random = new Random(1);
        var ruler = Ruler.inLead(
                DrawnLead.alone(
                        20_000,
                        EVERY_SECOND,
                        (ms, mv) -> ms < fromMs || ms >= toMs
                                ? mv
                                : switch (cause) {
                                    case FLAT -> 0;
                                    case STUCK -> 4;
                                    case NOISE -> 0.5 * random.nextGaussian();
                                }),
                0);

        assertPeaks(
                ruler,
                Arrays.stream(EVERY_SECOND)
                        .filter(ms -> ms < fromMs || ms > toMs)
                        .toArray());
        assertThat(ruler.beats()).allMatch(beat -> beat.rrMs().orElse(0) < 1010);
        assertThat(ruler.beats().stream().flatMap(beat -> beat.landmarksMs().values().stream()))
                .isNotEmpty()
                .noneMatch(ms -> ms > fromMs && ms < toMs);
        assertThat(ruler.unusableStretches()).singleElement().satisfies(stretch -> {
            assertThat(stretch.cause()).isEqualTo(cause);
            assertThat(stretch.lead()).isEmpty();
            assertThat(stretch.fromMs()).isCloseTo(fromMs, within(100.0));
            assertThat(stretch.toMs()).isCloseTo(toMs, within(100.0));
        });
    }

    @Test
    void takesTheBeatsFromAnotherLeadWhereOneIsNoise() {
        var random = new Random(1);
        var leads = List.of(
                DrawnLead.of("I", 20_000, EVERY_SECOND, (ms, mv) -> mv),
                DrawnLead.of(
                        "II", 20_000, EVERY_SECOND, (ms, mv) -> ms > 4100 && ms < 9100 ? random.nextGaussian() : mv),
                DrawnLead.of("III", 20_000, EVERY_SECOND, (ms, mv) -> random.nextGaussian()));
        var ruler = Ruler.inLead(new Recording(DrawnLead.RATE_HZ, leads), "II");

        assertPeaks(ruler, EVERY_SECOND);
        assertThat(ruler.unusableStretches())
                .extracting(stretch -> stretch.lead().orElseThrow())
                .containsExactly("III", "II");
        assertThat(ruler.beatNear(6500).orElseThrow().landmarksMs()).isEmpty();
        assertThat(ruler.beatNear(6500).orElseThrow().rrMs().orElseThrow()).isCloseTo(1000, within(4.0));
    }

    @Test
    void keepsTheIntervalOfALongPauseWithALiveBaseline() {
        double[] peaksMs = {500, 1500, 2500, 3500, 16_500, 17_500, 18_500};
        var ruler = Ruler.inLead(DrawnLead.alone(20_000, peaksMs, (ms, mv) -> mv), 0);

        assertPeaks(ruler, peaksMs);
        assertThat(ruler.unusableStretches()).isEmpty();
        assertThat(ruler.beats().get(4).rrMs().orElseThrow()).isCloseTo(13_000, within(4.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2, 3})
    void takesNoTallNarrowTWaveForABeat(double heightMv) {
        assertPeaks(
                Ruler.inLead(
                        DrawnLead.alone(
                                20_000,
                                EVERY_SECOND,
                                (ms, mv) -> mv + DrawnLead.waves(ms - 270, EVERY_SECOND, 28, heightMv)),
                        0),
                EVERY_SECOND);
    }

    @Test
    void keepsTheVentricularBeatsOfBigeminy() {
        double[] normalMs = DrawnLead.everyMs(1600, 10_000);
        var recording = DrawnLead.alone(
                10_000,
                normalMs,
                (ms, mv) -> mv
                        + DrawnLead.waves(ms - 480, normalMs, 26, 1.8)
                        + DrawnLead.waves(ms - 740, normalMs, 50, -0.6));

        assertPeaks(
                Ruler.inLead(recording, 0),
                Arrays.stream(normalMs)
                        .flatMap(ms -> DoubleStream.of(ms, ms + 480))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 180, 260})
    void findsEveryBeatOverTheRangeOfHeartRates(double bpm) {
        double[] peaksMs = DrawnLead.everyMs(60_000 / bpm, 15_000);

        assertPeaks(Ruler.inLead(DrawnLead.alone(15_000, peaksMs, (ms, mv) -> mv), 0), peaksMs);
    }

    private static void assertPeaks(Ruler ruler, double[] expectedMs) {
        assertThat(ruler.beats().stream().mapToDouble(MeasuredBeat::rPeakMs).toArray())
                .containsExactly(expectedMs, within(4.0));
    }
}
