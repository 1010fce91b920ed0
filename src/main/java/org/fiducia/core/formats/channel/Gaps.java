package org.fiducia.core.formats.channel;

import java.util.Arrays;
import java.util.List;

/** Arrays of samples that are missing until they are filled. */
public final class Gaps {
    private Gaps() {}

    public static double[] of(int length) {
        var samples = new double[length];
        Arrays.fill(samples, Double.NaN);
        return samples;
    }

    public static double[][] of(List<Channel> channels, int frames) {
        return channels.stream()
                .map(channel -> of(frames * channel.samplesPerFrame()))
                .toArray(double[][]::new);
    }

    /** The samples from that offset on, in an array of that length. */
    public static double[] placed(double[] samples, int offset, int length) {
        var placed = of(length);
        System.arraycopy(samples, 0, placed, offset, samples.length);
        return placed;
    }
}
