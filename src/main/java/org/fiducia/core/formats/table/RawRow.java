package org.fiducia.core.formats.table;

import java.util.List;

/** A row of a file with cleaned cells. It may be a title, the header or data. */
record RawRow(int number, List<String> cells) {
    String cell(int index) {
        return index < cells.size() ? cells.get(index) : "";
    }

    int filledCells() {
        int filled = 0;
        for (var cell : cells) {
            filled += cell.isEmpty() ? 0 : 1;
        }
        return filled;
    }
}
