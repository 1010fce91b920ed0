package org.fiducia.core.delineation;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** A residual convolutional network, as {@code training/network.py} defines and writes it. */
final class Network {
    /** So many steps of the curves are read as one. */
    private final int stride;

    private final List<Convolution> layers;

    Network(ByteBuffer file) {
        stride = file.getInt();
        layers = Stream.generate(() -> new Convolution(file))
                .limit(file.getInt())
                .toList();
    }

    /** Takes each lead's curves, as [lead][curve][step], and returns log-likelihoods as [lead][landmark][step]. */
    double[][][] logLikelihoods(double[][][] curves) {
        int steps = curves[0][0].length / stride;
        float[][] features = layers.get(0).apply(channels(curves, steps), steps);
        for (var layer : layers.subList(1, layers.size() - 1)) {
            float[][] changes = layer.apply(rectified(features), steps);
            for (int channel = 0; channel < features.length; channel++) {
                Convolution.add(features[channel], changes[channel], 1);
            }
        }
        return landmarks(layers.get(layers.size() - 1).apply(rectified(features), steps), steps);
    }

    private float[][] channels(double[][][] curves, int steps) {
        int count = curves[0].length;
        var channels = new float[stride * count][curves.length * steps];
        for (int channel = 0; channel < channels.length; channel++) {
            for (int lead = 0; lead < curves.length; lead++) {
                double[] curve = curves[lead][channel % count];
                for (int step = 0, from = channel / count; step < steps; step++, from += stride) {
                    channels[channel][lead * steps + step] = (float) curve[from];
                }
            }
        }
        return channels;
    }

    private double[][][] landmarks(float[][] channels, int steps) {
        int count = channels.length / stride;
        var landmarks = new double[channels[0].length / steps][count][steps * stride];
        for (int channel = 0; channel < channels.length; channel++) {
            for (int i = 0; i < channels[channel].length; i++) {
                landmarks[i / steps][channel % count][i % steps * stride + channel / count] = channels[channel][i];
            }
        }
        return landmarks;
    }

    private static float[][] rectified(float[][] channels) {
        var rectified = new float[channels.length][channels[0].length];
        for (int channel = 0; channel < channels.length; channel++) {
            float[] values = channels[channel];
            float[] positive = rectified[channel];
            for (int i = 0; i < values.length; i++) {
                positive[i] = (values[i] + Math.abs(values[i])) / 2;
            }
        }
        return rectified;
    }
}
