package org.fiducia.core.benchmark;

/** Receives the progress of a long job. */
public interface Steps {
    Steps UNHEARD = (step, share) -> {};

    /** Reports the current step, and the share of the job that is done, from 0 to 1. */
    void at(String step, double share);

    /** Reports that work on one of several items begins. */
    default void atItem(String name, int done, int total) {
        at(name + " (" + (done + 1) + " of " + total + ")", (double) done / total);
    }
}
