package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.RATE_HZ;
import static org.fiducia.core.delineation.Trace.samples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Recording;

/**
 * One lead reduced to the band around 16 Hz, where QRS complexes are strong and T waves, wander and mains are weak.
 *
 * @param smooth the lead itself without mains and muscle noise
 * @param envelope the size of the band's swings
 * @param qrsMv the envelope's usual height at a QRS complex
 * @param trust from 0 for a lead of pure noise to 1 for one whose complexes stand clear
 */
@SuppressWarnings("ArrayRecordComponent") // Working storage that is never compared or handed out.
record QrsBand(Trace trace, double[] smooth, double[] band, double[] envelope, double qrsMv, double trust) {
    /** Long enough to hold a beat at 30 a minute. */
    static final int BLOCK = samples(2000);

    private static final double SMOOTH_SIGMA_MS = 8;
    private static final double BAND_SIGMA_MS = 16;
    private static final double ENVELOPE_SIGMA_MS = 20;

    /** The envelope of a complex of about 40 µV: below this a lead is flat. */
    private static final double FAINTEST_QRS_MV = 0.004;

    /** Noise alone peaks at about this many times its quiet level in a block. */
    private static final double CONTRAST_OF_NOISE = 3.5;

    private static final double CLEAR_CONTRAST = 10;

    static List<QrsBand> allOf(Recording recording) {
        return recording.leads().stream()
                .map(lead -> of(Trace.of(lead, recording.rateHz())))
                .toList();
    }

    private static QrsBand of(Trace trace) {
        double[] smooth = Filters.smooth(trace.millivolts(), RATE_HZ, SMOOTH_SIGMA_MS);
        double[] band = Filters.smooth(smooth, RATE_HZ, BAND_SIGMA_MS);
        Arrays.setAll(band, i -> smooth[i] - band[i]);
        var power = new double[band.length];
        Arrays.setAll(power, i -> band[i] * band[i]);
        double[] envelope = Filters.smooth(power, RATE_HZ, ENVELOPE_SIGMA_MS);
        Arrays.setAll(envelope, i -> Math.sqrt(envelope[i]));
        double[] present = Arrays.stream(envelope).filter(Double::isFinite).toArray();
        double qrsMv = Series.median(blockMaxima(present));
        double quietMv = Series.median(blockQuietLevels(present));
        double contrast = Math.max(0, qrsMv / Math.max(quietMv, 1e-9) - CONTRAST_OF_NOISE);
        double trust = qrsMv > FAINTEST_QRS_MV ? Math.pow(contrast / (contrast + CLEAR_CONTRAST), 2) : 0;
        return new QrsBand(trace, smooth, band, envelope, qrsMv, trust);
    }

    /** The last block takes in the remainder, so that none is too short to hold a beat. */
    static double[] blockMaxima(double[] values) {
        int blocks = Math.max(1, values.length / BLOCK);
        return IntStream.range(0, blocks)
                .mapToDouble(block -> Series.max(
                        values, block * BLOCK, block == blocks - 1 ? values.length : (block + 1) * BLOCK - 1))
                .toArray();
    }

    static double[] blockQuietLevels(double[] values) {
        int stride = samples(ENVELOPE_SIGMA_MS);
        var levels = new double[Math.max(1, values.length / BLOCK)];
        var spaced = new double[BLOCK / stride];
        for (int block = 0; block < levels.length; block++) {
            int start = block * BLOCK;
            Arrays.setAll(spaced, i -> Series.at(values, start + i * stride));
            levels[block] = Series.quantile(spaced, 0.2);
        }
        return levels;
    }
}
