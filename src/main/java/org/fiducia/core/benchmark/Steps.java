package org.fiducia.core.benchmark;

/** Receives the progress of a long job. */
public interface Steps {
    Steps UNHEARD = (step, share) -> {};

    /** Reports the current step, and the share of the job that is done, from 0 to 1. */
    void at(String step, double share);
}
