package org.fiducia.platform.database;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.JSONB;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.util.ByteStreamWriter;

/** Inserts many rows by PostgreSQL's COPY, in the order in which they are added and in the caller's transaction. */
public final class BulkInsert {
    private static final int BUFFER_CHARACTERS = 1 << 20;

    /** After so many rows, a plan made from the table's old statistics could take hours in place of a second. */
    private static final int ROWS_THAT_OUTDATE_STATISTICS = 5_000;

    private final DSLContext sql;
    private final Table<?> table;
    private final String statement;
    private final StringBuilder rows = new StringBuilder();
    private int added;

    public BulkInsert(DSLContext sql, Table<?> table, Field<?>... fields) {
        this.sql = sql;
        this.table = table;
        var columns = Arrays.stream(fields)
                .map(field -> sql.render(field.getUnqualifiedName()))
                .collect(joining(", "));
        statement = "copy " + sql.render(table) + " (" + columns + ") from stdin (format csv)";
    }

    /** Each value is null, an array of texts, or something that PostgreSQL reads from its {@code toString()}. */
    public void add(@Nullable Object... values) {
        for (int column = 0; column < values.length; column++) {
            var value = values[column];
            if (value instanceof Number || value instanceof Boolean) {
                rows.append(value);
            } else if (value != null) {
                rows.append('"').append(text(value).replace("\"", "\"\"")).append('"');
            }
            rows.append(column + 1 < values.length ? ',' : '\n');
        }
        added++;
        if (rows.length() >= BUFFER_CHARACTERS) {
            send();
        }
    }

    /** Must be called after the last row. */
    public void flush() {
        send();
        if (added >= ROWS_THAT_OUTDATE_STATISTICS) {
            sql.execute("analyze (skip_locked) {0}", table);
        }
    }

    private void send() {
        if (!rows.isEmpty()) {
            // Given characters, the driver encodes them in blocks, and can cut an emoji in two.
            var bytes = ByteStreamWriter.of(ByteBuffer.wrap(rows.toString().getBytes(StandardCharsets.UTF_8)));
            sql.connection(connection ->
                    connection.unwrap(PGConnection.class).getCopyAPI().copyIn(statement, bytes));
            rows.setLength(0);
        }
    }

    private static String text(Object value) {
        if (value instanceof String[] texts) {
            return Arrays.stream(texts)
                    .map(text -> '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                    .collect(joining(",", "{", "}"));
        }
        return value instanceof JSONB json ? json.data() : value.toString();
    }
}
