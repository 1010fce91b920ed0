package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.ecg.Filters;

/**
 * One property of a wave, such as its slope, in each lead of an average beat and over all leads. Every curve is
 * normalised to a maximum of about 1 within the wave, so that a lead's gain does not affect its landmarks.
 */
final class WaveCurves {
    /** About a tenth of a pixel of a printed trace. No average is assumed to have less noise. */
    private static final double NOISE_FLOOR_MV = 0.003;

    /** A lead has a quarter of the full weight in the joint curve if its wave is this many times its noise. */
    private static final double QUARTER_WEIGHT_SNR_RATIO = 5;

    private final double[][] inLead;
    private final double[] snrWeight;
    private final double[] amplitudes;
    private final double[] joint;
    private final double[] jointByAmplitude;

    private WaveCurves(
            List<AverageBeat.LeadAverage> leads, double[][] curves, double[] windowWeight, double noiseGain) {
        inLead = curves;
        snrWeight = new double[curves.length];
        amplitudes = new double[curves.length];
        for (int lead = 0; lead < curves.length; lead++) {
            double noise = noiseGain * (leads.get(lead).noiseMv() + NOISE_FLOOR_MV);
            double amplitude = largest(curves[lead], windowWeight);
            snrWeight[lead] = Math.pow(amplitude / (amplitude + QUARTER_WEIGHT_SNR_RATIO * noise), 2);
            amplitudes[lead] = amplitude + noise;
            for (int i = 0; i < AverageBeat.WINDOW_SAMPLES; i++) {
                inLead[lead][i] /= amplitudes[lead];
            }
        }
        joint = combined(lead -> snrWeight[lead], windowWeight);
        jointByAmplitude = combined(lead -> snrWeight[lead] * amplitudes[lead] * amplitudes[lead], windowWeight);
    }

    private double[] combined(IntToDoubleFunction weightOfLead, double[] windowWeight) {
        var joined = new double[AverageBeat.WINDOW_SAMPLES];
        for (int lead = 0; lead < inLead.length; lead++) {
            double weight = weightOfLead.applyAsDouble(lead);
            for (int i = 0; i < joined.length; i++) {
                joined[i] += weight * inLead[lead][i] * inLead[lead][i];
            }
        }
        Arrays.setAll(joined, i -> Math.sqrt(joined[i]));
        double amplitude = largest(joined, windowWeight) + Double.MIN_NORMAL;
        Arrays.setAll(joined, i -> joined[i] / amplitude);
        return joined;
    }

    /**
     * The signals of an average beat, with a window from 0 to 1 for how likely each position is to belong to the wave.
     */
    static final class WaveSignals {
        private final List<AverageBeat.LeadAverage> leads;
        private final double[][] millivolts;
        private final double[] windowWeight = new double[AverageBeat.WINDOW_SAMPLES];

        /**
         * Outside the two positions the signals are held constant, so that smoothing brings in no neighbouring wave.
         */
        WaveSignals(AverageBeat beat, double baselineAt, int from, int to, IntToDoubleFunction windowWeight) {
            leads = beat.leads();
            Arrays.setAll(this.windowWeight, windowWeight);
            millivolts = new double[leads.size()][AverageBeat.WINDOW_SAMPLES];
            for (int lead = 0; lead < leads.size(); lead++) {
                double[] signal = leads.get(lead).millivolts();
                double baseline = leads.get(lead).levelBefore(baselineAt);
                Arrays.setAll(millivolts[lead], i -> signal[Math.max(from, Math.min(to, i))] - baseline);
            }
        }

        WaveCurves levels(double sigmaMs) {
            return new WaveCurves(leads, smoothed(sigmaMs), windowWeight, 1);
        }

        WaveCurves slopes(double sigmaMs) {
            double[][] slopes =
                    Arrays.stream(smoothed(sigmaMs)).map(GappedSamples::slope).toArray(double[][]::new);
            // The gain of white noise through smoothing and differentiation, relative to a smoothing of one sample.
            return new WaveCurves(leads, slopes, windowWeight, Math.pow(PreprocessedLead.ms(1) / sigmaMs, 1.5));
        }

        double windowWeight(int position) {
            return windowWeight[position];
        }

        private double[][] smoothed(double sigmaMs) {
            return Arrays.stream(millivolts)
                    .map(signal -> Filters.smooth(signal, PreprocessedLead.RATE_HZ, sigmaMs))
                    .toArray(double[][]::new);
        }
    }

    /** Returns the signed curve of one lead. */
    double[] inLead(int lead) {
        return inLead[lead];
    }

    /** Returns the RMS over the leads, in which all leads with little noise have the same weight. */
    double[] joint() {
        return joint;
    }

    /** Returns the RMS over the leads, in which those with the largest waves have the most weight. */
    double[] jointByAmplitude() {
        return jointByAmplitude;
    }

    /** Returns a lead's amplitude as a fraction of the largest lead's. */
    double relativeAmplitude(int lead) {
        return amplitudes[lead] / GappedSamples.max(amplitudes, 0, amplitudes.length);
    }

    /** Returns a weight from 0 to 1 that grows with the lead's signal-to-noise ratio. */
    double snrWeight(int lead) {
        return snrWeight[lead];
    }

    /** Returns the lead's curve and the joint curve. */
    List<double[]> inLeadAndJoint(int lead) {
        return List.of(inLead[lead], joint);
    }

    private static double largest(double[] curve, double[] windowWeight) {
        double largest = 0;
        for (int i = 0; i < curve.length; i++) {
            largest = Math.max(largest, Math.abs(curve[i]) * windowWeight[i]);
        }
        return largest;
    }
}
