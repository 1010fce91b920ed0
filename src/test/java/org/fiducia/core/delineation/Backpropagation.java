package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.TEndNetwork.CHANNELS;
import static org.fiducia.core.delineation.TEndNetwork.INPUT_WEIGHTS_PER_CHANNEL;
import static org.fiducia.core.delineation.TEndNetwork.LAYERS;
import static org.fiducia.core.delineation.TEndNetwork.OUTPUT_OFFSET;
import static org.fiducia.core.delineation.TEndNetwork.PADDING;
import static org.fiducia.core.delineation.TEndNetwork.STEPS;
import static org.fiducia.core.delineation.TEndNetwork.TAPS;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Sums the gradient of a loss with respect to a network's weights. */
final class Backpropagation {
    private final TEndNetwork network;
    private final double[] gradient = new double[TEndNetwork.WEIGHT_COUNT];

    Backpropagation(TEndNetwork network) {
        this.network = network;
    }

    double[] gradient() {
        return gradient;
    }

    /** Adds one example. The function maps the network's output to the loss's gradient with respect to that output. */
    void add(double[][] curves, UnaryOperator<double[]> atOutput) {
        double[][][] activations = network.activations(curves);
        double[] outputGradient = atOutput.apply(network.output(activations[LAYERS]));
        var gradients = new double[CHANNELS][STEPS + 2 * PADDING];
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int step = 0; step < STEPS; step++) {
                gradient[OUTPUT_OFFSET + channel] +=
                        outputGradient[step] * activations[LAYERS][channel][PADDING + step];
                gradients[channel][PADDING + step] = outputGradient[step] * network.weights()[OUTPUT_OFFSET + channel];
            }
        }
        for (int layer = LAYERS - 1; layer >= 0; layer--) {
            gradients = throughLayer(layer, activations[layer], activations[layer + 1], gradients);
        }
        for (int channel = 0; channel < CHANNELS; channel++) {
            double[] channelGradient = Arrays.copyOfRange(gradients[channel], PADDING, PADDING + STEPS);
            for (int curve = 0; curve < curves.length; curve++) {
                gradient[channel * INPUT_WEIGHTS_PER_CHANNEL + curve] +=
                        TrainingTarget.dot(channelGradient, curves[curve]);
            }
            gradient[channel * INPUT_WEIGHTS_PER_CHANNEL + curves.length] +=
                    STEPS * GappedSamples.mean(channelGradient, 0, STEPS);
        }
    }

    private double[][] throughLayer(int layer, double[][] in, double[][] out, double[][] gradients) {
        double[][] earlier = Arrays.stream(gradients).map(double[]::clone).toArray(double[][]::new);
        for (int channel = 0; channel < CHANNELS; channel++) {
            int first = TEndNetwork.filterOffset(layer, channel);
            var gated = new double[STEPS + 2 * PADDING];
            for (int i = PADDING; i < PADDING + STEPS; i++) {
                gated[i] = out[channel][i] > in[channel][i] ? gradients[channel][i] : 0;
                gradient[first + TAPS * CHANNELS] += gated[i];
            }
            for (int from = 0; from < CHANNELS; from++) {
                throughTaps(first + TAPS * from, TEndNetwork.dilation(layer), in[from], gated, earlier[from]);
            }
        }
        return earlier;
    }

    private void throughTaps(int first, int dilation, double[] in, double[] gated, double[] earlier) {
        double[] taps = Arrays.copyOfRange(network.weights(), first, first + TAPS);
        double before = 0;
        double here = 0;
        double after = 0;
        for (int i = PADDING; i < PADDING + STEPS; i++) {
            before += gated[i] * in[i - dilation];
            here += gated[i] * in[i];
            after += gated[i] * in[i + dilation];
            earlier[i] += taps[0] * gated[i + dilation] + taps[1] * gated[i] + taps[2] * gated[i - dilation];
        }
        gradient[first] += before;
        gradient[first + 1] += here;
        gradient[first + 2] += after;
    }
}
