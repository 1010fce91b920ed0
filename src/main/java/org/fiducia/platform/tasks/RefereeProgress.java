package org.fiducia.platform.tasks;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far one referee is in one round, counted in beats. Hidden repeats are counted apart.
 *
 * @param lastMarkAt null before their first
 */
public record RefereeProgress(
        long batchId,
        int round,
        String referee,
        int asked,
        int answered,
        int skipped,
        int repeatsAsked,
        int repeatsAnswered,
        @Nullable Instant lastMarkAt) {
    public int left() {
        return asked - answered;
    }
}
