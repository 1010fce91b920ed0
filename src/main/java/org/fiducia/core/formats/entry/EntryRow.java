package org.fiducia.core.formats.entry;

import java.util.Map;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * One measured beat of an entry. What was not measured is null.
 *
 * @param line the line's number in the file, from 1
 * @param beat the entry's own number for it, if it gives one
 * @param lead empty if the entry names none
 * @param otherTimes the times of landmarks other than the Q-onset and the T-end
 */
public record EntryRow(
        int line,
        String record,
        @Nullable Integer beat,
        String lead,
        @Nullable Millis qOnset,
        @Nullable Millis tEnd,
        @Nullable Millis qt,
        Map<Landmark, Millis> otherTimes,
        @Nullable Millis rr) {
    public EntryRow {
        otherTimes = Map.copyOf(otherTimes);
    }

    /** A row with a QT but no times. */
    public static EntryRow ofQt(int line, String record, String lead, @Nullable Millis qt) {
        return new EntryRow(line, record, null, lead, null, null, qt, Map.of(), null);
    }

    public boolean isMeasured() {
        return qOnset != null || tEnd != null || qt != null;
    }
}
