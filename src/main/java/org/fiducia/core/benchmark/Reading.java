package org.fiducia.core.benchmark;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.fiducia.core.delineation.MeasuredBeat;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.jspecify.annotations.Nullable;

/**
 * The measurements of one beat by a referee, an entry or the ruler. Times are from the start of the reference's
 * recording. What was not measured is absent.
 *
 * @param qtDoubt half the width of the ruler's 90% interval for the QT; null for anyone else, and before ruler 2
 */
public record Reading(
        Map<Landmark, Millis> times,
        @Nullable Millis qt,
        @Nullable Millis rr,
        @Nullable Millis qtDoubt) {
    public Reading {
        times = Map.copyOf(times);
    }

    public Reading(Map<Landmark, Millis> times, @Nullable Millis qt, @Nullable Millis rr) {
        this(times, qt, rr, null);
    }

    public Optional<Millis> time(Landmark landmark) {
        return Optional.ofNullable(times.get(landmark));
    }

    Reading withoutTWave() {
        var rest = new HashMap<>(times);
        rest.keySet().removeAll(Set.of(Landmark.T_PEAK, Landmark.T_END));
        return of(rest, rr);
    }

    public static Reading of(ReferenceRow row) {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        row.values().keySet().forEach(landmark -> row.time(landmark).ifPresent(time -> times.put(landmark, time)));
        return new Reading(times, row.qt(), row.rr());
    }

    static Reading of(Map<Landmark, Millis> times, @Nullable Millis rr) {
        var onset = times.get(Landmark.Q_ONSET);
        var end = times.get(Landmark.T_END);
        return new Reading(times, onset == null || end == null ? null : end.minus(onset), rr);
    }

    static Reading of(EntryRow row) {
        var times = new HashMap<>(row.otherTimes());
        if (row.qOnset() != null) {
            times.put(Landmark.Q_ONSET, row.qOnset());
        }
        if (row.tEnd() != null) {
            times.put(Landmark.T_END, row.tEnd());
        }
        return new Reading(times, row.qt(), row.rr());
    }

    /** The ruler's marks, all shifted by the same amount, so that no interval changes. */
    static Reading of(MeasuredBeat beat, double shiftMs) {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        beat.landmarksMs()
                .forEach((landmark, ms) -> times.put(landmark, Millis.of(ms).plus(Millis.of(shiftMs))));
        var reading = of(times, millis(beat.rrMs()));
        return new Reading(times, reading.qt, reading.rr, millis(beat.qtDoubtMs()));
    }

    private static @Nullable Millis millis(OptionalDouble ms) {
        return ms.isPresent() ? Millis.of(ms.getAsDouble()) : null;
    }
}
