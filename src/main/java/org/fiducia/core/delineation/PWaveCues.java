package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.Trace.samples;

/** The edges of a P wave: the one swing between the T wave before and the complex. */
final class PWaveCues {
    private static final double SIGMA_MS = 7;
    private static final double REST_SHARE = 0.15;
    private static final int LONGEST_PQ_SEGMENT = samples(280);
    private static final int SHORTEST_P = samples(40);
    private static final int LONGEST_P = samples(190);
    private static final int MARGIN = samples(16);

    private final double qOnset;
    private final int start;
    private final Contours heights;
    private final Contours slopes;

    PWaveCues(AverageBeat beat, double qOnset, double tEnd) {
        this.qOnset = qOnset;
        int end = (int) Math.round(qOnset);
        start = (int) Math.max(0, Math.min(end - LONGEST_P, tEnd - beat.interval()));
        var source = new Contours.Source(
                beat,
                qOnset,
                start,
                end,
                at -> Series.ramp(at, start, start + 2 * MARGIN)
                        * Series.ramp(end - at, 0, 2 * MARGIN)
                        * Series.ramp(end - at, LONGEST_PQ_SEGMENT + LONGEST_P, LONGEST_P));
        heights = source.heights(SIGMA_MS);
        slopes = source.slopes(SIGMA_MS);
    }

    Cues end(int view) {
        int last = (int) qOnset;
        return edge(new Cues(Math.max(start + SHORTEST_P, last - LONGEST_PQ_SEGMENT), last), view, qOnset, -1);
    }

    Cues onset(int view, double pEnd) {
        return edge(new Cues(Math.max(0, (int) pEnd - LONGEST_P), (int) pEnd - SHORTEST_P), view, pEnd, 1);
    }

    private Cues edge(Cues cues, int view, double nextLandmark, int inward) {
        for (double[] slope : slopes.ownAndJoint(view)) {
            cues.add(Cues.activity(slope, REST_SHARE), -32, -12, 0, 12, 32, 80 * inward);
        }
        for (double[] height : heights.ownAndJoint(view)) {
            cues.add(Cues.size(height), -24 * inward, 0, 24 * inward, 56 * inward);
        }
        cues.add(at -> Trace.ms(nextLandmark - at) / 40);
        cues.add(at -> Math.pow(Trace.ms(nextLandmark - at) / 60, 2));
        return cues;
    }
}
