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
 * @param peaks the envelope's peaks
 * @param qrsMv the envelope's typical height at a QRS complex
 * @param reliability from 0 for a lead of pure noise to 1 for one whose complexes are far above the noise
 */
@SuppressWarnings("ArrayRecordComponent") // Working storage that is never compared or handed out.
record QrsBandLead(
        PreprocessedLead preprocessed,
        double[] smoothed,
        double[] band,
        double[] envelope,
        EnvelopePeaks peaks,
        double qrsMv,
        double reliability) {

    /** Long enough to hold a beat at 30 a minute. */
    static final int BLOCK_MS = 2000;

    static final int BLOCK_SAMPLES = samples(BLOCK_MS);

    /** The band's upper edge. It removes muscle noise. */
    private static final double LOW_PASS_SIGMA_MS = 8;

    /** Subtracting this smoothing gives the band's lower edge, which removes P and T waves. */
    private static final double HIGH_PASS_SIGMA_MS = 16;

    /** Merges the deflections of one complex into one peak. */
    static final double ENVELOPE_SIGMA_MS = 20;

    /** The envelope of a complex of about 40 µV. Below this a lead is flat. */
    static final double MIN_QRS_ENVELOPE_MV = 0.004;

    /** In a block of pure noise, the envelope peaks at about this multiple of its noise level. */
    private static final double NOISE_PEAK_RATIO = 3.5;

    /** A lead whose peaks exceed that multiple by this much has a reliability of one quarter. */
    private static final double QUARTER_RELIABILITY_RATIO = 10;

    /** Avoids a division by zero for a lead without noise. */
    private static final double MIN_NOISE_MV = 1e-9;

    /** A low quantile of the envelope lies between the complexes, even at a fast rate. */
    private static final double NOISE_LEVEL_QUANTILE = 0.2;

    /** Of a clear complex's envelope. A block that stays lower lies in a pause, and says nothing about the complexes. */
    private static final double PAUSE_FRACTION = 0.3;

    /** Of the envelope's peaks. In noise hardly any repeat, and in a fast rhythm most do. */
    private static final double MIN_REPEATING_FRACTION = 0.4;

    /** Fewer peaks can repeat by chance in a short piece of noise. */
    private static final int MIN_REPEATING_COUNT = 4;

    /** A fast rhythm has no quiet time to stand out from. If its complexes repeat, it counts as this far above noise. */
    private static final double MIN_REPEATING_CONTRAST_RATIO = 2;

    /** Returns the leads with gaps in place of their unusable stretches. */
    static List<QrsBandLead> allOf(Recording recording) {
        return new ScreenedLeads(recording).leads();
    }

    static QrsBandLead of(PreprocessedLead preprocessed) {
        double[] smoothed = Filters.smooth(preprocessed.millivolts(), RATE_HZ, LOW_PASS_SIGMA_MS);
        double[] band = Filters.smooth(smoothed, RATE_HZ, HIGH_PASS_SIGMA_MS);
        Arrays.setAll(band, i -> smoothed[i] - band[i]);
        var power = new double[band.length];
        Arrays.setAll(power, i -> band[i] * band[i]);
        double[] envelope = Filters.smooth(power, RATE_HZ, ENVELOPE_SIGMA_MS);
        Arrays.setAll(envelope, i -> Math.sqrt(envelope[i]));
        double[] present = Arrays.stream(envelope).filter(Double::isFinite).toArray();
        var peaks = new EnvelopePeaks(band, envelope);
        double qrsMv = typicalComplexMv(blockMaxima(present), peaks, envelope);
        double noiseMv = ArrayMath.median(blockNoiseLevels(present));
        double contrast = Math.max(0, qrsMv / Math.max(noiseMv, MIN_NOISE_MV) - NOISE_PEAK_RATIO);
        var whole = new SampleSpan(0, band.length);
        if (peaks.repeatingCountIn(whole)
                >= Math.max(MIN_REPEATING_COUNT, MIN_REPEATING_FRACTION * peaks.countIn(whole))) {
            contrast = Math.max(contrast, MIN_REPEATING_CONTRAST_RATIO);
        }
        double reliability =
                qrsMv > MIN_QRS_ENVELOPE_MV ? Math.pow(contrast / (contrast + QUARTER_RELIABILITY_RATIO), 2) : 0;
        return new QrsBandLead(preprocessed, smoothed, band, envelope, peaks, qrsMv, reliability);
    }

    private static double typicalComplexMv(double[] blockMaxima, EnvelopePeaks peaks, double[] envelope) {
        double clearMv = ArrayMath.median(Arrays.stream(peaks.clearComplexes())
                .mapToDouble(at -> envelope[at])
                .toArray());
        return ArrayMath.median(Arrays.stream(blockMaxima)
                .filter(maximum -> !(maximum < PAUSE_FRACTION * clearMv))
                .toArray());
    }

    /** Returns the RMS frequency of the leads' bands in a span, which is higher for sharper waves. */
    static double frequencyHz(List<QrsBandLead> leads, SampleSpan span) {
        double power = 0;
        double slopePower = 0;
        for (var lead : leads) {
            double weight = leads.size() == 1 ? 1 : lead.reliability / (lead.qrsMv * lead.qrsMv);
            for (int i = Math.max(1, span.from()); i < Math.min(span.to(), lead.band.length); i++) {
                double slope = lead.band[i] - lead.band[i - 1];
                if (!Double.isNaN(slope)) {
                    power += weight * lead.band[i] * lead.band[i];
                    slopePower += weight * slope * slope;
                }
            }
        }
        return Math.sqrt(slopePower / power) * RATE_HZ / (2 * Math.PI);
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
