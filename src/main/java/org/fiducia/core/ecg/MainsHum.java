package org.fiducia.core.ecg;

import java.util.Arrays;

/** Measures a hum's amplitude and phase in short blocks, and takes their running median, which QRS complexes miss. */
final class MainsHum {
    /** Whole cycles of both 50 and 60 Hz. */
    private static final double BLOCK_MS = 100;

    /** Half a second either way, over which the mains' frequency holds. */
    private static final int NEARBY_BLOCKS = 5;

    private final int block;
    private final double radiansPerSample;

    MainsHum(double rateHz, double mainsHz) {
        block = (int) Math.round(BLOCK_MS * rateHz / 1000);
        radiansPerSample = 2 * Math.PI * mainsHz / rateHz;
    }

    double[] subtractFrom(double[] stretch) {
        if (stretch.length < NEARBY_BLOCKS * block) {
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
        // The second difference is blind to offset and slope, which would leak into so short a block.
        double gain = (1 - Math.cos(radiansPerSample)) * block;
        var amplitudes = new double[(stretch.length - 2) / block];
        for (int each = 0; each < amplitudes.length; each++) {
            for (int i = each * block + 1; i <= (each + 1) * block; i++) {
                amplitudes[each] += (2 * stretch[i] - stretch[i - 1] - stretch[i + 1]) * carrier[i] / gain;
            }
        }
        for (int each = 0; each * block < stretch.length; each++) {
            double amplitude = medianAround(amplitudes, each);
            for (int i = each * block; i < Math.min(stretch.length, (each + 1) * block); i++) {
                clean[i] -= amplitude * carrier[i];
            }
        }
    }

    private static double medianAround(double[] values, int index) {
        double[] nearby = Arrays.copyOfRange(
                values, Math.max(0, index - NEARBY_BLOCKS), Math.min(values.length, index + NEARBY_BLOCKS + 1));
        Arrays.sort(nearby);
        return (nearby[(nearby.length - 1) / 2] + nearby[nearby.length / 2]) / 2;
    }
}
