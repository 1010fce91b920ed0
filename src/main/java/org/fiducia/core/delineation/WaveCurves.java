package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.fiducia.core.numeric.ArrayMath;

/**
 * One property of a wave, such as its slope, in each lead of an average beat. Every curve is scaled to about 1 within
 * the wave, so that a lead's gain does not affect its landmarks. {@code training/curves.py} computes the same.
 */
final class WaveCurves {
    /** A lead has a quarter of the full weight as context if its wave is this many times its floor. */
    private static final double QUARTER_WEIGHT_RATIO = 5;

    /** The complex lies within this time of the R peak. */
    private static final int QRS_RADIUS_MS = 100;

    /** Keeps the scale of a lead with no complex finite. */
    private static final double MIN_QRS_MV = 0.001;

    private final double[][] scaled;
    private final double[] weights;
    private final double[] amplitudes;

    interface LeadValues {
        double at(int lead, int step);
    }

    /**
     * Scales the curve of each lead.
     *
     * @param window from 0 to 1, how likely each sample of a curve is to belong to the wave
     * @param floorFraction of a lead's complex; a smaller wave is not magnified, so that noise does not look like one
     * @param atSteps takes a curve's values at the network's steps
     */
    WaveCurves(
            AverageBeat beat,
            IntFunction<double[]> curveOfLead,
            double[] window,
            double floorFraction,
            UnaryOperator<double[]> atSteps) {
        int count = beat.leads().size();
        scaled = new double[count][];
        weights = new double[count];
        amplitudes = new double[count];
        for (int lead = 0; lead < count; lead++) {
            double[] curve = curveOfLead.apply(lead);
            double floor = floorFraction * qrsMv(beat.leads().get(lead));
            double largest = 0;
            for (int i = 0; i < window.length; i++) {
                largest = Math.max(largest, Math.abs(curve[i]) * window[i]);
            }
            double amplitude = largest + floor;
            weights[lead] = Math.pow(largest / (largest + QUARTER_WEIGHT_RATIO * floor), 2);
            amplitudes[lead] = amplitude;
            double[] values = atSteps.apply(curve);
            scaled[lead] = ArrayMath.tabulate(values.length, step -> values[step] / amplitude);
        }
    }

    /** From the lowest to the highest point of the complex. */
    static double qrsMv(AverageBeat.LeadAverage lead) {
        var complex = Arrays.stream(
                        lead.millivolts(),
                        R_PEAK_INDEX - samples(QRS_RADIUS_MS),
                        R_PEAK_INDEX + samples(QRS_RADIUS_MS) + 1)
                .summaryStatistics();
        return complex.getMax() - complex.getMin() + MIN_QRS_MV;
    }

    double[] inLead(int lead) {
        return scaled[lead];
    }

    /** From 0 to 1, how far the lead's wave stands above its floor. */
    double weight(int lead) {
        return weights[lead];
    }

    /** The lead's amplitude as a fraction of the largest lead's. */
    double relativeAmplitude(int lead) {
        return amplitudes[lead] / GappedSamples.max(amplitudes, 0, amplitudes.length);
    }

    /** The RMS over the other leads, in which all that show the wave have about the same weight. */
    double[] inOtherLeads(int lead) {
        return root(meanOfOtherLeads(lead, this::square));
    }

    /** The RMS over the other leads, in which those with the largest waves have the most weight. */
    double[] inOtherLeadsByAmplitude(int lead) {
        return root(
                meanOfOtherLeads(lead, this::square, other -> weights[other] * amplitudes[other] * amplitudes[other]));
    }

    /** Any value of the other leads, averaged with the weights that they have in this property. */
    double[] meanOfOtherLeads(int lead, LeadValues values) {
        return meanOfOtherLeads(lead, values, this::weight);
    }

    private double square(int lead, int step) {
        return scaled[lead][step] * scaled[lead][step];
    }

    /** Zeros if there is no other lead. */
    private double[] meanOfOtherLeads(int lead, LeadValues values, IntToDoubleFunction weightOfLead) {
        var sums = new double[scaled[lead].length];
        double total = 0;
        for (int other = 0; other < scaled.length; other++) {
            double weight = other == lead ? 0 : weightOfLead.applyAsDouble(other);
            total += weight;
            for (int step = 0; step < sums.length; step++) {
                sums[step] += weight * values.at(other, step);
            }
        }
        double divisor = total + Double.MIN_NORMAL;
        return ArrayMath.tabulate(sums.length, step -> sums[step] / divisor);
    }

    private static double[] root(double[] squares) {
        return ArrayMath.tabulate(squares.length, step -> Math.sqrt(squares[step]));
    }
}
