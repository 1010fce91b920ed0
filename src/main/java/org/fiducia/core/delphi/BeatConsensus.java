package org.fiducia.core.delphi;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;

/**
 * The outcome of each landmark of a beat.
 *
 * @param marks the beat as it was judged: without referees who left its panel
 */
public record BeatConsensus(BeatMarks marks, Map<Landmark, Outcome> outcomes) {
    public BeatConsensus {
        outcomes = Collections.unmodifiableMap(new EnumMap<>(outcomes));
    }

    public BeatId id() {
        return marks.id();
    }

    public Outcome outcome(Landmark landmark) {
        return requireNonNull(outcomes.get(landmark), landmark::label);
    }

    /** The T-end's value minus the Q-onset's. This is not the centre of the referees' own QTs. */
    public Optional<Millis> qt() {
        return interval(Landmark.Q_ONSET, Landmark.T_END);
    }

    /**
     * The time between two landmarks. Empty if either has no value, or if the values are out of order, which can happen
     * because they come from different referees' marks.
     */
    public Optional<Millis> interval(Landmark from, Landmark to) {
        return value(from).flatMap(start -> value(to).filter(start::isBefore).map(end -> end.minus(start)));
    }

    /** The landmark's value; empty if it has none, or if the study does not mark it. */
    public Optional<Millis> value(Landmark landmark) {
        return Optional.ofNullable(outcomes.get(landmark)).map(Outcome::value);
    }

    public List<Task> tasks() {
        return outcomes.values().stream()
                .flatMap(outcome -> outcome.tasks().stream())
                .toList();
    }
}
