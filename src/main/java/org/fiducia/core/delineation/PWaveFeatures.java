package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.PreprocessedLead.samples;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;

/**
 * The features for the onset and the end of the P wave, which is the deflection between the previous T wave and the
 * QRS. The offsets and time scales are part of the fitted model.
 */
final class PWaveFeatures {
    /** Smoothing that suits a wave of about 100 ms. */
    private static final double SIGMA_MS = 7;

    /** Of the wave's steepest slope. It is high, since a P wave is small compared with the noise. */
    private static final double FLAT_SLOPE_FRACTION = 0.15;

    /** From the P-end to the Q-onset. It allows for a first-degree block. */
    private static final double MAX_PQ_SEGMENT_MS = 280;

    /** Well below a normal P wave, since part of one can be isoelectric in a lead. */
    private static final double MIN_P_DURATION_MS = 40;

    /** Allows for an interatrial block. */
    private static final double MAX_P_DURATION_MS = 190;

    /** The window fades in and out over this time, to exclude the edges of the T wave and the QRS. */
    private static final double WINDOW_TAPER_MS = 32;

    /** Where the slope is sampled on both sides of a candidate. */
    private static final int[] SLOPE_OFFSETS_MS = {-32, -12, 0, 12, 32};

    /** It is also sampled this far into the wave, near its other flank. */
    private static final int INNER_SLOPE_OFFSET_MS = 80;

    /** Where the level is sampled, from outside the wave to about its peak. */
    private static final int[] INWARD_LEVEL_OFFSETS_MS = {-24, 0, 24, 56};

    /** Scales the distance to the next landmark to about 1. With its square it gives a Gaussian prior. */
    private static final int LINEAR_TIME_SCALE_MS = 40;

    /** The same for the squared distance. */
    private static final int QUADRATIC_TIME_SCALE_MS = 60;

    private final double qOnset;
    private final int start;
    private final WaveCurves levels;
    private final WaveCurves slopes;

    PWaveFeatures(AverageBeat beat, double qOnset, double tEnd) {
        this.qOnset = qOnset;
        int end = (int) Math.round(qOnset);
        start = (int) Math.max(0, Math.min(end - samples(MAX_P_DURATION_MS), tEnd - beat.rrSamples()));
        var source = new WaveCurves.WaveSignals(
                beat,
                qOnset,
                start,
                end,
                at -> ArrayMath.ramp(at, start, start + samples(WINDOW_TAPER_MS))
                        * ArrayMath.ramp(end - at, 0, samples(WINDOW_TAPER_MS))
                        * ArrayMath.ramp(
                                end - at,
                                samples(MAX_PQ_SEGMENT_MS) + samples(MAX_P_DURATION_MS),
                                samples(MAX_P_DURATION_MS)));
        levels = source.levels(SIGMA_MS);
        slopes = source.slopes(SIGMA_MS);
    }

    LandmarkFeatures end(int lead) {
        int last = (int) qOnset;
        return edge(
                new LandmarkFeatures(
                        Math.max(start + samples(MIN_P_DURATION_MS), last - samples(MAX_PQ_SEGMENT_MS)), last),
                lead,
                qOnset,
                -1);
    }

    LandmarkFeatures onset(int lead, double pEnd) {
        return edge(
                new LandmarkFeatures(
                        Math.max(0, (int) pEnd - samples(MAX_P_DURATION_MS)), (int) pEnd - samples(MIN_P_DURATION_MS)),
                lead,
                pEnd,
                1);
    }

    private LandmarkFeatures edge(LandmarkFeatures features, int lead, double nextLandmark, int inward) {
        for (double[] slope : slopes.inLeadAndJoint(lead)) {
            double[] logSlope = LandmarkFeatures.logMagnitude(slope, FLAT_SLOPE_FRACTION);
            features.add(logSlope, SLOPE_OFFSETS_MS);
            features.add(logSlope, INNER_SLOPE_OFFSET_MS * inward);
        }
        for (double[] level : levels.inLeadAndJoint(lead)) {
            features.add(
                    LandmarkFeatures.magnitude(level),
                    Arrays.stream(INWARD_LEVEL_OFFSETS_MS)
                            .map(ms -> ms * inward)
                            .toArray());
        }
        features.add(at -> PreprocessedLead.ms(nextLandmark - at) / LINEAR_TIME_SCALE_MS);
        features.add(at -> Math.pow(PreprocessedLead.ms(nextLandmark - at) / QUADRATIC_TIME_SCALE_MS, 2));
        return features;
    }
}
