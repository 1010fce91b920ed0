package org.fiducia.platform.database;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;

/**
 * The services' connections. A request waits while all are busy, but fails quickly when the database is
 * unreachable.
 */
public final class ConnectionPool extends HikariDataSource {
    private static final Duration TIMEOUT_PER_TRY = Duration.ofSeconds(1);
    private static final int MAX_TRIES = 30;

    public ConnectionPool(Database database, int connections) {
        setMaximumPoolSize(connections);
        setJdbcUrl(database.url());
        setUsername(database.user());
        setPassword(database.password());
        setConnectionTimeout(TIMEOUT_PER_TRY.toMillis());
        setValidationTimeout(TIMEOUT_PER_TRY.toMillis());
        // Without this, logging in would time out as quickly as one try for a connection.
        addDataSourceProperty("loginTimeout", Database.TIMEOUT_S);
        addDataSourceProperty("tcpKeepAlive", "true");

        // Errors must not quote rows: they can hold marks and names.
        addDataSourceProperty("logServerErrorDetail", "false");
        // Compiling a query costs more than any of ours gains by it, and a large study's joins should fit in memory.
        // What is acknowledged must be on disk.
        setConnectionInitSql("""
                set jit = off;
                set work_mem = '32MB';
                select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'""");
    }

    @Override
    public Connection getConnection() throws SQLException {
        for (int tries = 1; ; tries++) {
            try {
                return super.getConnection();
            } catch (SQLTransientConnectionException none) {
                // It has a cause only if the latest attempt to connect has failed.
                if (none.getCause() != null || tries == MAX_TRIES) {
                    throw none;
                }
            }
        }
    }
}
