package org.fiducia.platform.tasks;

import static java.util.stream.Collectors.joining;

import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A referee's marks for the landmarks of one task.
 *
 * @param comment empty if there is none
 */
public record Answer(
        Map<Landmark, Point> points, boolean groupTEnd, boolean unsure, String comment, Conditions conditions) {
    public Answer {
        points = Map.copyOf(points);
        groupTEnd = groupTEnd
                && points.containsKey(Landmark.T_END)
                && points.get(Landmark.T_END).time() != null;
        comment = Texts.optional("comment", comment, Texts.MAX_NOTE_LENGTH);
    }

    /** A null time is "no measurable point". */
    public record Point(@Nullable Millis time, MarkMethod method) {}

    /** What the referee saw while marking, and how long it took; null where that is not known or does not apply. */
    public record Conditions(
            @Nullable Double speedMmPerS,
            @Nullable Double gainMmPerMv,
            @Nullable Integer filterHz,
            @Nullable Integer tookMs) {
        public static final Conditions UNKNOWN = new Conditions(null, null, null, null);
    }

    /** The times of the marks that are placed. */
    public Map<Landmark, Millis> times() {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        points.forEach((landmark, point) -> times.compute(landmark, (same, none) -> point.time()));
        return times;
    }

    /** The marks in words, for the audit trail. */
    public String describe() {
        var marks = new TreeMap<>(points)
                .entrySet().stream()
                        .map(point -> point.getKey().label() + " "
                                + (point.getValue().time() == null
                                        ? "unmeasurable"
                                        : point.getValue().time() + " ms"))
                        .collect(joining(", "));
        return marks + (groupTEnd ? ", group T-end" : "") + (unsure ? ", unsure" : "");
    }

    /** Whether the times, flags and comment are equal. The methods and conditions may differ. */
    public boolean hasSameContentAs(Answer other) {
        return points.keySet().equals(other.points.keySet())
                && times().equals(other.times())
                && groupTEnd == other.groupTEnd
                && unsure == other.unsure
                && comment.equals(other.comment);
    }
}
