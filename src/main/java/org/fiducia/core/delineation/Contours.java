package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.ecg.Filters;

/**
 * One property of a wave, such as its slope, in each lead of an average beat and over all of them. Every curve is
 * scaled to about 1 at its largest within the wave, so that a lead's gain does not move its marks.
 */
final class Contours {
    /** About a tenth of a pixel of a printed trace: no average is taken to be quieter than this. */
    private static final double LEAST_NOISE_MV = 0.003;

    /** A lead counts for a quarter in the joint curve when its wave is this many times its noise. */
    private static final double DOUBTFUL_CLEARANCE = 5;

    private final double[][] own;
    private final double[] clarity;
    private final double[] joint = new double[AverageBeat.WIDTH];

    private Contours(List<AverageBeat.View> views, double[][] curves, double[] emphasis, double noiseGain) {
        own = curves;
        clarity = new double[curves.length];
        for (int view = 0; view < curves.length; view++) {
            double noise = noiseGain * (views.get(view).noiseMv() + LEAST_NOISE_MV);
            double size = largest(curves[view], emphasis);
            clarity[view] = Math.pow(size / (size + DOUBTFUL_CLEARANCE * noise), 2);
            for (int i = 0; i < joint.length; i++) {
                own[view][i] /= size + noise;
                joint[i] += clarity[view] * own[view][i] * own[view][i];
            }
        }
        Arrays.setAll(joint, i -> Math.sqrt(joint[i]));
        double size = largest(joint, emphasis) + Double.MIN_NORMAL;
        Arrays.setAll(joint, i -> joint[i] / size);
    }

    /** The signals of an average beat, and from 0 to 1 how much each position is likely to belong to the wave. */
    static final class Source {
        private final List<AverageBeat.View> views;
        private final double[][] millivolts;
        private final double[] emphasis = new double[AverageBeat.WIDTH];

        /** Outside two positions the signals are held level, so that smoothing brings in no neighbouring wave. */
        Source(AverageBeat beat, double baselineAt, int from, int to, IntToDoubleFunction emphasis) {
            views = beat.views();
            Arrays.setAll(this.emphasis, emphasis);
            millivolts = new double[views.size()][AverageBeat.WIDTH];
            for (int view = 0; view < views.size(); view++) {
                double[] signal = views.get(view).millivolts();
                double baseline = views.get(view).levelBefore(baselineAt);
                Arrays.setAll(millivolts[view], i -> signal[Math.max(from, Math.min(to, i))] - baseline);
            }
        }

        Contours heights(double sigmaMs) {
            return new Contours(views, smoothed(sigmaMs), emphasis, 1);
        }

        Contours slopes(double sigmaMs) {
            double[][] slopes =
                    Arrays.stream(smoothed(sigmaMs)).map(Series::slope).toArray(double[][]::new);
            // How much of white noise is left in the slope of a smoothed signal, relative to one sample's smoothing.
            return new Contours(views, slopes, emphasis, Math.pow(Trace.ms(1) / sigmaMs, 1.5));
        }

        double emphasis(int position) {
            return emphasis[position];
        }

        private double[][] smoothed(double sigmaMs) {
            return Arrays.stream(millivolts)
                    .map(signal -> Filters.smooth(signal, Trace.RATE_HZ, sigmaMs))
                    .toArray(double[][]::new);
        }
    }

    /** With its sign. */
    double[] own(int view) {
        return own[view];
    }

    double[] joint() {
        return joint;
    }

    /** From 0 to 1, how clear of its noise a lead's wave is. */
    double clarity(int view) {
        return clarity[view];
    }

    /** The lead's own curve, then the joint one. */
    List<double[]> ownAndJoint(int view) {
        return List.of(own[view], joint);
    }

    private static double largest(double[] curve, double[] emphasis) {
        double largest = 0;
        for (int i = 0; i < curve.length; i++) {
            largest = Math.max(largest, Math.abs(curve[i]) * emphasis[i]);
        }
        return largest;
    }
}
