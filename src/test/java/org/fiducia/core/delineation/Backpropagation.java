package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Network.CHANNELS;
import static org.fiducia.core.delineation.Network.INTO_FIRST;
import static org.fiducia.core.delineation.Network.LAYERS;
import static org.fiducia.core.delineation.Network.OUTPUT;
import static org.fiducia.core.delineation.Network.PADDING;
import static org.fiducia.core.delineation.Network.STEPS;
import static org.fiducia.core.delineation.Network.TAPS;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Sums the gradient of a loss with respect to a network's weights. */
final class Backpropagation {
    private final Network network;
    private final double[] gradient = new double[Network.WEIGHTS];

    Backpropagation(Network network) {
        this.network = network;
    }

    double[] gradient() {
        return gradient;
    }

    /** The function gives the loss's gradient with respect to the network's output, from that output. */
    void add(double[][] curves, UnaryOperator<double[]> atOutput) {
        double[][][] states = network.states(curves);
        double[] outer = atOutput.apply(network.output(states[LAYERS]));
        var pulls = new double[CHANNELS][STEPS + 2 * PADDING];
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int step = 0; step < STEPS; step++) {
                gradient[OUTPUT + channel] += outer[step] * states[LAYERS][channel][PADDING + step];
                pulls[channel][PADDING + step] = outer[step] * network.weights()[OUTPUT + channel];
            }
        }
        for (int layer = LAYERS - 1; layer >= 0; layer--) {
            pulls = through(layer, states[layer], states[layer + 1], pulls);
        }
        for (int channel = 0; channel < CHANNELS; channel++) {
            double[] pull = Arrays.copyOfRange(pulls[channel], PADDING, PADDING + STEPS);
            for (int curve = 0; curve < curves.length; curve++) {
                gradient[channel * INTO_FIRST + curve] += Target.dot(pull, curves[curve]);
            }
            gradient[channel * INTO_FIRST + curves.length] += STEPS * Series.mean(pull, 0, STEPS);
        }
    }

    private double[][] through(int layer, double[][] in, double[][] out, double[][] pulls) {
        double[][] earlier = Arrays.stream(pulls).map(double[]::clone).toArray(double[][]::new);
        for (int channel = 0; channel < CHANNELS; channel++) {
            int first = Network.filter(layer, channel);
            var passed = new double[STEPS + 2 * PADDING];
            for (int i = PADDING; i < PADDING + STEPS; i++) {
                passed[i] = out[channel][i] > in[channel][i] ? pulls[channel][i] : 0;
                gradient[first + TAPS * CHANNELS] += passed[i];
            }
            for (int from = 0; from < CHANNELS; from++) {
                throughTaps(first + TAPS * from, Network.stride(layer), in[from], passed, earlier[from]);
            }
        }
        return earlier;
    }

    private void throughTaps(int first, int stride, double[] in, double[] passed, double[] earlier) {
        double[] taps = Arrays.copyOfRange(network.weights(), first, first + TAPS);
        double before = 0;
        double here = 0;
        double after = 0;
        for (int i = PADDING; i < PADDING + STEPS; i++) {
            before += passed[i] * in[i - stride];
            here += passed[i] * in[i];
            after += passed[i] * in[i + stride];
            earlier[i] += taps[0] * passed[i + stride] + taps[1] * passed[i] + taps[2] * passed[i - stride];
        }
        gradient[first] += before;
        gradient[first + 1] += here;
        gradient[first + 2] += after;
    }
}
