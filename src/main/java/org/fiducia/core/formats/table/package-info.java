/**
 * Reads tables in CSV, TSV, xlsx and xls, in the many forms in which people save them, and writes CSV.
 *
 * <pre>{@code
 * var record = Column.named("record", "record id");
 * var onset = Column.named("q_onset_ms", "qrs onset");
 * var table = Table.read(path, List.of(record, onset)).require(record, onset);
 * for (var row : table.rows()) {
 *     row.millis(onset).ifPresent(time -> onsets.put(row.text(record), time));
 * }
 * table.throwIfProblems();
 * }</pre>
 */
package org.fiducia.core.formats.table;
