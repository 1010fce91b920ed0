package org.fiducia.core.formats.reference;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.stats.Interval;
import org.fiducia.core.stats.QtCorrection;
import org.jspecify.annotations.Nullable;

/**
 * One beat of a reference.
 *
 * @param lead empty if it is not known
 * @param values empty in a reference that holds only QTs
 */
public record ReferenceRow(
        BeatId id,
        String lead,
        Map<Landmark, ReferenceValue> values,
        @Nullable Millis qt,
        @Nullable Millis rr,
        Set<ReferenceFlag> flags) {
    public ReferenceRow {
        values = Map.copyOf(values);
        flags = Set.copyOf(flags);
    }

    public Optional<ReferenceValue> value(Landmark landmark) {
        return Optional.ofNullable(values.get(landmark));
    }

    public Optional<Millis> time(Landmark landmark) {
        return value(landmark).map(ReferenceValue::time);
    }

    public Optional<Millis> interval(Interval interval) {
        return interval == Interval.QT ? Optional.ofNullable(qt) : between(interval, ReferenceValue::time);
    }

    /** The interval between the second estimates of its two landmarks. */
    public Optional<Millis> weighted(Interval interval) {
        return between(interval, ReferenceValue::weighted);
    }

    /** Empty without an RR. */
    public Optional<Millis> qtc(QtCorrection correction) {
        return qt == null || rr == null || rr.nanos() <= 0
                ? Optional.empty()
                : Optional.of(roundedToFourDecimals(correction.correctedMs(qt.toDouble(), rr.toDouble())));
    }

    /** Whether any of its landmarks has this status. */
    public boolean has(Status status) {
        return values.values().stream().anyMatch(value -> value.status() == status);
    }

    /** More than four decimals are meaningless, and exactly three could be misread as a group of thousands. */
    static Millis roundedToFourDecimals(double ms) {
        return new Millis(Math.round(ms * 10_000) * 100);
    }

    private Optional<Millis> between(Interval interval, Function<ReferenceValue, @Nullable Millis> time) {
        return value(interval.from())
                .map(time)
                .flatMap(from ->
                        value(interval.to()).map(time).filter(from::isBefore).map(to -> to.minus(from)));
    }
}
