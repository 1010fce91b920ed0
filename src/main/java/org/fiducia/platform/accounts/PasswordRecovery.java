package org.fiducia.platform.accounts;

import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.database.Database;
import org.jooq.SQLDialect;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DSL;

/** Makes a reset link with no server, for whoever has access to the database itself. */
public final class PasswordRecovery {
    private PasswordRecovery() {}

    /** Returns the secret of a link with which that person sets a new password. Earlier links stop working. */
    public static String resetLink(Database database, String username) {
        try (var connection = database.connect()) {
            var sql = DSL.using(connection, SQLDialect.POSTGRES);
            var accounts = new AccountStore(sql, Clock.systemUTC());
            var account = accounts.findByUsername(username).orElseThrow(() -> unknown(username, accounts.all()));
            if (account.disabled()) {
                throw new BadInputException(
                        "The account " + account.username() + " is disabled. An administrator must enable it first.");
            }
            return new LinkStore(sql, Clock.systemUTC()).issueReset(account.id());
        } catch (SQLException | DataAccessException e) {
            throw new BadInputException(
                    "The accounts at " + database + " cannot be read. Start this Fiducia on that database first.", e);
        }
    }

    private static BadInputException unknown(String username, List<Account> all) {
        var administrators = all.stream()
                .filter(account -> account.administrator() && !account.disabled())
                .map(Account::username)
                .collect(joining(", "));
        return new BadInputException("There is no account " + username + ". "
                + (administrators.isEmpty()
                        ? "There is no administrator yet: serve prints a link that makes one."
                        : "The administrators are: " + administrators + "."));
    }
}
