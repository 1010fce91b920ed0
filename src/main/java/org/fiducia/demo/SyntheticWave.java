package org.fiducia.demo;

/** A heart vector that swells and fades. It is exactly zero outside its start and end, so those are true landmarks. */
record SyntheticWave(double startMs, double peakMs, double endMs, Dipole peak, Outline outline) {
    enum Outline {
        /** Straight flanks and a narrow tip, as in the QRS complex. */
        SHARP,
        ROUND,
        /** A long, slow foot and a steeper fall, as in the ST segment and T wave. */
        SLOW_RISE
    }

    /** From 0 to 1. */
    double shareAt(double timeMs) {
        if (timeMs <= startMs || timeMs >= endMs) {
            return 0;
        }
        boolean rising = timeMs < peakMs;
        double climb = rising ? (timeMs - startMs) / (peakMs - startMs) : (endMs - timeMs) / (endMs - peakMs);
        double sine = Math.sin(Math.PI / 2 * climb);
        return switch (outline) {
            case SHARP -> 0.7 * sine * sine + 0.3 * climb;
            case ROUND -> Math.pow(sine, 1.5);
            case SLOW_RISE ->
                rising ? 0.2 * sine + 0.8 * Math.pow(Math.sin(Math.PI / 2 * climb * climb), 3) : Math.pow(sine, 2);
        };
    }
}
