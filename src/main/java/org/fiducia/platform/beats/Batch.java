package org.fiducia.platform.beats;

/**
 * Beats that go through the rounds together.
 *
 * @param round the number of its latest round, whose id is {@code roundId}
 */
public record Batch(long id, int number, long roundId, int round, State state, int beatCount) {
    public enum State {
        /** Beats are being gathered for round 1. */
        DRAFT,
        OPEN,
        FINISHED
    }
}
