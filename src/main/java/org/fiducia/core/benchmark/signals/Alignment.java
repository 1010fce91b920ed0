package org.fiducia.core.benchmark.signals;

/**
 * Where a signal lies in its original: a time in the signal, times {@code timeScale}, plus {@code offsetMs}.
 *
 * @param pace below 1 where the signal's time is drawn out
 * @param likeness the correlation of the two's slopes, averaged over the leads by their lengths
 */
public record Alignment(double offsetMs, double timeScale, double correlation) {
    /** Below this the two are not the same heartbeats. */
    private static final double MIN_CORRELATION = 0.6;

    /** Where the signal itself says that it lies. */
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
