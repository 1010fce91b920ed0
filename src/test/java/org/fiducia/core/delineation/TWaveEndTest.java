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

class TWaveEndTest {
    @Test
    void takesTheMeanOfTwoEqualCandidates() {
        assertThat(TWaveEnd.centre(new double[] {0, 0.5, 0, 0, 0.5}, 100).position())
                .isCloseTo(102.5, within(1e-9));
    }

    /** The loss is least where 0.75 x / √(x² + 8²) = 0.25 (50 - x) / √((50 - x)² + 8²); the mean would be 12.5. */
    @Test
    void isHardlyDrawnToALessLikelyWaveFarAway() {
        var likelihoods = new double[51];
        likelihoods[0] = 0.75;
        likelihoods[50] = 0.25;
        var estimate = TWaveEnd.centre(likelihoods, 0);
        assertThat(estimate.position()).isCloseTo(2.78, within(0.02));
        assertThat(estimate.spread()).isCloseTo(50 * Math.sqrt(0.75 * 0.25), within(1e-9));
    }

    @Test
    void fitsNetworksAlongTheGradientThatDifferencesGive() {
        var random = new Random(1);
        double[] weights = random.doubles(Network.WEIGHTS, -0.3, 0.3).toArray();
        double[] slopes = random.doubles(Network.STEPS, -1, 1).toArray();
        var curves = new double[TWaveOutline.CURVES][];
        Arrays.setAll(curves, curve -> random.doubles(Network.STEPS, -1, 1).toArray());
        var network = new Network(weights);
        var backwards = new Backpropagation(network);
        backwards.add(curves, evidence -> slopes);
        double nudge = 1e-7;
        for (int i = 0; i < weights.length; i++) {
            double before = Target.dot(slopes, network.evidence(curves));
            weights[i] += nudge;
            double after = Target.dot(slopes, network.evidence(curves));
            weights[i] -= nudge;
            assertThat(backwards.gradient()[i]).isCloseTo((after - before) / nudge, within(1e-4));
        }
    }

    /** These spikes drag a complex's end past the likeliest T-end. */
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
