package org.fiducia.ui.parts;

import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.database.Outages;
import org.fiducia.platform.work.PartlyStored;
import org.slf4j.LoggerFactory;

/** Describes a failure to a person. Only a refusal's own message is shown; any other could quote what they may not see. */
public final class FailureMessages {
    private FailureMessages() {}

    public static String logAndDescribe(Throwable failure) {
        if (refusal(failure).isEmpty() && !Outages.isOutage(failure)) {
            LoggerFactory.getLogger(FailureMessages.class).error("A page failed", failure);
        }
        return describe(failure);
    }

    /** For a failure that has been logged. */
    static String describe(Throwable failure) {
        if (failure instanceof PartlyStored partly) {
            return describe(partly.failure()) + "\n" + partly.getMessage();
        }
        return refusal(failure)
                .orElse(
                        Outages.isOutage(failure)
                                ? Outages.MESSAGE
                                : "Something went wrong on the server. Reload the page to see what was saved, and then try again.");
    }

    private static Optional<String> refusal(Throwable failure) {
        for (var cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException || cause instanceof Refusal) {
                return Optional.of(String.valueOf(cause.getMessage()));
            }
        }
        return Optional.empty();
    }
}
