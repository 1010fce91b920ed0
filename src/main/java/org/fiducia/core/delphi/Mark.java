package org.fiducia.core.delphi;

import static java.util.Objects.requireNonNull;

import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * One referee's answer for one landmark in one round.
 *
 * @param time from the start of the recording, or null for an abstention
 * @param groupTEnd whether this is the latest T-end among all leads, because the measuring lead shows no T wave
 */
public record Mark(
        String referee,
        Landmark landmark,
        int round,
        @Nullable Millis time,
        boolean groupTEnd) {
    public Mark {
        groupTEnd = groupTEnd && landmark == Landmark.T_END && time != null;
    }

    public static Mark at(String referee, Landmark landmark, int round, Millis time) {
        return new Mark(referee, landmark, round, time, false);
    }

    public static Mark abstention(String referee, Landmark landmark, int round) {
        return new Mark(referee, landmark, round, null, false);
    }

    public boolean isPlaced() {
        return time != null;
    }

    /** The time of a mark that is known to be placed. */
    public Millis placedTime() {
        return requireNonNull(time, "an abstention has no time");
    }
}
