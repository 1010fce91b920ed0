package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
import static org.fiducia.core.delineation.PreprocessedLead.ms;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.fiducia.core.ecg.Filters;
import org.fiducia.core.numeric.ArrayMath;

/** What the network for the P wave and the complex reads. Its steps are the first samples of the beat's window. */
final class QrsCurves {
    /** They end 244 ms after the R peak, past the widest complex. */
    private static final int STEPS = 192;

    /** Smoothing that keeps the corner at the start of a small Q wave. */
    private static final double SHARP_SIGMA_MS = 3;

    /** At this scale the slope of a P wave rises above the noise. */
    private static final double BLUNT_SIGMA_MS = 10;

    /** Of the complex, the change in one sample below which a slope at each scale counts as noise. */
    private static final double SHARP_FLOOR_FRACTION = 0.002;

    private static final double BLUNT_FLOOR_FRACTION = 0.001;

    /** Of a wave's steepest slope, the part below which it counts as flat. */
    private static final double QRS_FLAT_FRACTION = 0.02;

    private static final double P_FLAT_FRACTION = 0.12;

    /** The steepest slope of a complex lies within the first time of its peak, and never beyond the second. */
    private static final double QRS_NEAR_MS = 60;

    private static final double QRS_FAR_MS = 100;

    /** A P wave lies mostly between the middle two of these times before the R peak, and within the outer two. */
    private static final double[] P_BEFORE_PEAK_MS = {400, 280, 112, 72};

    private static final double POSITION_UNIT_MS = 200;

    private final AverageBeat beat;
    private final WaveCurves sharp;
    private final WaveCurves blunt;

    QrsCurves(AverageBeat beat) {
        this.beat = beat;
        sharp = slopes(
                SHARP_SIGMA_MS,
                SHARP_FLOOR_FRACTION,
                i -> ArrayMath.ramp(Math.abs(ms(i - R_PEAK_INDEX)), QRS_FAR_MS, QRS_NEAR_MS));
        blunt = slopes(
                BLUNT_SIGMA_MS,
                BLUNT_FLOOR_FRACTION,
                i -> ArrayMath.ramp(ms(R_PEAK_INDEX - i), P_BEFORE_PEAK_MS[0], P_BEFORE_PEAK_MS[1])
                        * ArrayMath.ramp(ms(R_PEAK_INDEX - i), P_BEFORE_PEAK_MS[3], P_BEFORE_PEAK_MS[2]));
    }

    /** In the order of {@code training/curves.py}. */
    double[][] of(int lead) {
        return new double[][] {
            CurveScales.signedFinely(
                    millivolts(lead), 1 / WaveCurves.qrsMv(beat.leads().get(lead))),
            CurveScales.signedFinely(sharp.inLead(lead), 1),
            CurveScales.signed(blunt.inLead(lead), 1),
            CurveScales.logSize(sharp.inLead(lead), QRS_FLAT_FRACTION, 1),
            CurveScales.logSize(sharp.inOtherLeads(lead), QRS_FLAT_FRACTION, 1),
            CurveScales.logSize(blunt.inOtherLeads(lead), P_FLAT_FRACTION, 0),
            CurveScales.constant(2 * blunt.weight(lead) - 1, STEPS),
            ArrayMath.tabulate(STEPS, step -> ms(step - R_PEAK_INDEX) / POSITION_UNIT_MS),
            CurveScales.leadCount(beat, STEPS)
        };
    }

    private WaveCurves slopes(double sigmaMs, double floorFraction, IntToDoubleFunction window) {
        return new WaveCurves(
                beat,
                lead -> GappedSamples.slope(Filters.smooth(millivolts(lead), PreprocessedLead.RATE_HZ, sigmaMs)),
                ArrayMath.tabulate(STEPS, window),
                floorFraction,
                UnaryOperator.identity());
    }

    private double[] millivolts(int lead) {
        return Arrays.copyOf(beat.leads().get(lead).upright(), STEPS);
    }
}
