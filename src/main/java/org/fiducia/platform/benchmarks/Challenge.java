package org.fiducia.platform.benchmarks;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The contest on a study's sealed releases.
 *
 * @param signalsWithheld whether a seal also keeps the signals from developers, who then get only pages
 * @param closedAt null while it runs
 */
public record Challenge(boolean signalsWithheld, @Nullable Instant closedAt) {
    public boolean isClosed() {
        return closedAt != null;
    }
}
