package org.fiducia.core.delineation;

import java.util.Arrays;

/**
 * A small convolutional network that gives each step of a {@link TWaveOutline} a log-likelihood. Each layer adds to what
 * the last one found, and looks twice as far to either side, so that a step is judged by the waves before and after it.
 */
final class Network {
    static final int CHANNELS = 8;
    static final int LAYERS = 5;

    /** A filter reads the step before, the step itself and the step after, {@link #stride} apart. */
    static final int TAPS = 3;

    /** Rows of a layer have this many zeros at each end, for the widest filter to read. */
    static final int PADDING = stride(LAYERS - 1);

    static final int STEPS = TWaveOutline.STEPS;

    // The weights lie end to end. Those into one channel come together, followed by its bias.
    static final int INTO_FIRST = TWaveOutline.CURVES + 1;
    static final int INTO_LATER = CHANNELS * TAPS + 1;
    static final int OUTPUT = CHANNELS * (INTO_FIRST + LAYERS * INTO_LATER);
    static final int WEIGHTS = OUTPUT + CHANNELS;

    private final double[] weights;

    /** The array is not copied, so that fitting can move the weights. */
    Network(double[] weights) {
        if (weights.length != WEIGHTS) {
            throw new IllegalStateException(weights.length + " weights for " + WEIGHTS + " places: calibrate again");
        }
        this.weights = weights;
    }

    static int stride(int layer) {
        return 1 << layer;
    }

    /** Where the weights into a channel of a layer begin. */
    static int filter(int layer, int channel) {
        return CHANNELS * INTO_FIRST + (layer * CHANNELS + channel) * INTO_LATER;
    }

    double[] weights() {
        return weights;
    }

    double[] evidence(double[][] curves) {
        return output(states(curves)[LAYERS]);
    }

    /** Every channel's padded row, before the first layer and after each. */
    double[][][] states(double[][] curves) {
        var states = new double[LAYERS + 1][CHANNELS][];
        Arrays.setAll(states[0], channel -> blend(curves, channel * INTO_FIRST));
        for (int layer = 0; layer < LAYERS; layer++) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                states[layer + 1][channel] = next(states[layer], layer, channel);
            }
        }
        return states;
    }

    double[] output(double[][] state) {
        var evidence = new double[STEPS];
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int step = 0; step < STEPS; step++) {
                evidence[step] += weights[OUTPUT + channel] * state[channel][PADDING + step];
            }
        }
        return evidence;
    }

    private double[] blend(double[][] curves, int first) {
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

    private double[] next(double[][] state, int layer, int channel) {
        int first = filter(layer, channel);
        int stride = stride(layer);
        var row = new double[STEPS + 2 * PADDING];
        for (int from = 0; from < CHANNELS; from++) {
            double before = weights[first + TAPS * from];
            double here = weights[first + TAPS * from + 1];
            double after = weights[first + TAPS * from + 2];
            double[] in = state[from];
            for (int i = PADDING; i < PADDING + STEPS; i++) {
                row[i] += before * in[i - stride] + here * in[i] + after * in[i + stride];
            }
        }
        double bias = weights[first + TAPS * CHANNELS];
        for (int i = PADDING; i < PADDING + STEPS; i++) {
            row[i] = state[channel][i] + Math.max(0, row[i] + bias);
        }
        return row;
    }
}
