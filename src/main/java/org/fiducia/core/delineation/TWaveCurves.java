package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
import static org.fiducia.core.delineation.AverageBeat.WINDOW_SAMPLES;
import static org.fiducia.core.delineation.PreprocessedLead.ms;
import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.List;
import java.util.function.IntFunction;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.numeric.ArrayMath;

/**
 * What the network for the T-end reads. Its steps are equally spaced in the logarithm of the time since the Q-onset, so
 * that a longer QT's T wave has the same shape at a later step.
 */
final class TWaveCurves {
    /** About 8 ms apart at a typical T-end. */
    private static final int STEPS = 96;

    /** Of the expected QT. The first step lies in the ST segment, and the last allows for a long QT syndrome. */
    private static final double FIRST_QT_FRACTION = 0.33;

    private static final double MAX_QT_RATIO = 2.1;

    private static final double LOG_STEP = Math.log(MAX_QT_RATIO / FIRST_QT_FRACTION) / (STEPS - 1);

    /** A normal adult's QT. */
    private static final double TYPICAL_QT_AT_60_BPM_MS = 408;

    /** Between Bazett's 1/2 and Fridericia's 1/3. */
    private static final double RATE_EXPONENT = 0.42;

    /** A complex wider than this lengthens the QT by about half of its excess width. */
    private static final double NORMAL_QRS_MS = 100;

    /** Smoothing that keeps the corner at the end of a normal T wave. */
    private static final double FINE_SIGMA_MS = 10;

    /** At this scale the slow descent of a flat T wave rises above the noise. */
    private static final double COARSE_SIGMA_MS = 24;

    /** Of the complex, the level, and the change in one sample at each scale, below which a T wave counts as noise. */
    private static final double LEVEL_FLOOR_FRACTION = 0.006;

    private static final double FINE_FLOOR_FRACTION = 0.0012;
    private static final double COARSE_FLOOR_FRACTION = 0.0004;

    /** Of the wave's steepest slope. Smaller slopes all count as flat. */
    private static final double FLAT_SLOPE_FRACTION = 0.12;

    /** The isoelectric level is read this long before the Q-onset. */
    private static final double ISOELECTRIC_BEFORE_MS = 8;

    /** Up to this long after the QRS-end the signal is held constant, so that smoothing brings in no complex. */
    private static final double QRS_CLEARANCE_MS = 24;

    /** The wave's window fades in over the ST segment, which takes about this long. */
    private static final double ST_TAPER_MS = 70;

    /** Of the expected QT. An earlier deflection belongs to the ST segment, and from the second a T peak is likely. */
    private static final double WINDOW_STARTS_QT_FRACTION = 0.38;

    private static final double WINDOW_FULL_QT_FRACTION = 0.6;

    /** Beyond this multiple of the expected QT the window fades out, since U waves become more likely. */
    private static final double WINDOW_FADES_QT_RATIO = 1.2;

    /** The next P wave lies between about these times before the next complex. */
    private static final double P_WAVE_FROM_MS = 220;

    private static final double P_WAVE_TO_MS = 56;

    /** The window keeps this weight there, since at a fast rate the T wave lies there too. */
    private static final double MIN_P_ZONE_WEIGHT = 0.1;

    /** One curve marks the steps near the next complex, and decays over about the length of a P wave. */
    private static final double NEXT_QRS_DECAY_MS = 100;

    /** A wave counts as three quarters upright if its area is its full height over this many steps. */
    private static final double POLARITY_AREA_STEPS = 1 / 0.12;

    /** Shorter than any real QT, even at a fast rate. */
    private static final double MIN_QT_MS = 170;

    private final AverageBeat beat;
    private final double qOnset;
    private final double start;
    private final double expectedQtMs;
    private final double[] positions;
    private final WaveCurves levels;
    private final WaveCurves fineSlopes;
    private final WaveCurves coarseSlopes;
    private final double[] polarities;

    TWaveCurves(AverageBeat beat, double qOnset, double qrsEnd) {
        this.beat = beat;
        this.qOnset = qOnset;
        start = qrsEnd + samples(QRS_CLEARANCE_MS);
        expectedQtMs = TYPICAL_QT_AT_60_BPM_MS * Math.pow(ms(beat.rrSamples()) / 1000, RATE_EXPONENT)
                + Math.max(0, ms(qrsEnd - qOnset) - NORMAL_QRS_MS) / 2;
        positions = ArrayMath.tabulate(
                STEPS, step -> qOnset + FIRST_QT_FRACTION * expectedQtMs / ms(1) * Math.exp(step * LOG_STEP));
        var signals = beat.leads().stream().map(this::afterComplex).toList();
        var fine = smoothed(signals, FINE_SIGMA_MS);
        var coarse = smoothed(signals, COARSE_SIGMA_MS);
        double[] window = ArrayMath.tabulate(WINDOW_SAMPLES - R_PEAK_INDEX, i -> windowWeight(R_PEAK_INDEX + i));
        levels = scaled(fine::get, window, LEVEL_FLOOR_FRACTION);
        fineSlopes = scaled(lead -> GappedSamples.slope(fine.get(lead)), window, FINE_FLOOR_FRACTION);
        coarseSlopes = scaled(lead -> GappedSamples.slope(coarse.get(lead)), window, COARSE_FLOOR_FRACTION);
        double[] windowAtSteps = atSteps(window);
        polarities = ArrayMath.tabulate(signals.size(), lead -> polarity(levels.inLead(lead), windowAtSteps));
    }

