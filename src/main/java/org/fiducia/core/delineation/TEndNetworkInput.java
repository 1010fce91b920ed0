package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.WINDOW_SAMPLES;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fiducia.core.numeric.ArrayMath;

/**
 * The input of a {@link TEndNetwork}. Its steps are equally spaced in the logarithm of the time since the Q-onset, so
 * that a slower heart's T wave has the same shape at a later step. Every curve is scaled and offset to vary by about 1
 * around 0; those constants are part of the fitted model.
 */
final class TEndNetworkInput {
    /** Seven curves of the measuring lead, and eight that all leads share. */
    static final int CURVES = 15;

    /** About 8 ms apart at a typical T-end. */
    static final int STEPS = 96;

    /** Of the expected QT. The first step lies in the ST segment. */
    private static final double FIRST_QT_FRACTION = 0.33;

    private static final double LOG_STEP = Math.log(TWaveFeatures.MAX_QT_RATIO / FIRST_QT_FRACTION) / (STEPS - 1);

    /** One curve tells the network how reliable the joint curves are. A Holter recording has this many leads. */
    private static final int FEW_LEADS = 2;

    /** A standard ECG has this many independent leads. */
    private static final int MANY_LEADS = 8;

    /** Scales the level and the outward motion. */
    private static final double SIGNED_CURVE_SCALE = 1.5;

    /** Leads below about a seventh of the largest one's amplitude all count as small. */
    private static final int MIN_LOG_AMPLITUDE_RATIO = 2;

    /** Centres the logarithm of a lead's relative amplitude. */
    private static final double LOG_AMPLITUDE_OFFSET = 0.7;

    /** Centres a magnitude. */
    private static final double MAGNITUDE_OFFSET = 0.7;

    /** Centres the logarithm of a magnitude. */
    private static final double LOG_MAGNITUDE_OFFSET = 1.2;

    /** Signed curves are linear up to about a quarter of the wave's amplitude, and logarithmic above. */
    private static final int ASINH_GAIN_RATIO = 4;

    /** Scales the result of that compression. */
    private static final double ASINH_SCALE = 0.7;

    private final AverageBeat beat;
    private final double qOnset;
    private final double firstStep;
    private final WaveCurves levels;
    private final WaveCurves fineSlopes;
    private final WaveCurves coarseSlopes;
    private final double[] positions = new double[STEPS];
    private final double[][] shared;

    TEndNetworkInput(
            AverageBeat beat,
            double qOnset,
            double expectedQt,
            WaveCurves levels,
            WaveCurves fineSlopes,
            WaveCurves coarseSlopes) {
        this.beat = beat;
        this.qOnset = qOnset;
        this.levels = levels;
        this.fineSlopes = fineSlopes;
        this.coarseSlopes = coarseSlopes;
        firstStep = FIRST_QT_FRACTION * expectedQt;
        Arrays.setAll(positions, step -> qOnset + firstStep * Math.exp(step * LOG_STEP));
        shared = new double[][] {
            sampled(levels.joint(), TEndNetworkInput::magnitude),
            sampled(fineSlopes.joint(), TEndNetworkInput::logMagnitude),
            sampled(coarseSlopes.joint(), TEndNetworkInput::magnitude),
            sampled(fineSlopes.jointByAmplitude(), TEndNetworkInput::logMagnitude),
            sampled(outwardMotion(), value -> asinhCompressed(SIGNED_CURVE_SCALE * value)),
            atSteps(position -> 2 * Math.log((position - qOnset) / expectedQt)),
            atSteps(position -> 2
                    * Math.exp(PreprocessedLead.ms(Math.min(0, position - beat.lastPosition()))
                            / TWaveFeatures.NEXT_QRS_DECAY_MS)),
            atSteps(position -> ArrayMath.ramp(beat.leads().size(), FEW_LEADS, MANY_LEADS) - 0.5)
        };
    }

    double[][] curves(int lead) {
        double polarity = beat.leads().get(lead).inverted() ? -1 : 1;
        double[][] ofLead = {
            sampled(levels.inLead(lead), value -> SIGNED_CURVE_SCALE * polarity * value),
            sampled(fineSlopes.inLead(lead), value -> asinhCompressed(polarity * value)),
            sampled(coarseSlopes.inLead(lead), value -> asinhCompressed(polarity * value)),
            sampled(fineSlopes.inLead(lead), TEndNetworkInput::logMagnitude),
            sampled(coarseSlopes.inLead(lead), TEndNetworkInput::magnitude),
            atSteps(position -> 2 * fineSlopes.snrWeight(lead) - 1),
            atSteps(position -> Math.max(-MIN_LOG_AMPLITUDE_RATIO, Math.log(coarseSlopes.relativeAmplitude(lead)))
                    + LOG_AMPLITUDE_OFFSET)
        };
        double[][] curves = Arrays.copyOf(ofLead, CURVES);
        System.arraycopy(shared, 0, curves, ofLead.length, shared.length);
        return curves;
    }

    double position(int step) {
        return positions[step];
    }

    /** Returns the width of a step at a position, in samples. */
    double stepWidth(double position) {
        return LOG_STEP * (position - qOnset);
    }

    /** Interpolates the log-likelihood of a sample from those of the steps. */
    double logLikelihoodAt(double[] ofSteps, int position) {
        double step = Math.log((position - qOnset) / firstStep) / LOG_STEP;
        return GappedSamples.interpolate(ofSteps, Math.max(0, Math.min(STEPS - 1, step)))
                - Math.log(stepWidth(position));
    }

    /**
     * Returns a curve that is positive while the leads leave the baseline and negative while they return, for either
     * polarity.
     */
    private double[] outwardMotion() {
        var motion = new double[WINDOW_SAMPLES];
        double total = Double.MIN_NORMAL;
        for (int lead = 0; lead < beat.leads().size(); lead++) {
            total += levels.snrWeight(lead);
            for (int i = 0; i < WINDOW_SAMPLES; i++) {
                motion[i] += levels.snrWeight(lead)
                        * levels.inLead(lead)[i]
                        * coarseSlopes.inLead(lead)[i];
            }
        }
        for (int i = 0; i < WINDOW_SAMPLES; i++) {
            motion[i] /= total;
        }
        return motion;
    }

    private double[] sampled(double[] curve, DoubleUnaryOperator scale) {
        return atSteps(position -> scale.applyAsDouble(
                LandmarkFeatures.clipped(GappedSamples.interpolate(curve, Math.min(WINDOW_SAMPLES - 1, position)))));
    }

    private double[] atSteps(DoubleUnaryOperator atPosition) {
        var values = new double[STEPS];
        Arrays.setAll(values, step -> atPosition.applyAsDouble(positions[step]));
        return values;
    }

    private static double magnitude(double value) {
        return 2 * Math.abs(value) - MAGNITUDE_OFFSET;
    }

    private static double logMagnitude(double value) {
        return LandmarkFeatures.logMagnitude(value, TWaveFeatures.FLAT_SLOPE_FRACTION) + LOG_MAGNITUDE_OFFSET;
    }

    /** The inverse hyperbolic sine, which enlarges small values and keeps the sign. */
    private static double asinhCompressed(double value) {
        return ASINH_SCALE
                * Math.log(
                        ASINH_GAIN_RATIO * value + Math.sqrt(ASINH_GAIN_RATIO * ASINH_GAIN_RATIO * value * value + 1));
    }
}
