package org.fiducia.core.formats.entry;

import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * One measured beat of an entry. What was not measured is null.
 *
 * @param line as an editor or a spreadsheet shows it, from 1
 * @param beat the entry's own number for it, if it gives one
 * @param lead empty if the entry names none
 */
public record EntryRow(
        int line,
        String record,
        @Nullable Integer beat,
        String lead,
        @Nullable Millis qOnset,
        @Nullable Millis tEnd,
        @Nullable Millis qt) {
    public boolean isMeasured() {
        return qOnset != null || tEnd != null || qt != null;
    }
}
