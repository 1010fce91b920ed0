package org.fiducia.platform.beats;

/** Where a beat's R peak is expected, and how far before and after that time it may lie. */
public record RPeakSearch(double expectedMs, double rangeBeforeMs, double rangeAfterMs) {
    private static final double LONG_R_TO_T_MS = 600;
    private static final double LONG_PR_MS = 300;
    private static final double USUAL_Q_TO_R_MS = 45;
    private static final double WIDEST_QRS_MS = 200;

    /** A Q-onset that was marked too late may lie this far after the detected peak. */
    private static final double LATE_Q_MARK_MS = 40;

    private static final double USUAL_R_TO_T_END_MS = 350;
    private static final double MIN_R_TO_T_END_MS = 150;
    private static final double MAX_R_TO_T_END_MS = 750;

    /**
     * For a time anywhere in a beat. The R peak lies up to a QT before its T wave, and up to a PR after its P wave.
     */
    public static RPeakSearch around(double timeMs) {
        return new RPeakSearch(timeMs, LONG_R_TO_T_MS, LONG_PR_MS);
    }

    /** For a Q-onset. The R peak is expected as in a usual QRS complex, and the range covers the widest one. */
    public static RPeakSearch afterQOnset(double timeMs) {
        return new RPeakSearch(
                timeMs + USUAL_Q_TO_R_MS, USUAL_Q_TO_R_MS + LATE_Q_MARK_MS, WIDEST_QRS_MS - USUAL_Q_TO_R_MS);
    }

    /** For a T-end. The R peak is expected as with a usual QT, and the range covers the longest one. */
    public static RPeakSearch beforeTEnd(double timeMs) {
        return new RPeakSearch(
                timeMs - USUAL_R_TO_T_END_MS,
                MAX_R_TO_T_END_MS - USUAL_R_TO_T_END_MS,
                USUAL_R_TO_T_END_MS - MIN_R_TO_T_END_MS);
    }

    boolean includes(double peakMs) {
        return relativeDistanceTo(peakMs) <= 1;
    }

    /** The peak's distance from the expected time, as a share of the range on that side. */
    double relativeDistanceTo(double peakMs) {
        return peakMs < expectedMs ? (expectedMs - peakMs) / rangeBeforeMs : (peakMs - expectedMs) / rangeAfterMs;
    }
}
