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
    private final double[] sizes;
    private final double[] joint;
    private final double[] jointBySize;

    private Contours(List<AverageBeat.View> views, double[][] curves, double[] emphasis, double noiseGain) {
        own = curves;
        clarity = new double[curves.length];
        sizes = new double[curves.length];
        for (int view = 0; view < curves.length; view++) {
            double noise = noiseGain * (views.get(view).noiseMv() + LEAST_NOISE_MV);
            double size = largest(curves[view], emphasis);
            clarity[view] = Math.pow(size / (size + DOUBTFUL_CLEARANCE * noise), 2);
            sizes[view] = size + noise;
            for (int i = 0; i < AverageBeat.WIDTH; i++) {
                own[view][i] /= sizes[view];
            }
        }
        joint = joined(view -> clarity[view], emphasis);
        jointBySize = joined(view -> clarity[view] * sizes[view] * sizes[view], emphasis);
    }

    private double[] joined(IntToDoubleFunction weightOfView, double[] emphasis) {
        var joined = new double[AverageBeat.WIDTH];
        for (int view = 0; view < own.length; view++) {
            double weight = weightOfView.applyAsDouble(view);
            for (int i = 0; i < joined.length; i++) {
                joined[i] += weight * own[view][i] * own[view][i];
            }
        }
        Arrays.setAll(joined, i -> Math.sqrt(joined[i]));
        double size = largest(joined, emphasis) + Double.MIN_NORMAL;
        Arrays.setAll(joined, i -> joined[i] / size);
        return joined;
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

    /** Every clear lead counts alike. */
    double[] joint() {
        return joint;
    }

    /** The leads with the largest waves count most. */
    double[] jointBySize() {
        return jointBySize;
    }

    /** A lead's wave as a share of the largest lead's. */
    double prominence(int view) {
        return sizes[view] / Series.max(sizes, 0, sizes.length);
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
