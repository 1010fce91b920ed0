package org.fiducia.platform.benchmarks;

import java.time.Instant;
import org.fiducia.core.Keyed;
import org.fiducia.core.benchmark.Versions;
import org.jspecify.annotations.Nullable;

/**
 * An entry that was handed in for a release, as one version measured it.
 *
 * @param author the name of whoever handed it in
 * @param signalUploadId null unless its signals were kept
 * @param replacesId the entry's earlier measurement, if this one was made again
 * @param replacedById the entry's later measurement, if it has one
 * @param blind whether the marks were sealed to its author when it was handed in, which used up a try
 * @param chosen whether it counts on a challenge's final part
 */
public record Submission(
        long id,
        long releaseId,
        String name,
        Kind kind,
        Board board,
        long accountId,
        String author,
        Instant submittedAt,
        Versions versions,
        @Nullable Long signalUploadId,
        @Nullable Long replacesId,
        @Nullable Long replacedById,
        boolean blind,
        boolean chosen,
        boolean withdrawn) {
    public enum Kind implements Keyed {
        TABLE,
        SIGNALS,
        /** The release's recordings, printed and read again by Fiducia's digitizer. */
        PRINTED
    }

    public boolean isReplaced() {
        return replacedById != null;
    }

    /** Whether it is neither withdrawn nor replaced by a later measurement. */
    public boolean isCurrent() {
        return !withdrawn && !isReplaced();
    }

    /** Whether its signals were kept, or can be made again. */
    public boolean canBeMeasuredAgain() {
        return kind == Kind.PRINTED || signalUploadId != null;
    }
}
