package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
import static org.fiducia.core.delineation.PreprocessedLead.samples;

/**
 * The features for the onset and the end of the QRS: steep slopes inside, with no flat part up to the R peak, and a
 * flat signal outside. The offsets and time scales are part of the fitted model.
 */
final class QrsFeatures {
    /** Light smoothing, which keeps a small Q wave. */
    private static final double SIGMA_MS = 4;

    /** The slurred end of a bundle branch block or a paced beat is slow but large, and shows at this scale. */
    private static final double COARSE_SIGMA_MS = 12;

    /** The isoelectric level is taken this long before the R peak, since the Q-onset is not known yet. */
    private static final double BASELINE_BEFORE_PEAK_MS = 76;

    /** Of the complex's steepest slope. It is low, since a QRS begins with far smaller slopes than its steepest. */
    private static final double FLAT_SLOPE_FRACTION = 0.03;

    /** The curves are normalised to their maximum within this time of the R peak, which excludes P and T waves. */
    private static final double CORE_RADIUS_MS = 100;

    /** A paced complex can lie almost entirely on one side of its peak. */
    private static final double SEARCH_RADIUS_MS = 220;

    /** Slopes are averaged over this radius, so that the turning point of a wave does not count as flat. */
    private static final double FLAT_PART_RADIUS_MS = 8;

    /** A steep slope within this time outside a candidate means that the complex continues. */
    private static final double OUTSIDE_WINDOW_MS = 60;

    /** Coarse slopes and levels get a higher floor, since the ST segment is neither flat nor at the baseline. */
    private static final int COARSE_FLOOR_RATIO = 3;

    /** Where the slope is sampled on both sides of a candidate. */
    private static final int[] SLOPE_OFFSETS_MS = {-24, -12, -4, 4, 12, 24};

    /** The same for the coarse slope, further apart. */
    private static final int[] COARSE_SLOPE_OFFSETS_MS = {-40, -16, 16, 40};

    /** Where the level is sampled: in the S wave, at the candidate and in the ST segment. */
    private static final int[] LEVEL_OFFSETS_MS = {-30, 0, 40};

    /** Scales the distance from the R peak to about 1. With its square it gives a Gaussian prior. */
    private static final int LINEAR_TIME_SCALE_MS = 40;

    /** The same for the squared distance. */
    private static final int QUADRATIC_TIME_SCALE_MS = 80;

    private final WaveCurves slopes;
    private final WaveCurves coarseSlopes;
    private final WaveCurves levels;

    QrsFeatures(AverageBeat beat) {
        var source = new WaveCurves.WaveSignals(
                beat,
                R_PEAK_INDEX - samples(BASELINE_BEFORE_PEAK_MS),
                0,
                AverageBeat.WINDOW_SAMPLES - 1,
                i -> Math.abs(i - R_PEAK_INDEX) <= samples(CORE_RADIUS_MS) ? 1 : 0);
        slopes = source.slopes(SIGMA_MS);
        coarseSlopes = source.slopes(COARSE_SIGMA_MS);
        levels = source.levels(SIGMA_MS);
    }

    LandmarkFeatures onset(int lead) {
        return edge(new LandmarkFeatures(R_PEAK_INDEX - samples(SEARCH_RADIUS_MS), R_PEAK_INDEX - 1), lead, -1);
    }

    LandmarkFeatures end(int lead) {
        var features = edge(new LandmarkFeatures(R_PEAK_INDEX + 1, R_PEAK_INDEX + samples(SEARCH_RADIUS_MS)), lead, 1);
        coarseSlopes
                .inLeadAndJoint(lead)
                .forEach(slope -> features.add(
                        LandmarkFeatures.logMagnitude(slope, COARSE_FLOOR_RATIO * FLAT_SLOPE_FRACTION),
                        COARSE_SLOPE_OFFSETS_MS));
        levels.inLeadAndJoint(lead)
                .forEach(level -> features.add(
                        LandmarkFeatures.logMagnitude(level, COARSE_FLOOR_RATIO * FLAT_SLOPE_FRACTION),
                        LEVEL_OFFSETS_MS));
        return features;
    }

    private LandmarkFeatures edge(LandmarkFeatures features, int lead, int outward) {
        for (double[] slope : slopes.inLeadAndJoint(lead)) {
            double[] logSlope = LandmarkFeatures.logMagnitude(slope, FLAT_SLOPE_FRACTION);
            features.add(logSlope, SLOPE_OFFSETS_MS);
            features.add(flattestSincePeak(logSlope, outward), 0);
            features.add(at -> outward < 0
                    ? GappedSamples.max(logSlope, at - samples(OUTSIDE_WINDOW_MS), at - 1)
                    : GappedSamples.max(logSlope, at + 1, at + samples(OUTSIDE_WINDOW_MS)));
        }
        features.add(at -> PreprocessedLead.ms(at - R_PEAK_INDEX) / LINEAR_TIME_SCALE_MS);
        features.add(at -> Math.pow(PreprocessedLead.ms(at - R_PEAK_INDEX) / QUADRATIC_TIME_SCALE_MS, 2));
        return features;
    }

    private static double[] flattestSincePeak(double[] logSlope, int outward) {
        var minima = new double[logSlope.length];
        double minimum = Double.POSITIVE_INFINITY;
        for (int at = R_PEAK_INDEX; Math.abs(at - R_PEAK_INDEX) <= samples(SEARCH_RADIUS_MS); at += outward) {
            minimum = Math.min(
                    minimum,
                    GappedSamples.mean(logSlope, at - samples(FLAT_PART_RADIUS_MS), at + samples(FLAT_PART_RADIUS_MS)));
            minima[at] = minimum;
        }
        return minima;
    }
}
