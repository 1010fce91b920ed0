package org.fiducia.core.delphi;

import org.fiducia.core.Keyed;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;

/** A mark that a referee is asked for in a round. */
public record Task(BeatId beat, Landmark landmark, int round, String referee, Reason reason, FeedbackKind feedback) {
    public enum Reason implements Keyed {
        FIRST,
        NO_QUORUM,
        OUTLIER,
        /** The fourth round: the value lies beyond D1 from the programs' median. */
        PROGRAMS
    }
}
