package org.fiducia.core.formats.reference;

import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * One landmark of a reference. A part is null if a table from another program does not give it.
 *
 * @param time null if unmeasurable
 * @param spread the SD of the marks that give it
 * @param round the round in which it ended
 * @param weighted the second estimate, which corrects for each referee's bias and weights by their precision
 */
public record ReferenceValue(
        @Nullable Millis time,
        Status status,
        @Nullable Millis spread,
        @Nullable Integer round,
        @Nullable Millis weighted) {}
