package org.fiducia.platform.database;

import java.util.ArrayList;
import java.util.List;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jspecify.annotations.Nullable;

/** Inserts many rows in few round trips, in the order in which they are added. */
public final class BulkInsert {
    private static final int ROWS_AT_ONCE = 5_000;

    private final DSLContext sql;
    private final Table<?> table;
    private final List<Field<?>> fields;
    private final List<Object[]> rows = new ArrayList<>();

    public BulkInsert(DSLContext sql, Table<?> table, Field<?>... fields) {
        this.sql = sql;
        this.table = table;
        this.fields = List.of(fields);
    }

    public void add(@Nullable Object... values) {
        rows.add(values);
        if (rows.size() == ROWS_AT_ONCE) {
            flush();
        }
    }

    /** Must be called after the last row. */
    public void flush() {
        if (!rows.isEmpty()) {
            sql.batch(sql.insertInto(table, fields).values(new Object[fields.size()]))
                    .bind(rows.toArray(Object[][]::new))
                    .execute();
            rows.clear();
        }
    }
}
