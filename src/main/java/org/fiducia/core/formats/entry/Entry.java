package org.fiducia.core.formats.entry;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.fields.ChallengeFile;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm's measurements.
 *
 * @param source the file's name, for messages
 * @param notes sentences for its author on how it was read
 */
public record Entry(String source, List<EntryRow> rows, List<String> notes) {
    private static final List<Landmark> OPTIONAL_LANDMARKS =
            Stream.of(Landmark.values()).filter(Landmark::isOptional).toList();

    private static final List<Column> COLUMNS = Stream.of(
                    Stream.of(BeatColumns.RECORD, BeatColumns.BEAT, BeatColumns.LEAD),
                    Stream.of(BeatColumns.time(Q_ONSET), BeatColumns.time(T_END), BeatColumns.QT),
                    OPTIONAL_LANDMARKS.stream().map(BeatColumns::time),
                    Stream.of(BeatColumns.RR))
            .flatMap(columns -> columns)
            .toList();

    /** Q-onset, T-end and QT may each be rounded to a millisecond, so they may disagree by this much. */
    private static final double ROUNDING_MS = 1.5;

    public Entry {
        rows = List.copyOf(rows);
        notes = List.copyOf(notes);
    }

    /**
     * Reads a table with a record and either a QT or a Q-onset and a T-end, or the Challenge 2006 entry form, of which
     * only the QTs are kept.
     *
     * @throws BadInputException with every problem, each naming its row
     */
    public static Entry read(String fileName, byte[] content) {
        return read(fileName, content, Map.of());
    }

    /** The columns that are looked for, for {@link Table#read} where a person is to choose among a file's headings. */
    public static List<Column> columns() {
        return COLUMNS;
    }

    /**
     * Reads with headings that a person chose for some of {@link #columns()}. An empty heading means that the column is
     * absent.
     */
    public static Entry read(String fileName, byte[] content, Map<String, String> headingByColumn) {
        var entry = ChallengeFile.read(fileName, content)
                .map(lines -> lines.stream()
                        .map(line -> EntryRow.ofQt(line.line(), line.record(), "", line.qt()))
                        .toList())
                .map(rows -> new Entry(fileName, rows, List.of()))
                .orElseGet(() -> read(Table.read(fileName, content, COLUMNS), headingByColumn));
        if (entry.rows.isEmpty()) {
            throw new BadInputException(entry.source + ": the entry has no rows.");
        }
        BeatColumns.refuseSeconds(
                entry.source,
                entry.rows.stream().map(EntryRow::qt).filter(Objects::nonNull).toList());
        return entry;
    }

    /** Whether any row has a Q-onset, and not only a QT. */
    public boolean hasOnsets() {
        return rows.stream().anyMatch(row -> row.qOnset() != null);
    }

    /** A faulty column of a landmark that was added after version 0.1.0 is left out, with a note. */
    private static Entry read(Table table, Map<String, String> headingByColumn) {
        try {
            return read(table.reassigned(headingByColumn));
        } catch (BadInputException refused) {
            var rest = read(BeatColumns.withOnly(BeatColumns.ALWAYS_READ, table, headingByColumn));
            var notes = new ArrayList<>(rest.notes);
            notes.add("A column could not be read, and was not scored. "
                    + refused.problems().get(0));
            return new Entry(rest.source, rest.rows, notes);
        }
    }

    private static Entry read(Table table) {
        table.require(BeatColumns.RECORD);
        if (!table.has(BeatColumns.QT)) {
            table.require(BeatColumns.time(Q_ONSET), BeatColumns.time(T_END));
        }
        var rows = new ArrayList<EntryRow>();
        var inconsistent = new ArrayList<Integer>();
        for (var row : table.rows()) {
            var stated = BeatColumns.interval(table, row, BeatColumns.QT).orElse(null);
            var read = row(table, row, stated);
            if (stated != null
                    && read.qt() != null
                    && Math.abs(read.qt().minus(stated).toDouble()) > ROUNDING_MS) {
                inconsistent.add(row.line());
            }
            rows.add(read);
        }
        table.throwIfProblems();
        var notes = inconsistent.stream()
                .limit(1)
                .map(first -> "qt_ms is not t_end_ms minus q_onset_ms in " + inconsistent.size()
                        + " of the rows, beginning with row " + first
                        + ". The difference of the two times was scored.");
        return new Entry(table.source(), rows, notes.toList());
    }

    private static EntryRow row(Table table, Row row, @Nullable Millis statedQt) {
        if (row.text(BeatColumns.RECORD).isEmpty()) {
            row.problem(BeatColumns.RECORD, "the record's name is missing");
        }
        var times = BeatColumns.times(table, row, List.of(Q_ONSET, T_END));
        LandmarkOrder.problem(times).ifPresent(row::problem);
        var onset = times.get(Q_ONSET);
        var end = times.get(T_END);
        var others = BeatColumns.times(table, row, OPTIONAL_LANDMARKS);
        others.values().removeIf(Millis.ZERO::equals);
        return new EntryRow(
                row.line(),
                row.text(BeatColumns.RECORD),
                row.wholeNumber(BeatColumns.BEAT).orElse(null),
                BeatColumns.lead(row),
                onset,
                end,
                onset != null && end != null ? end.minus(onset) : statedQt,
                others,
                BeatColumns.interval(table, row, BeatColumns.RR).orElse(null));
    }
}
