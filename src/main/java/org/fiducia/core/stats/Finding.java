package org.fiducia.core.stats;

import org.fiducia.core.Keyed;

/** A clinical finding that is present when one interval exceeds a limit. */
public enum Finding implements Keyed {
    LONG_PR("PR > 200 ms", 200),
    WIDE_QRS("QRS > 120 ms", 120),
    LONG_QTC_BAZETT("QTc (Bazett) > 450 ms", 450),
    LONG_QTC_FRIDERICIA("QTc (Fridericia) > 450 ms", 450),
    LONG_RR("RR > 1 s", 1000);

    /** Keeps floating-point error in a root from putting a QTc of exactly 450 ms over the limit. */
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
