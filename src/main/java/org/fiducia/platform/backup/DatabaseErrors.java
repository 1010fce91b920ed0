package org.fiducia.platform.backup;

import org.fiducia.platform.database.Outages;
import org.springframework.core.NestedExceptionUtils;

/** Describes a database error for the operator, quoting PostgreSQL's message. */
final class DatabaseErrors {
    private DatabaseErrors() {}

    static String describe(Exception failure) {
        if (Outages.isOutage(failure)) {
            return "the database broke off the connection.";
        }
        var message = String.valueOf(
                NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
        return "the database said \"" + message.lines().findFirst().orElse("").replaceFirst("^ERROR: ", "") + "\".";
    }
}
