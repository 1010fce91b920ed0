package org.fiducia.ui.parts;

import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.Outages;
import org.slf4j.LoggerFactory;

/** Words for a person when something fails. Only refusals speak for themselves; the rest goes to the log. */
public final class FailureMessages {
    private FailureMessages() {}

    public static String logAndDescribe(Throwable failure) {
        for (var cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof Refusal) {
                return String.valueOf(cause.getMessage());
            }
        }
        if (Outages.isOutage(failure)) {
            return Outages.MESSAGE;
        }
        LoggerFactory.getLogger(FailureMessages.class).error("A page failed", failure);
        return "Something went wrong on the server, and nothing was changed. Please try again.";
    }
}
