package org.fiducia.platform.database;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionSystemException;

/** Distinguishes a database that is unreachable for a while from other failures. */
public final class Outages {
    public static final String MESSAGE = "The database cannot be reached just now. Please try again in a moment.";

    /**
     * The pool says this, with no SQL state, of a connection that it has found dead. When a commit fails so, the
     * rollback that follows fails too, and only its exception is thrown.
     */
    private static final String DISCARDED_CONNECTION = "Connection is closed";

    private Outages() {}

    public static boolean isOutage(@Nullable Throwable failure) {
        if (failure == null) {
            return false;
        }
        // Class 08 is a lost connection, and 57P a server that is stopping or starting.
        return failure instanceof SQLTransientConnectionException
                || (failure instanceof SQLException sql
                        && (String.valueOf(sql.getSQLState()).matches("(08|57P).*")
                                || DISCARDED_CONNECTION.equals(sql.getMessage())))
                || (failure instanceof TransactionSystemException rollback
                        && isOutage(rollback.getApplicationException()))
                || isOutage(failure.getCause());
    }
}
