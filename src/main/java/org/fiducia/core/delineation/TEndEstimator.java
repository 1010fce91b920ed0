package org.fiducia.core.delineation;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Finds one lead's T-end as a referee does: in that lead alone where it is clear, with the other leads beside it where
 * it is less so, and mostly from the other leads where it is flat or lies among atrial waves. How clear it is, is
 * judged in the lead alone, so that a clear T wave is measured where it lies even if the other leads disagree.
 */
final class TEndEstimator {
    /** Up to this standard deviation the lead alone decides. The networks' smallest is about 9 ms. */
    private static final double CLEAR_SD_MS = 11;

    /** At this one it is read beside the other leads. */
    private static final double UNCLEAR_SD_MS = 15;

    /** From this one the other leads' own T-ends have their greatest weight. */
    private static final double HIDDEN_SD_MS = 27;

    private static final double MAX_OTHER_LEADS_WEIGHT = 0.7;

    private TEndEstimator() {}

    static PositionDistribution inLead(AverageBeat beat, int lead, double qOnset, double qrsEnd, LandmarkModel model) {
        var alone = model.tEnds(new TWaveCurves(beat.only(lead), qOnset, qrsEnd), List.of(0))
                .get(0);
        double sdMs = PreprocessedLead.ms(alone.mean().sd());
        if (beat.leads().size() == 1 || sdMs <= CLEAR_SD_MS) {
            return alone;
        }
        var curves = new TWaveCurves(beat, qOnset, qrsEnd);
        var inContext = model.tEnds(curves, List.of(lead)).get(0);
        if (sdMs <= UNCLEAR_SD_MS) {
            return alone.mixedWith(inContext, ArrayMath.ramp(sdMs, CLEAR_SD_MS, UNCLEAR_SD_MS));
        }
        var others = IntStream.range(0, beat.leads().size())
                .filter(other -> other != lead)
                .boxed()
                .toList();
        var pooled = PositionDistribution.mixture(
                model.tEnds(curves, others), other -> 1 / (Math.pow(other.mean().sd(), 2) + 1));
        return inContext.mixedWith(pooled, MAX_OTHER_LEADS_WEIGHT * ArrayMath.ramp(sdMs, UNCLEAR_SD_MS, HIDDEN_SD_MS));
    }
}
