package org.fiducia.core.delineation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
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
}
