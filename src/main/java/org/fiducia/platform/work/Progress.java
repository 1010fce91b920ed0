package org.fiducia.platform.work;

import org.fiducia.core.benchmark.Steps;

/** Receives the progress of long work. It extends the library's {@link Steps}, so that core code can report to it. */
public interface Progress extends Steps {
    Progress IGNORED = (step, share) -> {};

    /** Reports that work on one of several items begins. */
    default void atItem(String name, int done, int total) {
        at(name + " (" + (done + 1) + " of " + total + ")", (double) done / total);
    }
}