    /** In the order of {@code training/curves.py}, whose offsets and factors these must equal. */
    double[][] of(int lead) {
        return new double[][] {
            CurveScales.linear(levels.inLead(lead)),
            CurveScales.signed(fineSlopes.inLead(lead), 1),
            CurveScales.signed(coarseSlopes.inLead(lead), 1),
            CurveScales.logSize(fineSlopes.inLead(lead), FLAT_SLOPE_FRACTION, 0),
            CurveScales.size(coarseSlopes.inLead(lead)),
            CurveScales.signed(GappedSamples.slope(fineSlopes.inLead(lead)), 4),
            CurveScales.constant(2 * fineSlopes.weight(lead) - 1, STEPS),
            CurveScales.constant(Math.max(-2, Math.log(coarseSlopes.relativeAmplitude(lead))) + 0.7, STEPS),
            CurveScales.size(levels.inOtherLeads(lead)),
            CurveScales.logSize(fineSlopes.inOtherLeads(lead), FLAT_SLOPE_FRACTION, 0),
            CurveScales.size(coarseSlopes.inOtherLeads(lead)),
            CurveScales.logSize(fineSlopes.inOtherLeadsByAmplitude(lead), FLAT_SLOPE_FRACTION, 0),
            // Positive while the leads leave the baseline and negative while they return, for either polarity.
            CurveScales.signed(
                    levels.meanOfOtherLeads(
                            lead,
                            (other, step) ->
                                    levels.inLead(other)[step] * coarseSlopes.inLead(other)[step]),
                    1.5),
            // The other leads' T waves, each turned upright, so that their noise cancels.
            CurveScales.linear(
                    levels.meanOfOtherLeads(lead, (other, step) -> polarities[other] * levels.inLead(other)[step])),
            CurveScales.signed(
                    levels.meanOfOtherLeads(
                            lead,
                            (other, step) -> polarities[other] * fineSlopes.inLead(other)[step]),
                    1),
            CurveScales.map(positions, position -> 2 * Math.log(ms(position - qOnset) / expectedQtMs)),
            CurveScales.map(
                    positions,
                    position -> 2 * Math.exp(ms(Math.min(0, position - beat.lastPosition())) / NEXT_QRS_DECAY_MS)),
            CurveScales.constant((expectedQtMs - 380) / 80, STEPS),
            CurveScales.leadCount(beat, STEPS)
        };
    }

    /** Spreads the log-likelihoods of the steps over the samples between the complex and the next one. */
    PositionDistribution distribution(double[] ofSteps) {
        int last = (int) Math.min(beat.lastPosition(), positions[STEPS - 1]);
        int first = Math.min(
                last, (int) Math.ceil(Math.max(qOnset + samples(MIN_QT_MS), start + samples(QRS_CLEARANCE_MS))));
        return new PositionDistribution(
                ArrayMath.tabulate(last - first + 1, i -> {
                    double logDistance = Math.log(Math.max(1, (first + i - qOnset) / (positions[0] - qOnset)));
                    // A later step is wider, and so shares its probability among more samples.
                    return held(ofSteps, logDistance / LOG_STEP) - logDistance;
                }),
                first);
    }

    /** From the R peak on, above the isoelectric level. */
    private double[] afterComplex(AverageBeat.LeadAverage lead) {
        double[] millivolts = lead.upright();
        double isoelectric = held(millivolts, qOnset - samples(ISOELECTRIC_BEFORE_MS));
        return ArrayMath.tabulate(
                WINDOW_SAMPLES - R_PEAK_INDEX, i -> held(millivolts, Math.max(start, R_PEAK_INDEX + i)) - isoelectric);
    }

    private static List<double[]> smoothed(List<double[]> signals, double sigmaMs) {
        return signals.stream()
                .map(signal -> Filters.smooth(signal, PreprocessedLead.RATE_HZ, sigmaMs))
                .toList();
    }

    private WaveCurves scaled(IntFunction<double[]> curveOfLead, double[] window, double floorFraction) {
        return new WaveCurves(beat, curveOfLead, window, floorFraction, this::atSteps);
    }

    private double[] atSteps(double[] afterPeak) {
        return CurveScales.map(positions, position -> held(afterPeak, position - R_PEAK_INDEX));
    }

    /** Near 1 for an upright wave, near -1 for an inverted one, and near 0 for a biphasic one. */
    private static double polarity(double[] levels, double[] window) {
        double area = 0;
        for (int step = 0; step < STEPS; step++) {
            area += levels[step] * window[step] * window[step];
        }
        return Math.tanh(area / POLARITY_AREA_STEPS);
    }

    /** The window fades in after the ST segment, and out where U and P waves become more likely than a T wave. */
    private double windowWeight(int position) {
        double qtFraction = ms(position - qOnset) / expectedQtMs;
        return ArrayMath.ramp(qtFraction, WINDOW_STARTS_QT_FRACTION, WINDOW_FULL_QT_FRACTION)
                * ArrayMath.ramp(qtFraction, MAX_QT_RATIO, WINDOW_FADES_QT_RATIO)
                * ArrayMath.ramp(ms(position - start), 0, ST_TAPER_MS)
                * Math.max(
                        MIN_P_ZONE_WEIGHT,
                        ArrayMath.ramp(ms(beat.lastPosition() - position), P_WAVE_TO_MS, P_WAVE_FROM_MS));
    }

    /** Interpolates, and holds the first and last values beyond the ends. */
    private static double held(double[] values, double position) {
        return GappedSamples.interpolate(values, ArrayMath.clamp(position, 0, values.length - 1));
    }
}
