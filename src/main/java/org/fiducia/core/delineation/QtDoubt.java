package org.fiducia.core.delineation;

import org.fiducia.core.delineation.LandmarkFeatures.Estimate;

/** Half the width of a QT's 90% interval for a panel's consensus. */
final class QtDoubt {
    /** Of a normal distribution, 90% lie within this many standard deviations. */
    private static final double NINETY_PERCENT_SDS = 1.645;

    /** The model's spread is that of single annotators' marks, and a consensus lies closer. Chosen on PTB's patients. */
    private static final double CONSENSUS_FRACTION = 0.8;

    private QtDoubt() {}

    /** The delay is that of the beat's own T wave from the average's. */
    static double ms(Estimate qOnset, Estimate tEnd, Estimate tDelay) {
        return NINETY_PERCENT_SDS
                * PreprocessedLead.ms(Math.hypot(CONSENSUS_FRACTION * Math.hypot(qOnset.sd(), tEnd.sd()), tDelay.sd()));
    }
}
