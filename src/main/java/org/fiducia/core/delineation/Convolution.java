package org.fiducia.core.delineation;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * One layer of the network. It works on channels, each of which holds the steps of several leads end to end, since
 * long rows are what the JVM turns into vector instructions.
 */
final class Convolution {
    private final int taps;
    private final int dilation;

    /** For each output, the weight of each input at the first tap, then at the second, and so on. */
    private final float[][] weights;

    private final float[] biases;

    /** Reads the layer as {@code training/network.py} writes it. */
    Convolution(ByteBuffer file) {
        int outputs = file.getInt();
        int inputs = file.getInt();
        taps = file.getInt();
        dilation = file.getInt();
        weights = new float[outputs][];
        Arrays.setAll(weights, output -> floats(file, taps * inputs));
        biases = floats(file, outputs);
    }

    private static float[] floats(ByteBuffer file, int count) {
        var numbers = new float[count];
        for (int i = 0; i < count; i++) {
            numbers[i] = file.getFloat();
        }
        return numbers;
    }

    /** Each lead has that many steps, and counts as zero beyond them. */
    float[][] apply(float[][] channels, int steps) {
        var inputs = new float[taps * channels.length][];
        Arrays.setAll(
                inputs,
                i -> shifted(channels[i % channels.length], steps, (i / channels.length - taps / 2) * dilation));
        var outputs = new float[biases.length][channels[0].length];
        for (int output = 0; output < outputs.length; output++) {
            Arrays.fill(outputs[output], biases[output]);
            int input = 0;
            for (; input + 3 <= inputs.length; input += 3) {
                addThree(outputs[output], inputs, weights[output], input);
            }
            for (; input < inputs.length; input++) {
                add(outputs[output], inputs[input], weights[output][input]);
            }
        }
        return outputs;
    }

    private static float[] shifted(float[] channel, int steps, int offset) {
        if (offset == 0) {
            return channel;
        }
        var shifted = new float[channel.length];
        for (int start = 0; start < channel.length; start += steps) {
            System.arraycopy(
                    channel,
                    start + Math.max(0, offset),
                    shifted,
                    start + Math.max(0, -offset),
                    steps - Math.abs(offset));
        }
        return shifted;
    }

    /** Three inputs in one pass read and write the sum a third as often. */
    private static void addThree(float[] sum, float[][] inputs, float[] weights, int from) {
        float[] first = inputs[from];
        float[] second = inputs[from + 1];
        float[] third = inputs[from + 2];
        float firstWeight = weights[from];
        float secondWeight = weights[from + 1];
        float thirdWeight = weights[from + 2];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += firstWeight * first[i] + secondWeight * second[i] + thirdWeight * third[i];
        }
    }

    static void add(float[] sum, float[] input, float weight) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * input[i];
        }
    }
}
