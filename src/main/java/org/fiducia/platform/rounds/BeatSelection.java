package org.fiducia.platform.rounds;

import java.util.Collection;
import java.util.List;
import org.fiducia.platform.beats.Batch;

/** Which of a study's beats are read. */
public sealed interface BeatSelection {
    BeatSelection ALL = new All();

    record All() implements BeatSelection {}

    record One(long beatId) implements BeatSelection {}

    record InBatches(Collection<Long> batchIds) implements BeatSelection {}

    /** The beats that are in one of the releases, and in one of the batches. */
    record Released(Collection<Long> releaseIds, Collection<Long> batchIds) implements BeatSelection {}

    static BeatSelection of(Batch batch) {
        return new InBatches(List.of(batch.id()));
    }
}
