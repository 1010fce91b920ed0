package org.fiducia.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.fiducia.platform.database.Database;
import org.fiducia.platform.database.DatabaseHandle;
import org.jooq.Record;
import org.jooq.Result;
import org.jooq.impl.DSL;

/** Further databases in the test platform's PostgreSQL, which then plays an external one. */
public final class Databases {
    private static final AtomicInteger MADE = new AtomicInteger();

    private Databases() {}

    public static Database ofPlatform() {
        try (var handle =
                DatabaseHandle.openExisting(TestPlatform.server().folder().resolve(""))) {
            return handle.database();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its owner is no superuser, as at a hosted service. */
    public static Database empty() {
        var platform = ofPlatform();
        var name = "scratch_" + MADE.incrementAndGet();
        query(platform, "create user " + name + " password 'scratch'");
        query(platform, "create database " + name + " owner " + name);
        return new Database(platform.url().replaceFirst("postgres$", name), name, "scratch");
    }

    public static Result<Record> query(Database database, String statement, Object... values) {
        try (var connection = database.connect()) {
            return DSL.using(connection).fetch(statement, values);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    public static long number(Database database, String query, Object... values) {
        return query(database, query, values).get(0).get(0, Long.class);
    }

    public static Map<String, String> environment(Database database) {
        return Map.of(
                "FIDUCIA_DB_URL",
                database.url(),
                "FIDUCIA_DB_USER",
                database.user(),
                "FIDUCIA_DB_PASSWORD",
                database.password());
    }
}
