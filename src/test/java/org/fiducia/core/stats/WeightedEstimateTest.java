package org.fiducia.core.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fiducia.core.ecg.Landmark.T_END;
import static org.fiducia.core.stats.SimulatedPanel.ALIKE;
import static org.fiducia.core.stats.SimulatedPanel.LIKE_THE_PAPER;
import static org.fiducia.core.stats.SimulatedPanel.UNBIASED;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prints the table of {@code docs/figures.md}. */
class WeightedEstimateTest {
    private static final int BEATS_IN_ALL = 4000;
    private static final SimulatedPanel UNEQUAL =
            new SimulatedPanel("unequal", UNBIASED, List.of(3.0, 5.0, 8.0, 12.0, 20.0), 0);

    private record Errors(double medianMs, double weightedMs) {}

    @Test
    void withEqualRefereesItIsAsGoodAsTheirMean() {
        var errors = errors(new SimulatedPanel("alike", UNBIASED, ALIKE, 0), 500);

        // The mean of five has an SD of 8 / sqrt(5); their median, of 0.536 x 8.
        assertThat(errors.weightedMs()).isCloseTo(3.58, within(0.15));
        assertThat(errors.medianMs()).isCloseTo(4.28, within(0.15));
    }

    @Test
    void withUnequalRefereesItComesNearTheBestPossible() {
        // 1 / sqrt(1/9 + 1/25 + 1/64 + 1/144 + 1/400)
        assertThat(errors(UNEQUAL, 500).weightedMs()).isCloseTo(2.38, within(0.15));
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 500})
    void itIsBetterThanTheMedianUnderBiasAndWorseUnderGrossErrors(int beats) {
        var oneLate = new SimulatedPanel("one 20 ms late", List.of(0.0, 0.0, 0.0, 0.0, 20.0), ALIKE, 0);
        for (var panel : List.of(new SimulatedPanel("alike", UNBIASED, ALIKE, 0), LIKE_THE_PAPER, oneLate, UNEQUAL)) {
            var errors = errors(panel, beats);
            assertThat(errors.weightedMs()).as(panel.name()).isLessThan(errors.medianMs());
        }
        var slipping = errors(new SimulatedPanel("5% slips", UNBIASED, ALIKE, 0.05), beats);
        assertThat(slipping.weightedMs()).isGreaterThan(slipping.medianMs());
    }

    @Test
    void itFindsEachRefereesBiasAndPrecision() {
        var habits = WeightedEstimate.of(LIKE_THE_PAPER.consensus(3000, 1), T_END)
                .known()
                .orElseThrow()
                .habits();

        for (int i = 0; i < 5; i++) {
            assertThat(habits.get(i).biasMs()).isCloseTo(LIKE_THE_PAPER.biasMs().get(i) - 0.75, within(0.6));
            assertThat(habits.get(i).sdMs()).isCloseTo(LIKE_THE_PAPER.sdMs().get(i), within(0.5));
        }
    }

    @Test
    void itNeedsTenBeatsAndSurvivesPerfectAgreement() {
        var perfect = new SimulatedPanel("perfect", UNBIASED, UNBIASED, 0);

        assertThat(WeightedEstimate.of(perfect.consensus(9, 1), T_END))
                .isEqualTo(Figure.missing("needs at least 10 beats"));
        assertThat(WeightedEstimate.of(perfect.consensus(10, 1), T_END)
                        .known()
                        .orElseThrow()
                        .valueMs(0)
                        .orElseThrow())
                .isCloseTo(1341, within(1e-6));
    }

    private static Errors errors(SimulatedPanel panel, int beats) {
        var median = new Pairs.Builder();
        var weighted = new Pairs.Builder();
        for (int seed = 0; seed < BEATS_IN_ALL / beats; seed++) {
            var consensus = panel.consensus(beats, seed);
            var estimate = WeightedEstimate.of(consensus, T_END).known().orElseThrow();
            for (int place = 0; place < beats; place++) {
                var beat = consensus.beats().get(place);
                double truth = SimulatedPanel.trueTEndMs(beat.id());
                median.add(beat.id(), beat.value(T_END).orElseThrow().toDouble(), truth);
                weighted.add(beat.id(), estimate.valueMs(place).orElseThrow(), truth);
            }
        }
        var errors = new Errors(rms(median), rms(weighted));
        System.out.printf(
                Locale.ROOT,
                "%s, %d beats: median %.2f, weighted %.2f ms%n",
                panel.name(),
                beats,
                errors.medianMs(),
                errors.weightedMs());
        return errors;
    }

    private static double rms(Pairs.Builder pairs) {
        return pairs.build().differences().rms().known().orElseThrow();
    }
}
