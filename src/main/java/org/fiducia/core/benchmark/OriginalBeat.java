package org.fiducia.core.benchmark;

import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * What the original shows of a beat that has a QT in the reference. It is the same for every entry. It is stored with
 * {@link Measurements}.
 *
 * @param qt the ruler's; null if it finds none, and for a table
 * @param lowTWave whether the T wave is under 100 µV; null if that could not be measured
 */
public record OriginalBeat(
        BeatId id,
        @Nullable Millis qt,
        @Nullable Millis rr,
        @Nullable Boolean lowTWave) {}
