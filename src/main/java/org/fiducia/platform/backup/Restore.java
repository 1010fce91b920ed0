package org.fiducia.platform.backup;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Texts;
import org.fiducia.platform.database.Database;
import org.flywaydb.core.api.FlywayException;
import org.jooq.exception.DataAccessException;

/**
 * Fills an empty database from a backup: the schema as it was then, the rows, and the migrations since. All of it is
 * one transaction, and needs no right beyond making tables.
 */
public final class Restore {
    private final BackupFile backup;
    private final Manifest manifest;
    private final Connection connection;
    private final Catalog catalog;

    private Restore(BackupFile backup, Connection connection) {
        this.backup = backup;
        this.connection = connection;
        manifest = backup.manifest();
        catalog = new Catalog(connection);
    }

    public static void into(Database database, BackupFile backup) throws IOException {
        try (var connection = database.connect()) {
            connection.setAutoCommit(false);
            new Restore(backup, connection).restoreAll();
            connection.commit();
        } catch (SQLException | DataAccessException | FlywayException e) {
            throw new BadInputException("Nothing was restored: " + DatabaseErrors.describe(e), e);
        }
    }

    public static boolean isEmpty(Database database) {
        try (var connection = database.connect()) {
            return new Catalog(connection).isEmpty();
        } catch (SQLException | DataAccessException e) {
            throw refusal(DatabaseErrors.describe(e));
        }
    }

    private void restoreAll() throws IOException, SQLException {
        if (!catalog.isEmpty()) {
            throw refusal(
                    "the database already has tables. Choose a new data folder or an empty database, and do not start Fiducia on it first.");
        }
        catalog.sql().execute("set local statement_timeout = 0; set local synchronous_commit = on");
        Migrations.runUpTo(manifest.schemaVersion(), connection);
        requireSameTables();
        fillTables();
        manifest.sequences()
                .forEach((name, last) ->
                        catalog.sql().fetch("select setval(?::regclass, ?)", Catalog.quoted(name), last));
        Migrations.runUpTo(Migrations.newestVersion(), connection);
        compareReleases();
        catalog.tables().forEach(table -> execute("analyze " + Catalog.quoted(table)));
    }

    private void requireSameTables() {
        var expected =
                catalog.tables().stream().collect(toMap(table -> table, table -> Set.copyOf(catalog.columns(table))));
        var given = manifest.tables().stream()
                .collect(toMap(Manifest.Table::name, table -> Set.copyOf(table.columns()), (first, again) -> Set.of()));
        var differing = Stream.concat(expected.keySet().stream(), given.keySet().stream())
                .filter(table -> !Objects.equals(expected.get(table), given.get(table)))
                .collect(toCollection(TreeSet::new));
        if (!differing.isEmpty()) {
            throw refusal("these tables of the backup are not as in schema version " + manifest.schemaVersion() + ": "
                    + String.join(", ", differing) + ".");
        }
    }

    /** Without foreign keys the tables can come in any order; putting the keys back checks every row. */
    private void fillTables() throws IOException, SQLException {
        var keys = catalog.foreignKeys();
        keys.forEach(key -> execute("alter table " + key.table() + " drop constraint " + Catalog.quoted(key.name())));
        for (var table : manifest.tables()) {
            fill(table);
        }
        keys.forEach(key -> execute("alter table " + key.table() + " add constraint " + Catalog.quoted(key.name()) + " "
                + key.definition()));
    }

    private void fill(Manifest.Table table) throws IOException, SQLException {
        var name = Catalog.quoted(table.name());
        execute("alter table " + name + " disable trigger user");
        // The backup also holds the rows that a migration inserts, so those are removed first.
        execute("truncate " + name);
        try (var content = backup.content(Manifest.Table.fileOf(table.name()))) {
            long rows = catalog.copier()
                    .copyIn("copy " + Catalog.withColumns(table.name(), table.columns()) + " from stdin", content);
            if (rows != table.rows()) {
                throw refusal("the table " + table.name() + " has " + Texts.count(rows, "row") + " in place of "
                        + table.rows() + ".");
            }
        }
        execute("alter table " + name + " enable trigger user");
    }

    private void compareReleases() {
        var restored = catalog.releaseHashes();
        manifest.releaseHashes().forEach((release, hash) -> {
            if (!hash.equals(restored.get(release))) {
                throw refusal("release " + release + " would not have the hash that it had when the backup was made.");
            }
        });
    }

    private void execute(String statement) {
        catalog.sql().execute(statement);
    }

    private static BadInputException refusal(String reason) {
        return new BadInputException("Nothing was restored: " + reason);
    }
}
