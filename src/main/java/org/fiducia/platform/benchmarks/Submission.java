package org.fiducia.platform.benchmarks;

import java.time.Instant;
import org.fiducia.core.Keyed;

/**
 * An entry that was handed in for a release.
 *
 * @param author the name of whoever handed it in
 */
public record Submission(
        long id, long releaseId, String name, Kind kind, long accountId, String author, Instant submittedAt) {
    public enum Kind implements Keyed {
        TABLE,
        SIGNALS,
        /** The release's recordings, printed and read again by Fiducia's digitizer. */
        PRINTED
    }
}
