package org.fiducia.core.benchmark.signals;

/**
 * Maps a signal's time to its original's: the original's time is {@code offsetMs + timeScale * signalMs}.
 *
 * @param timeScale below 1 if the signal is stretched in time
 * @param correlation the correlation of the two signals' slopes, averaged over the leads and weighted by length
 */
public record Alignment(double offsetMs, double timeScale, double correlation) {
    /** With a lower correlation, the two signals do not show the same heartbeats. */
    private static final double MIN_CORRELATION = 0.6;

    /** The alignment that the signal's name states, with no measured correlation. */
    public static Alignment stated(double offsetMs) {
        return new Alignment(offsetMs, 1, 0);
    }

    public boolean isFound() {
        return correlation >= MIN_CORRELATION;
    }

    public double inOriginal(double signalMs) {
        return offsetMs + timeScale * signalMs;
    }

    public double inSignal(double originalMs) {
        return (originalMs - offsetMs) / timeScale;
    }

    public double shiftMsAt(double signalMs) {
        return inOriginal(signalMs) - signalMs;
    }
}
