package org.fiducia.core.stats;

import org.fiducia.core.Keyed;

/** A yes-or-no reading of an ECG that follows from one interval. */
public enum Finding implements Keyed {
    LONG_PR("PR > 200 ms", 200),
    WIDE_QRS("QRS > 120 ms", 120),
    LONG_QTC_BAZETT("QTc (Bazett) > 450 ms", 450),
    LONG_QTC_FRIDERICIA("QTc (Fridericia) > 450 ms", 450),
    LONG_RR("RR > 1 s", 1000);

    /** A QTc of exactly 450 ms must not pass the limit by the rounding of a root. */
    private static final double ROUNDING_MS = 1e-7;

    private final String label;
    private final double limitMs;

    Finding(String label, double limitMs) {
        this.label = label;
        this.limitMs = limitMs;
    }

    public String label() {
        return label;
    }

    public boolean isPresent(double ms) {
        return ms > limitMs + ROUNDING_MS;
    }
}
