package org.fiducia.platform.beats;

/** A time that points at a heartbeat, and how far before and after it that beat's R peak may lie. */
public record Aim(double timeMs, double reachBeforeMs, double reachAfterMs) {
    /** Anywhere in a beat: on its T wave the R peak lies well before, on its P wave a little after. */
    public static Aim anywhere(double timeMs) {
        return new Aim(timeMs, 600, 300);
    }

    /** The R peak follows within the widest QRS complex. The aim itself is where it lies in a usual one. */
    public static Aim qOnset(double timeMs) {
        return new Aim(timeMs + 45, 85, 155);
    }

    /** The R peak lies within the longest QT before. The aim itself is where it lies with a usual one. */
    public static Aim tEnd(double timeMs) {
        return new Aim(timeMs - 350, 400, 200);
    }

    boolean reaches(double peakMs) {
        return distanceTo(peakMs) <= 1;
    }

    /** As a share of the reach on that side. */
    double distanceTo(double peakMs) {
        return peakMs < timeMs ? (timeMs - peakMs) / reachBeforeMs : (peakMs - timeMs) / reachAfterMs;
    }
}
