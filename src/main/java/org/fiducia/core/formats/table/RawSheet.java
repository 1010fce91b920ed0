package org.fiducia.core.formats.table;

import java.util.List;

/**
 * The non-empty rows of a text file, or of one sheet of a workbook.
 *
 * @param name empty for a text file
 * @param separator the character that separates the cells of a text file; {@link #WORKBOOK} otherwise
 */
record RawSheet(String name, char separator, List<RawRow> lines) {
    static final char WORKBOOK = 0;
}
