package org.fiducia.platform.beats;

/** A time that points at a heartbeat, and how far before and after it that beat's R peak may lie. */
public record RPeakSearch(double expectedMs, double rangeBeforeMs, double rangeAfterMs) {
    /** Anywhere in a beat: on its T wave the R peak lies well before, on its P wave a little after. */
    public static RPeakSearch around(double timeMs) {
        return new RPeakSearch(timeMs, 600, 300);
    }

    /** The R peak follows within the widest QRS complex. The aim itself is where it lies in a usual one. */
    public static RPeakSearch afterQOnset(double timeMs) {
        return new RPeakSearch(timeMs + 45, 85, 155);
    }

    /** The R peak lies within the longest QT before. The aim itself is where it lies with a usual one. */
    public static RPeakSearch beforeTEnd(double timeMs) {
        return new RPeakSearch(timeMs - 350, 400, 200);
    }

    boolean includes(double peakMs) {
        return relativeDistanceTo(peakMs) <= 1;
    }

    /** As a share of the reach on that side. */
    double relativeDistanceTo(double peakMs) {
        return peakMs < expectedMs ? (expectedMs - peakMs) / rangeBeforeMs : (peakMs - expectedMs) / rangeAfterMs;
    }
}
