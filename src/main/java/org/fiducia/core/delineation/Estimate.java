package org.fiducia.core.delineation;

/** A position and the RMS distance of the true one from it, in samples. */
record Estimate(double position, double sd) {
    Estimate delayedByMs(double ms) {
        return new Estimate(position + ms / PreprocessedLead.ms(1), sd);
    }
}
