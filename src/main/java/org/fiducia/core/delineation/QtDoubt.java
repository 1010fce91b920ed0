package org.fiducia.core.delineation;

/** Half the width of a QT's 90% interval for a panel's consensus. */
final class QtDoubt {
    /** Of a normal distribution, 90% lie within this many standard deviations. */
    private static final double NINETY_PERCENT_SDS = 1.645;

    /** Training blurs every mark by about this, which widens the networks' spread and says nothing of the beat. */
    private static final double Q_ONSET_BLUR_MS = 3;

    private static final double T_END_BLUR_MS = 7.5;

    /**
     * The spread of a consensus over the networks' own, which is that of single annotators who had the same habit. Chosen
     * on PTB's patients outside the test part.
     */
    private static final double Q_ONSET_SPREAD_RATIO = 1.2;

    private static final double T_END_SPREAD_RATIO = 0.8;

    /** The median of five referees is itself no more exact than this. */
    private static final double MIN_SD_MS = 4;

    private QtDoubt() {}

    /** The delay is that of the beat's own T wave from the average's. */
    static double ms(Estimate qOnset, Estimate tEnd, Estimate tDelay) {
        double ofAverageMs = Math.hypot(
                Q_ONSET_SPREAD_RATIO * sdMs(qOnset, Q_ONSET_BLUR_MS), T_END_SPREAD_RATIO * sdMs(tEnd, T_END_BLUR_MS));
        return NINETY_PERCENT_SDS * Math.max(MIN_SD_MS, Math.hypot(ofAverageMs, sdMs(tDelay, 0)));
    }

    private static double sdMs(Estimate estimate, double blurMs) {
        return Math.sqrt(Math.max(0, Math.pow(PreprocessedLead.ms(estimate.sd()), 2) - blurMs * blurMs));
    }
}
