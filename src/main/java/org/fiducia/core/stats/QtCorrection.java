package org.fiducia.core.stats;

/** What a QT would be at 60 beats a minute. */
public enum QtCorrection {
    /** QT divided by the square root of RR in seconds. */
    BAZETT,
    /** QT divided by the cube root of RR in seconds. */
    FRIDERICIA;

    public double correctedMs(double qtMs, double rrMs) {
        double rrSeconds = rrMs / 1000;
        // StrictMath gives the same digits on every machine, and a release is known by its checksum.
        return qtMs / (this == BAZETT ? StrictMath.sqrt(rrSeconds) : StrictMath.cbrt(rrSeconds));
    }
}
