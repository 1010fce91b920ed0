package org.fiducia.platform.studies;

import org.fiducia.core.BadInputException;

/**
 * How feedback is shown.
 *
 * @param named whether the extremes carry their referees' names; if not, letters shuffled for each beat
 */
public record FeedbackSettings(int seconds, boolean named) {
    public static final FeedbackSettings DEFAULT = new FeedbackSettings(15, true);

    public FeedbackSettings {
        if (seconds < 1 || seconds > 600) {
            throw new BadInputException("Feedback must last between 1 and 600 seconds.");
        }
    }
}
