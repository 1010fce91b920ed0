package org.fiducia.core.delineation;

import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Resampling;

/** A lead resampled to the ruler's rate, with mains hum removed and the short gaps that a digitizer leaves bridged. */
@SuppressWarnings("ArrayRecordComponent") // Working storage that is never compared or handed out.
record PreprocessedLead(String name, double[] millivolts) {
    /**
     * About the resolution of paper, so that a recording and its print are measured alike. Landmarks are placed between
     * samples.
     */
    static final double RATE_HZ = 250;

    /** A straight line across a longer gap could remove a deflection of the QRS. */
    private static final double MAX_BRIDGED_GAP_MS = 24;

    /** A recording does not say where it was made, so both are removed. */
    private static final double[] MAINS_FREQUENCIES_HZ = {50, 60};

    static PreprocessedLead of(Lead lead, double rateHz) {
        double[] bridged = Filters.bridgeGaps(lead.millivolts(), rateHz, MAX_BRIDGED_GAP_MS);
        double[] resampled = Resampling.toRate(bridged, rateHz, RATE_HZ);
        for (double mainsHz : MAINS_FREQUENCIES_HZ) {
            resampled = Filters.withoutMains(resampled, RATE_HZ, mainsHz);
        }
        return new PreprocessedLead(lead.name(), resampled);
    }

    static int samples(double ms) {
        return (int) Math.round(ms * RATE_HZ / 1000);
    }

    static double ms(double samples) {
        return samples * 1000 / RATE_HZ;
    }
}
