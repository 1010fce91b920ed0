package org.fiducia.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fiducia.core.delineation.RPeaks;
import org.fiducia.core.delineation.SimulatedPaper;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SyntheticRPeaksTest {
    @ParameterizedTest
    @ValueSource(doubles = {100, 250, 360, 1000, 2000})
    void findsEveryBeatAtAnyRate(double rateHz) {
        for (int seed = 0; seed < 6; seed++) {
            var ecg = SyntheticEcg.builder(seed).rateHz(rateHz).build();
            assertFinds(ecg, ecg.recording(), 2);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 45, 130, 180})
    void findsEveryBeatAtAnyHeartRate(double bpm) {
        for (int seed = 0; seed < 6; seed++) {
            var ecg = SyntheticEcg.builder(seed).heartRateBpm(bpm).build();
            assertFinds(ecg, ecg.recording(), 2);
        }
    }

    @Test
    void findsEveryBeatOfAPage() {
        for (int seed = 0; seed < 20; seed++) {
            var ecg = SyntheticEcg.of(seed);
            assertFinds(ecg, SimulatedPaper.threeByFour(ecg.recording(), true, seed), 2);
            assertFinds(ecg, SimulatedPaper.threeByFour(ecg.recording(), false, seed), 45);
        }
    }

    @Test
    void findsEveryBeatOfThreeSeconds() {
        for (int seed = 0; seed < 30; seed++) {
            var ecg = SyntheticEcg.builder(seed).seconds(3).build();
            assertFinds(ecg, ecg.recording(), 2);
        }
    }

    @Test
    void findsNoBeatInAFlatLineAGapOrNoise() {
        var gap = new double[5000];
        Arrays.fill(gap, Double.NaN);
        var random = new Random(1);
        var noise = new double[5000];
        Arrays.setAll(noise, i -> 0.1 * random.nextGaussian());
        for (double[] signal : List.of(new double[5000], new double[1], new double[0], gap, noise)) {
            assertThat(RPeaks.detect(new Recording(500, List.of(new Lead("II", signal)))))
                    .isEmpty();
        }
    }

    private static void assertFinds(SyntheticEcg ecg, Recording recording, double rrToleranceMs) {
        double[] truth =
                ecg.beats().stream().mapToDouble(SyntheticEcg.Beat::rPeakMs).toArray();
        double[] found = Arrays.stream(RPeaks.timesMs(recording))
                .filter(ms -> ms > truth[0] - 150 && ms < truth[truth.length - 1] + 150)
                .toArray();
        assertThat(found).hasSameSizeAs(truth);
        assertThat(RPeaks.detect(recording).length).isLessThanOrEqualTo(truth.length + 2);
        for (int i = 1; i < truth.length; i++) {
            assertThat(Math.abs(found[i] - truth[i])).isLessThan(rrToleranceMs + 4);
            assertThat(Math.abs(found[i] - found[i - 1] - truth[i] + truth[i - 1]))
                    .isLessThan(rrToleranceMs);
        }
    }
}
