package org.fiducia.core.benchmark;

/** Told how far long work is. */
public interface Steps {
    Steps UNHEARD = (step, share) -> {};

    /** The share runs from 0 to 1. */
    void at(String step, double share);
}
