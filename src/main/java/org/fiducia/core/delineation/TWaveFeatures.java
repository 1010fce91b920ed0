package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.WINDOW_SAMPLES;
import static org.fiducia.core.delineation.PreprocessedLead.samples;

import org.fiducia.core.numeric.ArrayMath;

/**
 * The features for the T-end: the wave's last steep slope flattens near the baseline, at a QT that suits the heart
 * rate. The offsets and scales are part of the fitted model.
 */
final class TWaveFeatures {
    /** Smoothing that keeps the corner at the end of a normal T wave. */
    private static final double FINE_SIGMA_MS = 10;

    /** At this scale the slow descent of a flat T wave rises above the noise. */
    private static final double COARSE_SIGMA_MS = 24;

    /** Of the wave's steepest slope. Smaller slopes all count as flat. */
    static final double FLAT_SLOPE_FRACTION = 0.12;

    /** A normal adult's QT. It centres the prior, and the search extends far to both sides. */
    private static final double TYPICAL_QT_AT_60_BPM_MS = 408;

    /** Between Bazett's 1/2 and Fridericia's 1/3. */
    private static final double RATE_EXPONENT = 0.42;

    /** A wide complex lengthens the QT by about half of its excess width. */
    private static final double QRS_EXCESS_FRACTION = 0.5;

    /** The upper limit of a normal QRS, from which that excess is counted. */
    private static final double NORMAL_QRS_MS = 100;

    /** The search ends at this multiple of the expected QT, which allows for a long QT syndrome. */
    static final double MAX_QT_RATIO = 2;

    /** Shorter than any real QT, even at a fast rate. */
    private static final double MIN_QT_MS = 190;

    /** The T wave's window starts this long after the QRS-end, in case that was placed early. */
    private static final double QRS_CLEARANCE_MS = 24;

    /** The window fades in over the ST segment, which takes about this long. */
    private static final double ST_TAPER_MS = 70;

    /** The next P wave lies within about this time before the next complex. */
    private static final double P_WAVE_ZONE_MS = 220;

    /** Of the expected QT. An earlier deflection belongs to the QRS or the ST segment. */
    private static final double WINDOW_STARTS_QT_FRACTION = 0.38;

    /** The window has full weight from here, where the T wave's peak can lie. */
    private static final double WINDOW_FULL_QT_FRACTION = 0.6;

    /** Beyond this multiple of the expected QT the window fades out, since U waves become more likely. */
    private static final double WINDOW_FADES_QT_RATIO = 1.1;

    /** The window keeps this weight near the next complex, since at a fast rate the T wave lies there. */
    private static final double MIN_P_ZONE_WEIGHT = 0.1;

    /** Where the slope is sampled on both sides of a candidate. */
    private static final int[] FINE_SLOPE_OFFSETS_MS = {-96, -48, -24, 0, 24, 48, 96};

    /** Where the level is sampled, from the T peak to where a U wave would peak. */
    private static final int[] LEVEL_OFFSETS_MS = {-120, -60, 0, 40, 100};

    /** Where the coarse slope is sampled, mostly on the wave's last flank. */
    private static final int[] COARSE_SLOPE_OFFSETS_MS = {-100, -50, 0, 50};

    /** Where rising and falling slopes are sampled separately. */
    private static final int[] SIGNED_SLOPE_OFFSETS_MS = {-110, -60, -30, 0, 30, 60};

    /** Where an upright level is sampled: near the peak and at the candidate. */
    private static final int[] SIGNED_LEVEL_OFFSETS_MS = {-80, 0};

    /** A feature marks candidates near the next complex, and decays over about the length of a P wave. */
    static final int NEXT_QRS_DECAY_MS = 100;

    /** Gives that feature about the same range as the others, which helps the fit. */
    private static final int NEXT_QRS_FEATURE_SCALE = 3;

    /** The same for the logarithm of the QT over the expected QT. */
    private static final int LOG_QT_FEATURE_SCALE = 4;

    /** The last part of that zone is the PQ segment, by which the window has faded out. */
    private static final double PQ_SEGMENT_ZONE_FRACTION = 0.25;

    private final AverageBeat beat;
    private final double qOnset;
    private final double expectedQt;
    private final int start;
    private final WaveCurves.WaveSignals source;
    private final WaveCurves levels;
    private final WaveCurves fineSlopes;
    private final WaveCurves coarseSlopes;
    private final TEndNetworkInput networkInput;

