package org.fiducia.core.delphi;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;

/**
 * The only information that a referee is shown about one landmark before marking it again.
 *
 * @param extremes the leftmost and then the rightmost mark in panel feedback; otherwise empty
 */
public record Feedback(Landmark landmark, FeedbackKind kind, Millis centre, List<Extreme> extremes) {
    public Feedback {
        extremes = List.copyOf(extremes);
    }

    /** An outermost mark. Its deviation is its time minus the centre. */
    public record Extreme(String referee, Millis time, Millis deviation) {}

    static Feedback panel(Landmark landmark, StandingMarks marks) {
        var centre = marks.centre().orElseThrow().time();
        var inOrder = marks.placed().stream()
                .sorted(Comparator.comparing(Mark::placedTime))
                .toList();
        var extremes = Stream.of(inOrder.get(0), inOrder.get(inOrder.size() - 1))
                .map(mark -> new Extreme(
                        mark.referee(), mark.placedTime(), mark.placedTime().minus(centre)))
                .toList();
        return new Feedback(landmark, FeedbackKind.PANEL, centre, extremes);
    }

    static Feedback others(Landmark landmark, StandingMarks marks, String referee) {
        var centre = marks.without(List.of(referee)).centre().orElseThrow().time();
        return new Feedback(landmark, FeedbackKind.OTHERS, centre, List.of());
    }

    static Feedback programs(Landmark landmark, Millis median) {
        return new Feedback(landmark, FeedbackKind.PROGRAMS, median, List.of());
    }
}
