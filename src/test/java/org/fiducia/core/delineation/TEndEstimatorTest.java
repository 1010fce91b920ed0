package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.testing.PublicData;
import org.junit.jupiter.api.Test;

class TEndEstimatorTest {
    @Test
    void takesTheMeanOfTwoEqualCandidates() {
        assertThat(TEndEstimator.robustMean(new double[] {0, 0.5, 0, 0, 0.5}, 100)
                        .position())
                .isCloseTo(102.5, within(1e-9));
    }

    /** The loss is least where 0.75 x / √(x² + 8²) = 0.25 (50 - x) / √((50 - x)² + 8²); the mean would be 12.5. */
    @Test
    void aDistantLessLikelyWaveHardlyShiftsTheEstimate() {
        var probabilities = new double[51];
        probabilities[0] = 0.75;
        probabilities[50] = 0.25;
        var estimate = TEndEstimator.robustMean(probabilities, 0);
        assertThat(estimate.position()).isCloseTo(2.78, within(0.02));
        assertThat(estimate.sd()).isCloseTo(50 * Math.sqrt(0.75 * 0.25), within(1e-9));
    }

    @Test
    void backpropagationMatchesFiniteDifferences() {
        var random = new Random(1);
        double[] weights = random.doubles(TEndNetwork.WEIGHT_COUNT, -0.3, 0.3).toArray();
        double[] slopes = random.doubles(TEndNetwork.STEPS, -1, 1).toArray();
        var curves = new double[TEndNetworkInput.CURVES][];
        Arrays.setAll(curves, curve -> random.doubles(TEndNetwork.STEPS, -1, 1).toArray());
        var network = new TEndNetwork(weights);
        var backwards = new Backpropagation(network);
        backwards.add(curves, output -> slopes);
        double step = 1e-7;
        for (int i = 0; i < weights.length; i++) {
            double before = TrainingTarget.dot(slopes, network.logLikelihoods(curves));
            weights[i] += step;
            double after = TrainingTarget.dot(slopes, network.logLikelihoods(curves));
            weights[i] -= step;
            assertThat(backwards.gradient()[i]).isCloseTo((after - before) / step, within(1e-4));
        }
    }

    /** These spikes move a complex's end past the most likely T-end. */
    @Test
    void placesNoTEndWithinAComplex() {
        var record = SignalFiles.read(PublicData.path("ludb/79.hea")).slice(1187, 4933);
        var leads = List.of(
                spiked("II", record.leads().get(2), 1062, 2590, 2906, 2986, 3136, 3305, 3436),
                spiked("III", record.leads().get(9), 153, 464, 1297, 1645, 1962, 2539, 3065, 3293, 3398, 3454, 3537),
                spiked(
                        "aVR",
                        record.leads().get(2),
                        7,
                        464,
                        611,
                        973,
                        1063,
                        1090,
                        1202,
                        1508,
                        1703,
                        1798,
                        1856,
                        2057,
                        2397,
                        2436,
                        2837,
                        2982,
                        3063));
        var recording = new Recording(500, leads);
        assertThat(Stream.concat(
                                Stream.of(Ruler.overAllLeads(recording)),
                                recording.leadNames().stream().map(lead -> Ruler.inLead(recording, lead)))
                        .flatMap(ruler -> ruler.beats().stream()))
                .isNotEmpty()
                .allSatisfy(beat ->
                        assertThat(List.copyOf(beat.landmarksMs().values())).isSorted());
    }

    private static Lead spiked(String name, Lead lead, int... samples) {
        var millivolts = lead.millivolts();
        Arrays.stream(samples).forEach(sample -> millivolts[sample] += 20);
        return new Lead(name, millivolts);
    }
}
