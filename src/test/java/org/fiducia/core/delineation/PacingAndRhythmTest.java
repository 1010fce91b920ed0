package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PacingAndRhythmTest {
    private static final double[] EVERY_SECOND = DrawnLead.everyMs(1000, 10_000);

    @Test
    void namesTheBeatsThatFollowAVentricularSpike() {
        double[] pacedMs = Arrays.copyOf(EVERY_SECOND, 5);
        var ruler = Ruler.inLead(
                DrawnLead.alone(
                        10_000,
                        Arrays.copyOfRange(EVERY_SECOND, 5, 10),
                        (ms, mv) -> mv
                                + DrawnLead.waves(ms + 70, pacedMs, 1, 0.6)
                                + DrawnLead.waves(ms, pacedMs, 24, -1.5)
                                + DrawnLead.waves(ms - 300, pacedMs, 55, 0.5)),
                0);

        assertThat(ruler.beats())
                .hasSize(10)
                .filteredOn(ruler::isPaced)
                .extracting(MeasuredBeat::number)
                .containsExactly(1, 2, 3, 4, 5);
    }

    @Test
    void namesAtrialPacing() {
        var ruler = Ruler.inLead(
                DrawnLead.alone(10_000, EVERY_SECOND, (ms, mv) -> mv + DrawnLead.waves(ms + 220, EVERY_SECOND, 1, 0.5)),
                0);

        assertThat(ruler.beats()).hasSize(10).allMatch(ruler::isPaced);
    }

    /** The headers of the first two name ventricular pacing. */
    @ParameterizedTest
    @CsvSource({"111,true", "93,true", "1,false", "125,false"})
    void agreesWithLudbOnPacing(String name, boolean paced) {
        var ruler = Ruler.overAllLeads(SignalFiles.read(PublicData.path("ludb/" + name + ".hea")));

        assertThat(ruler.beats()).extracting(ruler::isPaced).containsOnly(paced);
    }

    @Test
    void namesAPrematureBeatTheOneAfterItsPauseAndTheNext() {
        double[] peaksMs = DrawnLead.everyMs(1000, 20_000);
        peaksMs[9] -= 350;
        var ruler = Ruler.inLead(DrawnLead.alone(20_000, peaksMs, (ms, mv) -> mv), 0);

        assertThat(ruler.beats())
                .filteredOn(ruler::hasIrregularRr)
                .extracting(MeasuredBeat::number)
                .containsExactly(10, 11, 12);
    }

    @Test
    void namesEveryIntervalOfFibrillationEvenOneAtTheMedian() {
        assertThat(IrregularIntervals.find(new double[] {Double.NaN, 700, 900, 800, 800, 620, 1010, 760, 880}))
                .containsExactly(false, true, true, true, true, true, true, true, true);
    }

    @Test
    void namesNoIntervalOfARateThatChangesSlowly() {
        assertThat(IrregularIntervals.find(ArrayMath.tabulate(60, beat -> 1000 - 8 * beat)))
                .containsOnly(false);
    }

    @Test
    void refusesABeatOfAnotherRecording() {
        var ruler = Ruler.inLead(DrawnLead.alone(10_000, EVERY_SECOND, (ms, mv) -> mv), 0);
        var other = Ruler.inLead(DrawnLead.alone(10_000, DrawnLead.everyMs(800, 10_000), (ms, mv) -> mv), 0);

        assertThatThrownBy(() -> ruler.isPaced(other.beats().get(3))).isInstanceOf(IllegalArgumentException.class);
    }
}
