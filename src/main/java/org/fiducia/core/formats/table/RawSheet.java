package org.fiducia.core.formats.table;

import java.util.List;

/**
 * The rows of a text file, or of one sheet of a workbook, that are not empty.
 *
 * @param name empty for a text file
 * @param separator what parts the cells of a text file; {@link #WORKBOOK} otherwise
 */
record RawSheet(String name, char separator, List<RawRow> lines) {
    static final char WORKBOOK = 0;
}
