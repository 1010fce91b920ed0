package org.fiducia.platform.beats;

import java.util.Map;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.jspecify.annotations.Nullable;

/**
 * A chosen beat, as its study's coordinators know it.
 *
 * @param name with the record's name as uploaded
 * @param exclusion why it stays out of releases, if it does
 * @param batchState the state of its batch
 * @param statuses as of the last round that closed; empty before the first
 */
public record StoredBeat(
        long id,
        BeatId name,
        long recordingId,
        long batchId,
        String lead,
        Placement placement,
        @Nullable String exclusion,
        Batch.State batchState,
        Map<Landmark, Status> statuses) {
    /** Whether its round 1 has yet to open. */
    public boolean isDraft() {
        return batchState == Batch.State.DRAFT;
    }

    public Window window() {
        return placement.window();
    }
}
