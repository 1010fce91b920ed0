package org.fiducia.core.delineation;

import java.util.Optional;

/**
 * A part of a recording that shows no heartbeat that can be measured. The ruler treats it as a gap.
 *
 * @param lead empty if the stretch is in all leads
 */
public record UnusableStretch(Optional<String> lead, double fromMs, double toMs, Cause cause) {
    /** What the lead shows in place of an ECG. */
    public enum Cause {
        /** One value, as when an electrode is off. */
        FLAT,
        /** One value at an end of the lead's range, as when the amplifier is saturated. */
        STUCK,
        /** Noise among which no complexes can be told. */
        NOISE
    }
}
