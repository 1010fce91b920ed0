package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.RATE_HZ;
import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;

/**
 * One lead filtered to the band around 16 Hz, where QRS complexes are strong and T waves, wander and mains hum are
 * weak.
 *
 * @param smoothed the lead without mains hum and muscle noise
 * @param envelope the RMS envelope of the band
 * @param qrsMv the envelope's typical height at a QRS complex
 * @param reliability from 0 for a lead of pure noise to 1 for one whose complexes are far above the noise
 */
@SuppressWarnings("ArrayRecordComponent") // Working storage that is never compared or handed out.
record QrsBandLead(
        PreprocessedLead preprocessed,
        double[] smoothed,
        double[] band,
        double[] envelope,
        double qrsMv,
        double reliability) {

    /** Long enough to hold a beat at 30 a minute. */
    private static final int BLOCK_MS = 2000;

    static final int BLOCK_SAMPLES = samples(BLOCK_MS);

    /** The band's upper edge. It removes muscle noise. */
    private static final double LOW_PASS_SIGMA_MS = 8;

    /** Subtracting this smoothing gives the band's lower edge, which removes P and T waves. */
    private static final double HIGH_PASS_SIGMA_MS = 16;

    /** Merges the deflections of one complex into one peak. */
    private static final double ENVELOPE_SIGMA_MS = 20;

    /** The envelope of a complex of about 40 µV. Below this a lead is flat. */
    private static final double MIN_QRS_ENVELOPE_MV = 0.004;

    /** In a block of pure noise, the envelope peaks at about this multiple of its noise level. */
    private static final double NOISE_PEAK_RATIO = 3.5;

    /** A lead whose peaks exceed that multiple by this much has a reliability of one quarter. */
    private static final double QUARTER_RELIABILITY_RATIO = 10;

    /** Avoids a division by zero for a lead without noise. */
    private static final double MIN_NOISE_MV = 1e-9;

    /** A low quantile of the envelope lies between the complexes, even at a fast rate. */
    private static final double NOISE_LEVEL_QUANTILE = 0.2;

    static List<QrsBandLead> allOf(Recording recording) {
        return recording.leads().stream()
                .map(lead -> of(PreprocessedLead.of(lead, recording.rateHz())))
                .toList();
    }

    private static QrsBandLead of(PreprocessedLead preprocessed) {
        double[] smoothed = Filters.smooth(preprocessed.millivolts(), RATE_HZ, LOW_PASS_SIGMA_MS);
        double[] band = Filters.smooth(smoothed, RATE_HZ, HIGH_PASS_SIGMA_MS);
        Arrays.setAll(band, i -> smoothed[i] - band[i]);
        var power = new double[band.length];
        Arrays.setAll(power, i -> band[i] * band[i]);
        double[] envelope = Filters.smooth(power, RATE_HZ, ENVELOPE_SIGMA_MS);
        Arrays.setAll(envelope, i -> Math.sqrt(envelope[i]));
        double[] present = Arrays.stream(envelope).filter(Double::isFinite).toArray();
        double qrsMv = ArrayMath.median(blockMaxima(present));
        double noiseMv = ArrayMath.median(blockNoiseLevels(present));
        double contrast = Math.max(0, qrsMv / Math.max(noiseMv, MIN_NOISE_MV) - NOISE_PEAK_RATIO);
        double reliability =
                qrsMv > MIN_QRS_ENVELOPE_MV ? Math.pow(contrast / (contrast + QUARTER_RELIABILITY_RATIO), 2) : 0;
        return new QrsBandLead(preprocessed, smoothed, band, envelope, qrsMv, reliability);
    }

    /** The last block includes the remainder, so that no block is too short to hold a beat. */
    static double[] blockMaxima(double[] values) {
        int blocks = Math.max(1, values.length / BLOCK_SAMPLES);
        return IntStream.range(0, blocks)
                .mapToDouble(block -> GappedSamples.max(
                        values,
                        block * BLOCK_SAMPLES,
                        block == blocks - 1 ? values.length : (block + 1) * BLOCK_SAMPLES - 1))
                .toArray();
    }

    static double[] blockNoiseLevels(double[] values) {
        int stride = samples(ENVELOPE_SIGMA_MS);
        var levels = new double[Math.max(1, values.length / BLOCK_SAMPLES)];
        var spaced = new double[BLOCK_SAMPLES / stride];
        for (int block = 0; block < levels.length; block++) {
            int start = block * BLOCK_SAMPLES;
            Arrays.setAll(spaced, i -> GappedSamples.interpolate(values, start + i * stride));
            levels[block] = ArrayMath.quantile(spaced, NOISE_LEVEL_QUANTILE);
        }
        return levels;
    }
}
