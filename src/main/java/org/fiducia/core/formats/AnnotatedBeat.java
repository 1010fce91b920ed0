package org.fiducia.core.formats;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;

/** What one annotator marked on one heartbeat, in time from the start of the recording. */
public record AnnotatedBeat(Optional<Millis> rPeak, Map<Landmark, Millis> marks) {
    public AnnotatedBeat {
        if (rPeak.isEmpty() && marks.isEmpty()) {
            throw new IllegalArgumentException("A beat needs an R peak or a mark");
        }
        var ordered = new EnumMap<Landmark, Millis>(Landmark.class);
        ordered.putAll(marks);
        marks = Collections.unmodifiableMap(ordered);
    }

    public Optional<Millis> mark(Landmark landmark) {
        return Optional.ofNullable(marks.get(landmark));
    }

    /** The beat's time: its R peak, or else the mark that is usually nearest to the R peak. */
    public Millis time() {
        return rPeak.or(() -> mark(Landmark.Q_ONSET))
                .or(() -> mark(Landmark.QRS_END))
                .or(() -> mark(Landmark.P_END))
                .or(() -> mark(Landmark.P_ONSET))
                .or(() -> mark(Landmark.T_END))
                .orElseGet(() -> marks.values().iterator().next());
    }
}
