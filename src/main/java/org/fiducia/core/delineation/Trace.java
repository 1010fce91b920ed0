package org.fiducia.core.delineation;

import org.fiducia.core.ecg.Filters;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Resampling;

/** A lead at the ruler's own rate, without mains hum or the pinholes that a digitizer leaves. */
@SuppressWarnings("ArrayRecordComponent") // Working storage that is never compared or handed out.
record Trace(String name, double[] millivolts) {
    /** Holds about what paper does, so a recording and its print look alike. Marks fall between the samples. */
    static final double RATE_HZ = 250;

    private static final double BRIDGED_GAP_MS = 24;

    static Trace of(Lead lead, double rateHz) {
        double[] bridged = Filters.bridgeGaps(lead.millivolts(), rateHz, BRIDGED_GAP_MS);
        double[] resampled = Resampling.toRate(bridged, rateHz, RATE_HZ);
        return new Trace(lead.name(), Filters.withoutMains(Filters.withoutMains(resampled, RATE_HZ, 50), RATE_HZ, 60));
    }

    static int samples(double ms) {
        return (int) Math.round(ms * RATE_HZ / 1000);
    }

    static double ms(double samples) {
        return samples * 1000 / RATE_HZ;
    }
}
