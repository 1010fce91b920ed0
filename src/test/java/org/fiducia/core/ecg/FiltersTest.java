package org.fiducia.core.ecg;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FiltersTest {
    @Test
    void smoothingScalesASineAsAGaussianDoesAndDoesNotDelayIt() {
        double gain = Math.exp(-0.5 * Math.pow(2 * Math.PI * 20 * 0.006, 2));
        assertThat(middle(Filters.smooth(sine(20, 500, 1), 500, 6)))
                .containsExactly(middle(sine(20, 500, gain)), within(0.002));
    }

    @Test
    void nothingLeaksAcrossAGap() {
        double[] steps = {1, 1, 1, NaN, 5, 5};
        double[] smoothed = Filters.smooth(steps, 500, 10);
        assertThat(smoothed[2]).isCloseTo(1, within(1e-9));
        assertThat(smoothed[3]).isNaN();
        assertThat(smoothed[4]).isCloseTo(5, within(1e-9));
    }

    @Test
    void onlyShortGapsAreBridged() {
        assertThat(Filters.bridgeGaps(new double[] {NaN, 0, NaN, 2, NaN, NaN, NaN, 1}, 1000, 2))
                .containsExactly(NaN, 0, 1, 2, NaN, NaN, NaN, 1);
    }

    @Test
    void mainsHumIsRemovedAndASpikeDoesNotRing() {
        var spike = new double[2000];
        spike[1000] = 2;
        double[] humming = sine(50, 500, 0.2);
        Arrays.setAll(humming, i -> humming[i] + spike[i]);
        assertThat(Filters.withoutMains(humming, 500, 50)).containsExactly(spike, within(0.001));
    }

    @Test
    void resamplingKeepsASineInPlace() {
        assertThat(middle(Resampling.toRate(sine(10, 360, 1), 360, 500)))
                .containsExactly(middle(sine(10, 500, 1)), within(0.005));
        assertThat(middle(Resampling.toRate(sine(10, 2000, 1), 2000, 250)))
                .containsExactly(middle(sine(10, 250, 1)), within(0.005));
    }

    @Test
    void downsamplingDoesNotAliasAndKeepsGaps() {
        double[] fast = sine(240, 1000, 1);
        Arrays.fill(fast, 0, 400, NaN);
        double[] slow = Resampling.toRate(fast, 1000, 250);
        assertThat(slow[99]).isNaN();
        assertThat(slow[100]).isNotNaN();
        assertThat(middle(slow)).containsExactly(new double[500], within(0.02));
    }

    private static double[] sine(double frequencyHz, int rateHz, double amplitude) {
        return IntStream.range(0, 4 * rateHz)
                .mapToDouble(i -> amplitude * Math.sin(1 + 2 * Math.PI * frequencyHz * i / rateHz))
                .toArray();
    }

    private static double[] middle(double[] values) {
        return Arrays.copyOfRange(values, values.length / 4, 3 * values.length / 4);
    }
}
