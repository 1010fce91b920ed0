package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.WIDTH;
import static org.fiducia.core.delineation.Trace.samples;

/** The end of a T wave: its last strong slope comes to rest near the baseline, at a QT that suits the heart rate. */
final class TWaveCues {
    private static final double FINE_SIGMA_MS = 10;

    /** At this width the slow fall of a flat T wave rises above the noise. */
    private static final double COARSE_SIGMA_MS = 24;

    static final double REST_SHARE = 0.12;
    private static final double USUAL_QT_AT_60_BPM_MS = 408;

    /** Between Bazett's 1/2 and Fridericia's 1/3. */
    private static final double RATE_EXPONENT = 0.42;

    /** A wide complex lengthens the QT by about half of its excess. */
    private static final double WIDENING_SHARE = 0.5;

    private static final int NARROW_QRS = samples(100);
    static final double LONGEST_QT_SHARE = 2;
    private static final int SHORTEST_QT = samples(190);
    private static final int AFTER_QRS = samples(24);
    private static final int ST_SEGMENT = samples(70);

    /** The next P wave fills about this much of the time before the next complex. */
    private static final int P_WAVE_ZONE = samples(220);

    private final AverageBeat beat;
    private final double qOnset;
    private final double usualQt;
    private final int start;
    private final Contours.Source source;
    private final Contours heights;
    private final Contours fineSlopes;
    private final Contours coarseSlopes;
    private final TWaveOutline outline;

    TWaveCues(AverageBeat beat, double qOnset, double qrsEnd) {
        this.beat = beat;
        this.qOnset = qOnset;
        usualQt = samples(USUAL_QT_AT_60_BPM_MS) * Math.pow(Trace.ms(beat.interval()) / 1000, RATE_EXPONENT)
                + WIDENING_SHARE * Math.max(0, qrsEnd - qOnset - NARROW_QRS);
        start = (int) Math.round(qrsEnd) + AFTER_QRS;
        source = new Contours.Source(beat, qOnset, start, WIDTH - 1, this::emphasis);
        heights = source.heights(FINE_SIGMA_MS);
        fineSlopes = source.slopes(FINE_SIGMA_MS);
        coarseSlopes = source.slopes(COARSE_SIGMA_MS);
        outline = new TWaveOutline(beat, qOnset, usualQt, heights, fineSlopes, coarseSlopes);
    }

    /** Fades in after the ST segment, and out where U and P waves become likelier than a T wave. */
    private double emphasis(int position) {
        double share = (position - qOnset) / usualQt;
        return Series.ramp(share, 0.38, 0.6)
                * Series.ramp(position, start, start + ST_SEGMENT)
                * Series.ramp(share, LONGEST_QT_SHARE, 1.1)
                * Math.max(0.1, Series.ramp(beat.last() - position, P_WAVE_ZONE / 4.0, P_WAVE_ZONE));
    }

    int leadCount() {
        return beat.views().size();
    }

    TWaveOutline outline() {
        return outline;
    }

    /** The earliest position at which the wave could end. */
    int firstEnd() {
        return Math.max((int) qOnset + SHORTEST_QT, start + AFTER_QRS);
    }

    Cues end(int view) {
        var cues = new Cues(firstEnd(), Math.min(beat.last(), (int) (qOnset + LONGEST_QT_SHARE * usualQt)));
        for (double[] slope : fineSlopes.ownAndJoint(view)) {
            cues.add(Cues.activity(slope, REST_SHARE), -96, -48, -24, 0, 24, 48, 96);
            cues.add(steepestStillToCome(slope), 0);
        }
        heights.ownAndJoint(view).forEach(height -> cues.add(Cues.size(height), -120, -60, 0, 40, 100));
        coarseSlopes.ownAndJoint(view).forEach(slope -> cues.add(Cues.size(slope), -100, -50, 0, 50));
        // A trace that has risen from a dip often goes on into an upright end, so the direction matters.
        double upright = beat.views().get(view).isUpsideDown() ? -1 : 1;
        cues.add(Cues.towards(coarseSlopes.own(view), upright), -110, -60, -30, 0, 30, 60);
        cues.add(Cues.towards(coarseSlopes.own(view), -upright), -110, -60, -30, 0, 30, 60);
        cues.add(Cues.towards(heights.own(view), upright), -80, 0);
        cues.add(this::lateness);
        cues.add(at -> Math.pow(lateness(at), 2) / 2);
        cues.add(at -> 3 * Math.exp(Trace.ms(at - beat.last()) / 100));
        return cues;
    }

    private double lateness(int position) {
        return 4 * Math.log((position - qOnset) / usualQt);
    }

    private double[] steepestStillToCome(double[] slope) {
        var steepest = new double[WIDTH];
        for (int i = WIDTH - 2; i >= 0; i--) {
            steepest[i] = Math.max(steepest[i + 1], 2 * Math.abs(slope[i]) * source.emphasis(i));
        }
        return steepest;
    }
}
