package org.fiducia.platform.benchmarks;

import org.fiducia.core.Keyed;
import org.jspecify.annotations.Nullable;

/**
 * An entry that was handed in to be scored in the background.
 *
 * @param uploadId null for pages that Fiducia's digitizer reads, and once it has ended
 * @param attempts how often a worker has begun on it
 * @param share of the work that is done, from 0 to 1
 * @param submissionId null until it is scored
 * @param problem why it got no score, in which case it used no try
 */
public record Scoring(
        long id,
        long releaseId,
        long accountId,
        String name,
        Board pages,
        @Nullable Long uploadId,
        int attempts,
        String step,
        double share,
        @Nullable Long submissionId,
        @Nullable String problem) {
    public enum State implements Keyed {
        WAITING,
        RUNNING,
        DONE,
        FAILED
    }

    public State state() {
        if (hasEnded()) {
            return submissionId != null ? State.DONE : State.FAILED;
        }
        return attempts == 0 ? State.WAITING : State.RUNNING;
    }

    public boolean hasEnded() {
        return submissionId != null || problem != null;
    }
}
