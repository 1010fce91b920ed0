package org.fiducia.platform.benchmarks;

import org.fiducia.core.Keyed;

/** The beats of a release on which a leaderboard is computed. */
public enum ScoredPart implements Keyed {
    ALL,
    /** The part of a sealed study that is scored while its challenge runs. */
    LEADERBOARD,
    /** The rest, which is scored once the challenge is closed. */
    FINAL;

    public String title() {
        return switch (this) {
            case ALL -> "Leaderboard";
            case LEADERBOARD -> "Running leaderboard";
            case FINAL -> "Final results";
        };
    }
}
