package org.fiducia.platform.backup;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * Reads a database's tables, columns and keys from PostgreSQL's catalog, so that a migration needs no change
 * here.
 */
final class Catalog {
    record ForeignKey(String table, String name, String definition) {}

    private static final String HISTORY = "flyway_schema_history";
    private static final String IN_OUR_SCHEMA = "(select oid from pg_namespace where nspname = current_schema())";

    private final Connection connection;
    private final DSLContext sql;

    Catalog(Connection connection) {
        this.connection = connection;
        sql = DSL.using(connection, SQLDialect.POSTGRES);
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    /** The table with its columns, in the syntax of COPY. */
    static String withColumns(String table, List<String> columns) {
        return quoted(table) + columns.stream().map(Catalog::quoted).collect(joining(", ", " (", ")"));
    }

    DSLContext sql() {
        return sql;
    }

    CopyManager copier() throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    /** Empty where Fiducia has never run. */
    Optional<Integer> schemaVersion() {
        if (!names("r").contains(HISTORY)) {
            return Optional.empty();
        }
        return Optional.ofNullable(sql.fetchSingle("select max(version::int) from " + HISTORY + " where success")
                .get(0, Integer.class));
    }

    boolean isEmpty() {
        return names("r").isEmpty();
    }

    List<String> tables() {
        return names("r").stream().filter(name -> !name.equals(HISTORY)).toList();
    }

    /** The table's columns, without the generated ones. */
    List<String> columns(String table) {
        return sql.fetch("""
                select attname::text from pg_attribute
                where attrelid = ?::regclass and attnum > 0 and not attisdropped and attgenerated = '' order by attnum
                """, quoted(table)).getValues(0, String.class);
    }

    Map<String, Long> sequences() {
        return new TreeMap<>(sql.fetch(
                        "select sequencename::text, last_value from pg_sequences where schemaname = current_schema() and last_value is not null")
                .intoMap(row -> row.get(0, String.class), row -> row.get(1, Long.class)));
    }

    List<ForeignKey> foreignKeys() {
        return sql.fetch(
                        "select conrelid::regclass::text, conname::text, pg_get_constraintdef(oid) from pg_constraint where contype = 'f' and connamespace = "
                                + IN_OUR_SCHEMA)
                .map(row ->
                        new ForeignKey(row.get(0, String.class), row.get(1, String.class), row.get(2, String.class)));
    }

    /** The hash of each release, and of each of its files as computed now from the stored bytes. */
    Map<String, String> releaseHashes() {
        if (!tables().contains("release")) {
            return Map.of();
        }
        return new TreeMap<>(sql.fetch("""
                select id::text, sha256 from release
                union all select release_id || '/' || name, encode(sha256(content), 'hex') from release_file
                """).intoMap(row -> row.get(0, String.class), row -> row.get(1, String.class)));
    }

    private List<String> names(String kind) {
        return sql.fetch(
                        "select relname::text from pg_class where relkind::text = ? and relnamespace = " + IN_OUR_SCHEMA
                                + " order by 1",
                        kind)
                .getValues(0, String.class);
    }
}
