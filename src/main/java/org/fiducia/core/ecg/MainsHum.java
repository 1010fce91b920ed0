package org.fiducia.core.ecg;

import java.util.Arrays;

/**
 * Estimates and subtracts mains hum. Its amplitude and phase are measured in short blocks, and their running median
 * ignores the blocks that hold a QRS.
 */
final class MainsHum {
    /** A whole number of cycles at both 50 and 60 Hz. */
    private static final double BLOCK_MS = 100;

    /** Half a second each way, over which the hum's phase is stable. */
    private static final int MEDIAN_RADIUS_BLOCKS = 5;

    private final int blockSamples;
    private final double radiansPerSample;

    MainsHum(double rateHz, double mainsHz) {
        blockSamples = (int) Math.round(BLOCK_MS * rateHz / 1000);
        radiansPerSample = 2 * Math.PI * mainsHz / rateHz;
    }

    double[] subtractFrom(double[] stretch) {
        if (stretch.length < MEDIAN_RADIUS_BLOCKS * blockSamples) {
            return stretch;
        }
        double[] clean = stretch.clone();
        subtract(carrier(stretch.length, 0), stretch, clean);
        subtract(carrier(stretch.length, Math.PI / 2), stretch, clean);
        return clean;
    }

    private double[] carrier(int length, double phase) {
        var carrier = new double[length];
        carrier[0] = Math.sin(phase);
        carrier[1] = Math.sin(phase + radiansPerSample);
        double twiceCosine = 2 * Math.cos(radiansPerSample);
        for (int i = 2; i < length; i++) {
            carrier[i] = twiceCosine * carrier[i - 1] - carrier[i - 2];
        }
        return carrier;
    }

    private void subtract(double[] carrier, double[] stretch, double[] clean) {
        // The second difference removes offset and slope, which would otherwise leak into so short a block.
        double gain = (1 - Math.cos(radiansPerSample)) * blockSamples;
        var amplitudes = new double[(stretch.length - 2) / blockSamples];
        for (int blockIndex = 0; blockIndex < amplitudes.length; blockIndex++) {
            for (int i = blockIndex * blockSamples + 1; i <= (blockIndex + 1) * blockSamples; i++) {
                amplitudes[blockIndex] += (2 * stretch[i] - stretch[i - 1] - stretch[i + 1]) * carrier[i] / gain;
            }
        }
        for (int blockIndex = 0; blockIndex * blockSamples < stretch.length; blockIndex++) {
            double amplitude = medianAround(amplitudes, blockIndex);
            for (int i = blockIndex * blockSamples;
                    i < Math.min(stretch.length, (blockIndex + 1) * blockSamples);
                    i++) {
                clean[i] -= amplitude * carrier[i];
            }
        }
    }

    private static double medianAround(double[] values, int index) {
        double[] nearby = Arrays.copyOfRange(
                values,
                Math.max(0, index - MEDIAN_RADIUS_BLOCKS),
                Math.min(values.length, index + MEDIAN_RADIUS_BLOCKS + 1));
        Arrays.sort(nearby);
        return (nearby[(nearby.length - 1) / 2] + nearby[nearby.length / 2]) / 2;
    }
}
