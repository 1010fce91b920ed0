package org.fiducia.core.ecg;

import java.util.Map;
import java.util.Optional;

/** The order in which a beat's landmarks must lie. */
public final class LandmarkOrder {
    private LandmarkOrder() {}

    /** Describes the first pair that is out of order. Only the end of a wave and the onset of a later one may coincide. */
    public static Optional<String> problem(Map<Landmark, Millis> times) {
        Landmark earlier = null;
        var earlierTime = Millis.ZERO;
        for (var landmark : Landmark.values()) {
            var time = times.get(landmark);
            if (time == null) {
                continue;
            }
            boolean mayCoincide = earlier != null
                    && earlier.position() == Landmark.Position.END
                    && landmark.position() == Landmark.Position.ONSET;
            if (earlier != null && (mayCoincide ? time.isBefore(earlierTime) : !earlierTime.isBefore(time))) {
                return Optional.of("%s (%s, %s ms) must come after %s (%s, %s ms)."
                        .formatted(
                                landmark.label(),
                                landmark.column(),
                                time,
                                earlier.label(),
                                earlier.column(),
                                earlierTime));
            }
            earlier = landmark;
            earlierTime = time;
        }
        return Optional.empty();
    }
}
