package org.fiducia.core.stats;

/** A formula that corrects QT to a heart rate of 60 a minute. */
public enum QtCorrection {
    /** QT divided by the square root of RR in seconds. */
    BAZETT,
    /** QT divided by the cube root of RR in seconds. */
    FRIDERICIA;

    public double correctedMs(double qtMs, double rrMs) {
        double rrSeconds = rrMs / 1000;
        // StrictMath gives the same digits on every machine, which a release's checksum depends on.
        return qtMs / (this == BAZETT ? StrictMath.sqrt(rrSeconds) : StrictMath.cbrt(rrSeconds));
    }
}
