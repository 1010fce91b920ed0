package org.fiducia.core.benchmark;

/**
 * Where a signal lies in its original: a time in the signal, times {@code pace}, plus {@code offsetMs}.
 *
 * @param pace below 1 where the signal's time is drawn out
 * @param likeness the correlation of the two's slopes, averaged over the leads by their lengths
 */
record Alignment(double offsetMs, double pace, double likeness) {
    /** Below this the two are not the same heartbeats. */
    private static final double ALIKE = 0.6;

    /** Where the signal itself says that it lies. */
    static Alignment stated(double offsetMs) {
        return new Alignment(offsetMs, 1, 0);
    }

    boolean isFound() {
        return likeness >= ALIKE;
    }

    double inOriginal(double signalMs) {
        return offsetMs + pace * signalMs;
    }

    double inSignal(double originalMs) {
        return (originalMs - offsetMs) / pace;
    }

    double shiftMsAt(double signalMs) {
        return inOriginal(signalMs) - signalMs;
    }
}
