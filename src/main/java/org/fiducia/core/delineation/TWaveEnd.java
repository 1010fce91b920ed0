package org.fiducia.core.delineation;

import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Arrays;
import org.fiducia.core.delineation.Cues.Estimate;

/**
 * Places a T-end where the weighted cues and the networks agree. The networks tell better which wave is the T wave, and
 * the cues are the safer on a shape that neither has met.
 */
final class TWaveEnd {
    /** Two leads make a poor joint curve, and a reader of a Holter strip looks for the end in both. */
    private static final double SHARE_OF_ONLY_OTHER_LEAD = 0.3;

    /** Candidates further apart than this end different waves. It is about the referees' D2 for a T-end. */
    private static final int SAME_WAVE = Trace.samples(32);

    private static final double SHARE_OF_NETWORKS = 0.6;
    private static final int REFINEMENTS = 12;

    private TWaveEnd() {}

    static Estimate find(TWaveCues tWave, int view, Calibration calibration) {
        double[] evidence = evidence(tWave, view, calibration);
        if (tWave.leadCount() == 2) {
            double[] other = evidence(tWave, 1 - view, calibration);
            Arrays.setAll(evidence, i -> evidence[i] + SHARE_OF_ONLY_OTHER_LEAD * (other[i] - evidence[i]));
        }
        return centre(Cues.fromLogarithms(evidence), tWave.firstEnd());
    }

    private static double[] evidence(TWaveCues tWave, int view, Calibration calibration) {
        var outline = tWave.outline();
        double[] ofSteps = calibration.evidence(outline.curves(view));
        double[] evidence = calibration.evidence(T_END, tWave.end(view));
        Arrays.setAll(
                evidence,
                i -> evidence[i]
                        + SHARE_OF_NETWORKS * (outline.evidenceAt(ofSteps, tWave.firstEnd() + i) - evidence[i]));
        return evidence;
    }

    /**
     * The position with the least expected pseudo-Huber loss. Within one wave it is the mean, and as steady; a less likely
     * end of another wave pulls at it no more than at a median.
     */
    static Estimate centre(double[] likelihoods, int first) {
        var mean = Cues.mean(likelihoods, 0);
        double centre = mean.position();
        for (int round = 0; round < REFINEMENTS; round++) {
            double sum = 0;
            double total = 0;
            for (int i = 0; i < likelihoods.length; i++) {
                double weight = likelihoods[i] / Math.sqrt((i - centre) * (i - centre) + SAME_WAVE * SAME_WAVE);
                sum += weight * i;
                total += weight;
            }
            centre = sum / total;
        }
        return new Estimate(first + centre, mean.spread());
    }
}
