package org.fiducia.core.stats;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;

/**
 * A beat that a referee marked twice without being told. Abstentions are left out of the maps.
 *
 * @param first their round-1 marks
 * @param again their marks after the wash-out
 */
public record Repeat(BeatId beat, String referee, Map<Landmark, Millis> first, Map<Landmark, Millis> again) {
    public Repeat {
        first = Map.copyOf(first);
        again = Map.copyOf(again);
    }

    /** Pairs the second marks with the first. Their differences give the intra-reader bias and SD. */
    public static Pairs pairs(List<Repeat> repeats, Landmark landmark) {
        return pairs(repeats, marks -> Optional.ofNullable(marks.get(landmark)));
    }

    /** Pairs the second intervals with the first. */
    public static Pairs pairs(List<Repeat> repeats, Interval interval) {
        return pairs(
                repeats,
                marks -> Optional.ofNullable(marks.get(interval.from()))
                        .flatMap(start ->
                                Optional.ofNullable(marks.get(interval.to())).map(end -> end.minus(start))));
    }

    private static Pairs pairs(List<Repeat> repeats, Function<Map<Landmark, Millis>, Optional<Millis>> value) {
        var pairs = new Pairs.Builder();
        for (var repeat : repeats) {
            value.apply(repeat.first)
                    .ifPresent(first -> value.apply(repeat.again)
                            .ifPresent(again -> pairs.add(repeat.beat, again.toDouble(), first.toDouble())));
        }
        return pairs.build();
    }
}
