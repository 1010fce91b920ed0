package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.WIDTH;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A T wave as a {@link Network} reads it. The steps are equal on a logarithmic scale of the time since the Q-onset, so
 * that a slower heart's wave has the same shape, further along. Every curve is scaled to vary by about 1.
 */
final class TWaveOutline {
    static final int CURVES = 15;

    /** About 8 ms apart at a usual T-end. */
    static final int STEPS = 96;

    /** Of the usual QT; about where the ST segment is. */
    private static final double FIRST_SHARE = 0.33;

    private static final double LOG_STEP = Math.log(TWaveCues.LONGEST_QT_SHARE / FIRST_SHARE) / (STEPS - 1);

    private final AverageBeat beat;
    private final double qOnset;
    private final double firstStep;
    private final Contours heights;
    private final Contours fineSlopes;
    private final Contours coarseSlopes;
    private final double[] positions = new double[STEPS];
    private final double[][] shared;

    TWaveOutline(
            AverageBeat beat,
            double qOnset,
            double usualQt,
            Contours heights,
            Contours fineSlopes,
            Contours coarseSlopes) {
        this.beat = beat;
        this.qOnset = qOnset;
        this.heights = heights;
        this.fineSlopes = fineSlopes;
        this.coarseSlopes = coarseSlopes;
        firstStep = FIRST_SHARE * usualQt;
        Arrays.setAll(positions, step -> qOnset + firstStep * Math.exp(step * LOG_STEP));
        shared = new double[][] {
            sampled(heights.joint(), TWaveOutline::size),
            sampled(fineSlopes.joint(), TWaveOutline::activity),
            sampled(coarseSlopes.joint(), TWaveOutline::size),
            sampled(fineSlopes.jointBySize(), TWaveOutline::activity),
            sampled(outwardMotion(), value -> signed(1.5 * value)),
            atSteps(position -> 2 * Math.log((position - qOnset) / usualQt)),
            atSteps(position -> 2 * Math.exp(Trace.ms(Math.min(0, position - beat.last())) / 100)),
            atSteps(position -> Series.ramp(beat.views().size(), 2, 8) - 0.5)
        };
    }

    double[][] curves(int view) {
        double upright = beat.views().get(view).isUpsideDown() ? -1 : 1;
        double[][] own = {
            sampled(heights.own(view), value -> 1.5 * upright * value),
            sampled(fineSlopes.own(view), value -> signed(upright * value)),
            sampled(coarseSlopes.own(view), value -> signed(upright * value)),
            sampled(fineSlopes.own(view), TWaveOutline::activity),
            sampled(coarseSlopes.own(view), TWaveOutline::size),
            atSteps(position -> 2 * fineSlopes.clarity(view) - 1),
            atSteps(position -> Math.max(-2, Math.log(coarseSlopes.prominence(view))) + 0.7)
        };
        double[][] curves = Arrays.copyOf(own, CURVES);
        System.arraycopy(shared, 0, curves, own.length, shared.length);
        return curves;
    }

    double position(int step) {
        return positions[step];
    }

    /** In samples. */
    double stepWidth(double position) {
        return LOG_STEP * (position - qOnset);
    }

    /** The log-likelihood of a sample, from those of the steps. */
    double evidenceAt(double[] ofSteps, int position) {
        double step = Math.log((position - qOnset) / firstStep) / LOG_STEP;
        return Series.at(ofSteps, Math.max(0, Math.min(STEPS - 1, step))) - Math.log(stepWidth(position));
    }

    /** Positive while the leads leave the baseline and negative while they return, whichever way their waves point. */
    private double[] outwardMotion() {
        var motion = new double[WIDTH];
        double total = Double.MIN_NORMAL;
        for (int view = 0; view < beat.views().size(); view++) {
            total += heights.clarity(view);
            for (int i = 0; i < WIDTH; i++) {
                motion[i] += heights.clarity(view)
                        * heights.own(view)[i]
                        * coarseSlopes.own(view)[i];
            }
        }
        for (int i = 0; i < WIDTH; i++) {
            motion[i] /= total;
        }
        return motion;
    }

    private double[] sampled(double[] curve, DoubleUnaryOperator scale) {
        return atSteps(position -> scale.applyAsDouble(Cues.capped(Series.at(curve, Math.min(WIDTH - 1, position)))));
    }

    private double[] atSteps(DoubleUnaryOperator atPosition) {
        var values = new double[STEPS];
        Arrays.setAll(values, step -> atPosition.applyAsDouble(positions[step]));
        return values;
    }

    private static double size(double value) {
        return 2 * Math.abs(value) - 0.7;
    }

    private static double activity(double value) {
        return Cues.activity(value, TWaveCues.REST_SHARE) + 1.2;
    }

    /** Small values are enlarged. */
    private static double signed(double value) {
        return 0.7 * Math.log(4 * value + Math.sqrt(16 * value * value + 1));
    }
}
