package org.fiducia.demo;

/**
 * A heart vector that rises to a peak and falls again. It is exactly zero outside its start and end, so those are exact
 * landmarks.
 */
record SyntheticWave(double startMs, double peakMs, double endMs, Dipole peak, Shape shape) {
    enum Shape {
        /** Straight flanks and a narrow peak, as in the QRS complex. */
        SHARP,
        ROUND,
        /** A slow rise and a steeper fall, as in the ST segment and the T wave. */
        SLOW_RISE
    }

    /** Returns the amplitude as a fraction of the peak's. The blends and powers below only shape the curves. */
    double amplitudeFractionAt(double timeMs) {
        if (timeMs <= startMs || timeMs >= endMs) {
            return 0;
        }
        boolean rising = timeMs < peakMs;
        double progress = rising ? (timeMs - startMs) / (peakMs - startMs) : (endMs - timeMs) / (endMs - peakMs);
        double sine = Math.sin(Math.PI / 2 * progress);
        return switch (shape) {
            case SHARP -> 0.7 * sine * sine + 0.3 * progress;
            case ROUND -> Math.pow(sine, 1.5);
            case SLOW_RISE ->
                rising
                        ? 0.2 * sine + 0.8 * Math.pow(Math.sin(Math.PI / 2 * progress * progress), 3)
                        : Math.pow(sine, 2);
        };
    }
}
