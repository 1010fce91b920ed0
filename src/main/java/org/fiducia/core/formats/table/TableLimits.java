package org.fiducia.core.formats.table;

import java.util.Locale;
import org.fiducia.core.BadInputException;

/** The size limits of a table. An instance counts the rows and cells of one file while it is read. */
public final class TableLimits {
    public static final int MOST_BYTES = 100 << 20;
    public static final int MOST_ROWS = 1_100_000;
    public static final int MOST_COLUMNS = 2_000;
    public static final int MOST_CELLS = 12_000_000;
    static final long MAX_UNPACKED_BYTES = 500 << 20;

    private final String fileName;
    private int rows;
    private int cells;

    TableLimits(String fileName) {
        this.fileName = fileName;
    }

    static void checkSize(String fileName, long bytes) {
        new TableLimits(fileName).check(Math.floorDiv(bytes - 1, 1 << 20) + 1, MOST_BYTES >> 20, "MB");
    }

    void checkWidth(int columns) {
        check(columns, MOST_COLUMNS, "columns");
    }

    void countRow(int columns) {
        checkWidth(columns);
        rows++;
        cells += columns;
        check(rows, MOST_ROWS, "rows");
        check(cells, MOST_CELLS, "cells");
    }

    void countCell() {
        cells++;
        check(cells, MOST_CELLS, "cells");
    }

    private void check(long amount, int most, String what) {
        if (amount > most) {
            throw new BadInputException(
                    String.format(Locale.ROOT, "%s: a table can have at most %,d %s.", fileName, most, what));
        }
    }
}
