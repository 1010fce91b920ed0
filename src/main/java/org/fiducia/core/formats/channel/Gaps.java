package org.fiducia.core.formats.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Creates and inspects arrays in which a missing sample is NaN. */
public final class Gaps {
    private Gaps() {}

    /** Samples from one up to, but not including, another. */
    public record SampleRange(long from, long to) {}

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

    /** The runs of missing samples, or the runs of present ones. */
    public static List<SampleRange> runs(double[] samples, boolean ofGaps) {
        var runs = new ArrayList<SampleRange>();
        int from = 0;
        for (int i = 0; i <= samples.length; i++) {
            if (i == samples.length || Double.isNaN(samples[i]) != ofGaps) {
                if (i > from) {
                    runs.add(new SampleRange(from, i));
                }
                from = i + 1;
            }
        }
        return runs;
    }
}
