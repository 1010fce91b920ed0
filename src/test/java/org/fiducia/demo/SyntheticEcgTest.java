package org.fiducia.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.demo.SyntheticEcg.Noise;
import org.fiducia.demo.SyntheticEcg.TWave;
import org.junit.jupiter.api.Test;

class SyntheticEcgTest {
    @Test
    void aSeedGivesOneTwelveLeadEcg() {
        var ecg = SyntheticEcg.of(1);
        assertThat(ecg).isEqualTo(SyntheticEcg.of(1)).isNotEqualTo(SyntheticEcg.of(2));
        assertThat(ecg.recording().leadNames()).isEqualTo(LeadNames.TWELVE);
        assertThat(ecg.recording().sampleCount()).isEqualTo(5000);
    }

    @Test
    void einthovensLawHolds() {
        var leads = SyntheticEcg.of(3).recording().leads();
        for (int i = 0; i < 5000; i += 7) {
            assertThat(leads.get(0).millivoltsAt(i) + leads.get(2).millivoltsAt(i))
                    .isCloseTo(leads.get(1).millivoltsAt(i), within(1e-9));
        }
    }

    @Test
    void theTraceLeavesAndRejoinsTheBaselineAtTheLandmarks() {
        var ecg = SyntheticEcg.builder(4).noise(Noise.NONE).uWave(false).build();
        var lead = ecg.recording().lead("V2").orElseThrow();
        for (var beat : ecg.beats()) {
            int onset = ecg.recording().sampleAt(beat.timeMs(Landmark.Q_ONSET));
            int end = ecg.recording().sampleAt(beat.timeMs(Landmark.T_END));
            assertThat(new double[] {lead.millivoltsAt(onset - 1), lead.millivoltsAt(end + 1)})
                    .containsExactly(new double[] {0, 0}, within(1e-12));
            assertThat(lead.millivoltsAt(onset + 1) * lead.millivoltsAt(end - 1))
                    .isNotZero();
        }
    }

    @Test
    void leadTwoShowsTheTWaveAskedFor() {
        for (int seed = 0; seed < 8; seed++) {
            assertThat(tWave(seed, TWave.UPRIGHT).getMax()).isGreaterThan(0.15);
            assertThat(tWave(seed, TWave.INVERTED).getMin()).isLessThan(-0.15);
            assertThat(tWave(seed, TWave.BIPHASIC).getMin()).isLessThan(-0.05);
            assertThat(tWave(seed, TWave.BIPHASIC).getMax()).isGreaterThan(0.05);
            assertThat(tWave(seed, TWave.FLAT).getMax()).isBetween(0.0, 0.1);
        }
    }

    private static DoubleSummaryStatistics tWave(int seed, TWave shape) {
        var ecg = SyntheticEcg.builder(seed)
                .seconds(3)
                .noise(Noise.NONE)
                .tWave(shape)
                .build();
        var beat = ecg.beats().get(0);
        return Arrays.stream(
                        ecg.recording().lead("II").orElseThrow().millivolts(),
                        ecg.recording().sampleAt(beat.timeMs(Landmark.QRS_END)),
                        ecg.recording().sampleAt(beat.timeMs(Landmark.T_END)))
                .summaryStatistics();
    }
}
