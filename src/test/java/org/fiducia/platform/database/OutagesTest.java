package org.fiducia.platform.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.function.Consumer;
import org.fiducia.testing.Databases;
import org.fiducia.testing.NotInTheQuickRun;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@NotInTheQuickRun
class OutagesTest {
    private static final Database DATABASE = Databases.empty();

    @Test
    void aConnectionLostBeforeAStatementIsAnOutage() {
        assertThat(failureOf(sql -> {
                    cutOff(sql);
                    sql.execute("select 1");
                }))
                .matches(Outages::isOutage);
    }

    @Test
    void aConnectionLostBeforeTheCommitIsAnOutage() {
        assertThat(failureOf(OutagesTest::cutOff)).matches(Outages::isOutage);
    }

    @Test
    void aStatementThatFailsIsNoOutage() {
        assertThat(failureOf(sql -> sql.execute("select 1 / 0")))
                .hasMessageContaining("division by zero")
                .matches(failure -> !Outages.isOutage(failure));
    }

    private static void cutOff(JdbcTemplate sql) {
        Databases.query(
                DATABASE,
                "select pg_terminate_backend(?, 60000)",
                sql.queryForObject("select pg_backend_pid()", Integer.class));
    }

    private static Throwable failureOf(Consumer<JdbcTemplate> transaction) {
        try (var pool = new ConnectionPool(DATABASE, 1)) {
            return catchThrowable(() -> new TransactionTemplate(new JdbcTransactionManager(pool))
                    .executeWithoutResult(status -> transaction.accept(new JdbcTemplate(pool))));
        }
    }
}
