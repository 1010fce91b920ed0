package org.fiducia.platform.releases;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Says that a release should no longer be used, and why.
 *
 * @param successor null if it is withdrawn, and not superseded
 */
public record ReleaseNotice(
        String reason, Instant notedAt, @Nullable Successor successor) {
    /** A later release of the same study. */
    public record Successor(long id, int number) {}

    public String sentence() {
        return "This release was " + (successor == null ? "withdrawn" : "superseded by release " + successor.number())
                + " on " + LocalDate.ofInstant(notedAt, ZoneOffset.UTC) + ". The reason: " + reason;
    }
}
