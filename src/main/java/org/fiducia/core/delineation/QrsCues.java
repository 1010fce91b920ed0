package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.PEAK;
import static org.fiducia.core.delineation.Trace.samples;

/** The edges of a QRS complex: fast motion on the inside, with no lull up to the R peak, and rest on the outside. */
final class QrsCues {
    private static final double SIGMA_MS = 4;

    /** The slurred end of a bundle branch block or a paced beat is slow, but large. */
    private static final double COARSE_SIGMA_MS = 12;

    private static final int BEFORE_COMPLEX = samples(76);
    private static final double REST_SHARE = 0.03;
    private static final int CORE = samples(100);

    /** A paced complex can lie almost wholly to one side of its peak. */
    private static final int REACH = samples(220);

    private static final int LULL = samples(8);
    private static final int OUTSIDE = samples(60);

    private final Contours slopes;
    private final Contours coarseSlopes;
    private final Contours heights;

    QrsCues(AverageBeat beat) {
        var source = new Contours.Source(
                beat, PEAK - BEFORE_COMPLEX, 0, AverageBeat.WIDTH - 1, i -> Math.abs(i - PEAK) <= CORE ? 1 : 0);
        slopes = source.slopes(SIGMA_MS);
        coarseSlopes = source.slopes(COARSE_SIGMA_MS);
        heights = source.heights(SIGMA_MS);
    }

    Cues onset(int view) {
        return edge(new Cues(PEAK - REACH, PEAK - 1), view, -1);
    }

    Cues end(int view) {
        var cues = edge(new Cues(PEAK + 1, PEAK + REACH), view, 1);
        coarseSlopes
                .ownAndJoint(view)
                .forEach(slope -> cues.add(Cues.activity(slope, 3 * REST_SHARE), -40, -16, 16, 40));
        heights.ownAndJoint(view).forEach(height -> cues.add(Cues.activity(height, 3 * REST_SHARE), -30, 0, 40));
        return cues;
    }

    private Cues edge(Cues cues, int view, int outward) {
        for (double[] slope : slopes.ownAndJoint(view)) {
            double[] activity = Cues.activity(slope, REST_SHARE);
            cues.add(activity, -24, -12, -4, 4, 12, 24);
            cues.add(deepestLullSincePeak(activity, outward), 0);
            cues.add(at -> outward < 0
                    ? Series.max(activity, at - OUTSIDE, at - 1)
                    : Series.max(activity, at + 1, at + OUTSIDE));
        }
        cues.add(at -> Trace.ms(at - PEAK) / 40);
        cues.add(at -> Math.pow(Trace.ms(at - PEAK) / 80, 2));
        return cues;
    }

    private static double[] deepestLullSincePeak(double[] activity, int outward) {
        var lulls = new double[activity.length];
        double deepest = Double.POSITIVE_INFINITY;
        for (int at = PEAK; Math.abs(at - PEAK) <= REACH; at += outward) {
            deepest = Math.min(deepest, Series.mean(activity, at - LULL, at + LULL));
            lulls[at] = deepest;
        }
        return lulls;
    }
}
