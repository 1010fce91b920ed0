package org.fiducia.platform.studies;

import java.time.Duration;
import org.fiducia.core.BadInputException;

/** The share of each referee's beats that they get again as hidden repeats, and the wash-out before that. */
public record RepeatSettings(int percent, Duration washOut) {
    public static final RepeatSettings NONE = new RepeatSettings(0, Duration.ofHours(24));

    public RepeatSettings {
        if (percent < 0 || percent > 100) {
            throw new BadInputException("The share of hidden repeats must lie between 0 and 100%.");
        }
        if (washOut.isNegative() || washOut.toDays() > 365) {
            throw new BadInputException("The wash-out must lie between 0 hours and a year.");
        }
    }
}
