package org.fiducia.core.delineation;

import java.util.Arrays;

/**
 * A small residual convolutional network that gives each step of a {@link TEndNetworkInput} a log-likelihood. The
 * dilation doubles with each layer, so that a step is judged by the waves before and after it.
 */
final class TEndNetwork {
    static final int CHANNELS = 8;
    static final int LAYERS = 5;

    /** A filter reads the step before, the step itself and the step after, {@link #dilation} apart. */
    static final int TAPS = 3;

    /** Rows of a layer have this many zeros at each end, for the widest filter to read. */
    static final int PADDING = dilation(LAYERS - 1);

    static final int STEPS = TEndNetworkInput.STEPS;

    // The weights are stored in one array. Those of one output channel are adjacent, followed by its bias.
    static final int INPUT_WEIGHTS_PER_CHANNEL = TEndNetworkInput.CURVES + 1;
    static final int FILTER_WEIGHTS_PER_CHANNEL = CHANNELS * TAPS + 1;
    static final int OUTPUT_OFFSET = CHANNELS * (INPUT_WEIGHTS_PER_CHANNEL + LAYERS * FILTER_WEIGHTS_PER_CHANNEL);
    static final int WEIGHT_COUNT = OUTPUT_OFFSET + CHANNELS;

    private final double[] weights;

    /** The array is not copied, so that training can update the weights. */
    TEndNetwork(double[] weights) {
        if (weights.length != WEIGHT_COUNT) {
            throw new IllegalStateException(
                    weights.length + " weights for " + WEIGHT_COUNT + " parameters: fit the model again");
        }
        this.weights = weights;
    }

    static int dilation(int layer) {
        return 1 << layer;
    }

    /** Returns the index of the first weight of a channel in a layer. */
    static int filterOffset(int layer, int channel) {
        return CHANNELS * INPUT_WEIGHTS_PER_CHANNEL + (layer * CHANNELS + channel) * FILTER_WEIGHTS_PER_CHANNEL;
    }

    double[] weights() {
        return weights;
    }

    double[] logLikelihoods(double[][] curves) {
        return output(activations(curves)[LAYERS]);
    }

    /** Returns every channel's padded activations, before the first layer and after each layer. */
    double[][][] activations(double[][] curves) {
        var activations = new double[LAYERS + 1][CHANNELS][];
        Arrays.setAll(activations[0], channel -> inputLayer(curves, channel * INPUT_WEIGHTS_PER_CHANNEL));
        for (int layer = 0; layer < LAYERS; layer++) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                activations[layer + 1][channel] = residualLayer(activations[layer], layer, channel);
            }
        }
        return activations;
    }

    double[] output(double[][] activation) {
        var logLikelihoods = new double[STEPS];
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int step = 0; step < STEPS; step++) {
                logLikelihoods[step] += weights[OUTPUT_OFFSET + channel] * activation[channel][PADDING + step];
            }
        }
        return logLikelihoods;
    }

    private double[] inputLayer(double[][] curves, int first) {
        var sum = new double[STEPS];
        Arrays.fill(sum, weights[first + curves.length]);
        for (int index = 0; index < curves.length; index++) {
            double weight = weights[first + index];
            double[] curve = curves[index];
            for (int step = 0; step < STEPS; step++) {
                sum[step] += weight * curve[step];
            }
        }
        var row = new double[STEPS + 2 * PADDING];
        System.arraycopy(sum, 0, row, PADDING, STEPS);
        return row;
    }

    private double[] residualLayer(double[][] activation, int layer, int channel) {
        int first = filterOffset(layer, channel);
        int dilation = dilation(layer);
        var row = new double[STEPS + 2 * PADDING];
        for (int from = 0; from < CHANNELS; from++) {
            double before = weights[first + TAPS * from];
            double here = weights[first + TAPS * from + 1];
            double after = weights[first + TAPS * from + 2];
            double[] in = activation[from];
            for (int i = PADDING; i < PADDING + STEPS; i++) {
                row[i] += before * in[i - dilation] + here * in[i] + after * in[i + dilation];
            }
        }
        double bias = weights[first + TAPS * CHANNELS];
        for (int i = PADDING; i < PADDING + STEPS; i++) {
            row[i] = activation[channel][i] + Math.max(0, row[i] + bias);
        }
        return row;
    }
}
