package org.fiducia.platform.beats;

import java.util.Map;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * Where the ruler starts a beat's first marks in a semi-automatic study.
 *
 * @param qtDoubt null without a QT, and for calipers that a ruler before version 2 placed
 */
public record Calipers(
        Map<Landmark, Millis> times, @Nullable Millis qtDoubt) {
    public static final Calipers NONE = new Calipers(Map.of(), null);
}