    TWaveFeatures(AverageBeat beat, double qOnset, double qrsEnd) {
        this.beat = beat;
        this.qOnset = qOnset;
        expectedQt =
                samples(TYPICAL_QT_AT_60_BPM_MS) * Math.pow(PreprocessedLead.ms(beat.rrSamples()) / 1000, RATE_EXPONENT)
                        + QRS_EXCESS_FRACTION * Math.max(0, qrsEnd - qOnset - samples(NORMAL_QRS_MS));
        start = (int) Math.round(qrsEnd) + samples(QRS_CLEARANCE_MS);
        source = new WaveCurves.WaveSignals(beat, qOnset, start, WINDOW_SAMPLES - 1, this::windowWeight);
        levels = source.levels(FINE_SIGMA_MS);
        fineSlopes = source.slopes(FINE_SIGMA_MS);
        coarseSlopes = source.slopes(COARSE_SIGMA_MS);
        networkInput = new TEndNetworkInput(beat, qOnset, expectedQt, levels, fineSlopes, coarseSlopes);
    }

    /** The window fades in after the ST segment, and out where U and P waves become more likely than a T wave. */
    private double windowWeight(int position) {
        double qtFraction = (position - qOnset) / expectedQt;
        return ArrayMath.ramp(qtFraction, WINDOW_STARTS_QT_FRACTION, WINDOW_FULL_QT_FRACTION)
                * ArrayMath.ramp(position, start, start + samples(ST_TAPER_MS))
                * ArrayMath.ramp(qtFraction, MAX_QT_RATIO, WINDOW_FADES_QT_RATIO)
                * Math.max(
                        MIN_P_ZONE_WEIGHT,
                        ArrayMath.ramp(
                                beat.lastPosition() - position,
                                samples(P_WAVE_ZONE_MS) * PQ_SEGMENT_ZONE_FRACTION,
                                samples(P_WAVE_ZONE_MS)));
    }

    int leadCount() {
        return beat.leads().size();
    }

    TEndNetworkInput networkInput() {
        return networkInput;
    }

    /** Returns the earliest position at which the wave could end. */
    int earliestEnd() {
        return Math.max((int) qOnset + samples(MIN_QT_MS), start + samples(QRS_CLEARANCE_MS));
    }

    LandmarkFeatures end(int lead) {
        var features = new LandmarkFeatures(
                earliestEnd(), Math.min(beat.lastPosition(), (int) (qOnset + MAX_QT_RATIO * expectedQt)));
        for (double[] slope : fineSlopes.inLeadAndJoint(lead)) {
            features.add(LandmarkFeatures.logMagnitude(slope, FLAT_SLOPE_FRACTION), FINE_SLOPE_OFFSETS_MS);
            features.add(steepestLaterSlope(slope), 0);
        }
        levels.inLeadAndJoint(lead).forEach(level -> features.add(LandmarkFeatures.magnitude(level), LEVEL_OFFSETS_MS));
        coarseSlopes
                .inLeadAndJoint(lead)
                .forEach(slope -> features.add(LandmarkFeatures.magnitude(slope), COARSE_SLOPE_OFFSETS_MS));
        // The negative phase of a biphasic wave is often followed by a positive one, so the slope's sign matters.
        double polarity = beat.leads().get(lead).inverted() ? -1 : 1;
        features.add(LandmarkFeatures.directional(coarseSlopes.inLead(lead), polarity), SIGNED_SLOPE_OFFSETS_MS);
        features.add(LandmarkFeatures.directional(coarseSlopes.inLead(lead), -polarity), SIGNED_SLOPE_OFFSETS_MS);
        features.add(LandmarkFeatures.directional(levels.inLead(lead), polarity), SIGNED_LEVEL_OFFSETS_MS);
        features.add(this::logQtRatio);
        features.add(at -> Math.pow(logQtRatio(at), 2) / 2);
        features.add(at ->
                NEXT_QRS_FEATURE_SCALE * Math.exp(PreprocessedLead.ms(at - beat.lastPosition()) / NEXT_QRS_DECAY_MS));
        return features;
    }

    private double logQtRatio(int position) {
        return LOG_QT_FEATURE_SCALE * Math.log((position - qOnset) / expectedQt);
    }

    private double[] steepestLaterSlope(double[] slope) {
        var steepest = new double[WINDOW_SAMPLES];
        for (int i = WINDOW_SAMPLES - 2; i >= 0; i--) {
            steepest[i] = Math.max(steepest[i + 1], 2 * Math.abs(slope[i]) * source.windowWeight(i));
        }
        return steepest;
    }
}
