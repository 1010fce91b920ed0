package org.fiducia.ui;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.stats.Interval;

/** Describes the landmarks and intervals to the front end, which has no list of its own. */
final class FrontendLandmarks {
    private FrontendLandmarks() {}

    /** The elements for a page's head: JSON that {@code frontend/ecg/landmarks.js} reads, and the colours. */
    static String html() {
        return "<script type=\"application/json\" id=\"landmarks\">" + json() + "</script><style>" + css() + "</style>";
    }

    private static String json() {
        var landmarks = new JsonObject();
        for (var landmark : Landmark.values()) {
            landmarks.and(
                    landmark.key(),
                    JsonObject.of("label", landmark.label())
                            .and("key", String.valueOf(landmark.shortcut()))
                            .and("may_coincide_with", earlierThatMayCoincide(landmark)));
        }
        var intervals = Stream.of(Interval.values())
                .map(interval -> JsonObject.of("key", interval.key())
                        .and("label", interval.label())
                        .and("from", interval.from())
                        .and("to", interval.to()));
        return JsonObject.of("landmarks", landmarks).and("intervals", intervals).compact();
    }

    private static Stream<Landmark> earlierThatMayCoincide(Landmark landmark) {
        return Stream.of(Landmark.values())
                .takeWhile(earlier -> earlier != landmark)
                .filter(earlier -> LandmarkOrder.problem(Map.of(earlier, Millis.ZERO, landmark, Millis.ZERO))
                        .isEmpty());
    }

    /** A variable such as {@code --t_end} for each colour, and a class such as {@code t_end} that sets {@code --landmark}. */
    private static String css() {
        var classes = Stream.of(Landmark.values())
                .map(landmark -> ".%1$s{--landmark:var(--%1$s)}".formatted(landmark.key()))
                .collect(joining());
        return "html:root" + colours(Landmark::colourOnLight) + "html:root[theme~=dark]"
                + colours(Landmark::colourOnDark) + classes;
    }

    private static String colours(Function<Landmark, String> colour) {
        return Stream.of(Landmark.values())
                .map(landmark -> "--" + landmark.key() + ":" + colour.apply(landmark))
                .collect(joining(";", "{", "}"));
    }
}
