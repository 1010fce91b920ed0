package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.scoring.NoteList;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;
import org.fiducia.core.stats.Patients;

/**
 * What is known of records, such as their diagnosis, device, site or patient. Each value of a column is a group.
 *
 * @param columns by column, each record's value; a record with an empty cell is left out
 */
public record RecordGroups(SortedMap<String, Map<String, String>> columns) {
    public static final RecordGroups NONE = new RecordGroups(new TreeMap<>());

    /** The group of the records that have no value in a column. */
    public static final String UNKNOWN = "unknown";

    private static final Column RECORD = BeatColumns.RECORD;
    private static final Pattern PATIENT = Pattern.compile("(?i)(patient|subject)[-_ .]?(id|no|number)?");
    private static final int MAX_COLUMNS = 50;

    public RecordGroups {
        columns = Collections.unmodifiableSortedMap(new TreeMap<>(columns));
    }

    /**
     * Reads a table of records' names and any further columns.
     *
     * @param records the names to which its rows are matched, as an entry's are
     * @param notes receives a sentence on rows that match none of them, and on records without a row
     */
    public static RecordGroups read(
            String fileName, byte[] content, Collection<String> records, Consumer<String> notes) {
        var table = Table.read(fileName, content, List.of(RECORD)).require(RECORD);
        var headings = groupHeadings(table);
        var names = new RecordNames(records);
        var rowByRecord = new HashMap<String, Row>();
        var skipped = new NoteList();
        for (var row : table.rows()) {
            var record = names.find(row.text(RECORD)).orElse(null);
            var earlier = record == null ? null : rowByRecord.putIfAbsent(record, row);
            if (row.text(RECORD).isEmpty()) {
                row.problem(RECORD, "the record's name is missing");
            } else if (record == null) {
                skipped.add("Rows of " + fileName + " that name no single record were skipped", row.text(RECORD));
            } else if (earlier != null
                    && headings.stream()
                            .anyMatch(heading -> !earlier.text(heading).equals(row.text(heading)))) {
                row.problem(record + " is also in row " + earlier.line() + ", with other values");
            }
        }
        if (rowByRecord.isEmpty()) {
            table.problem(
                    table.rows().isEmpty()
                            ? "it has no rows"
                            : "none of its records is known; "
                                    + names.whyNotFound(table.rows().get(0).text(RECORD)));
        }
        table.throwIfProblems();
        skipped.addAll(
                "Records without a row in " + fileName + " are in the group \"" + UNKNOWN + "\"",
                records.stream()
                        .filter(record -> !rowByRecord.containsKey(record))
                        .toList());
        var columns = new TreeMap<String, Map<String, String>>();
        headings.forEach(heading -> columns.put(heading.text(), values(heading, rowByRecord, skipped)));
        skipped.sentences().forEach(notes);
        return new RecordGroups(columns);
    }

    /** Whether a column of this name says whose record it is: {@code patient}, {@code subject_id} and the like. */
    public static boolean namesPatients(String column) {
        return PATIENT.matcher(column).matches();
    }

    public Patients patients() {
        return columns.entrySet().stream()
                .filter(column -> namesPatients(column.getKey()))
                .findFirst()
                .map(column -> new Patients(column.getValue()))
                .orElse(Patients.UNLISTED);
    }

    /** The table that {@link #read} reads, with a row for each of the records. */
    public byte[] csv(Collection<String> records) {
        return CsvOutput.bytes(
                Stream.concat(Stream.of(RECORD.name()), columns.keySet().stream())
                        .toList(),
                records.stream()
                        .map(record -> Stream.concat(
                                        Stream.of(record),
                                        columns.values().stream().map(values -> values.getOrDefault(record, "")))
                                .toList())
                        .toList());
    }

    /** A column without a heading holds row numbers, or nothing. */
    private static List<Heading> groupHeadings(Table table) {
        var record = table.heading(RECORD).orElseThrow();
        var headings = table.headings().stream()
                .filter(heading -> !heading.equals(record) && !heading.text().isEmpty())
                .toList();
        var seen = new HashSet<String>();
        for (var heading : headings) {
            if (BeatGroups.BUILT_IN.contains(heading.text())) {
                table.problem("the groups " + heading.text() + " are always given; rename that column");
            } else if (!seen.add(heading.text())) {
                table.problem("two columns are named \"" + heading.text() + "\"; rename or remove one");
            }
        }
        if (headings.isEmpty() || headings.size() > MAX_COLUMNS) {
            table.problem("it needs from 1 to " + MAX_COLUMNS
                    + " columns beside the record's, such as diagnosis, device or patient");
        } else if (seen.stream().filter(RecordGroups::namesPatients).count() > 1) {
            table.problem("two columns name the patient; rename or remove one");
        }
        return headings;
    }

    private static Map<String, String> values(Heading heading, Map<String, Row> rowByRecord, NoteList notes) {
        var values = new TreeMap<String, String>();
        rowByRecord.forEach((record, row) -> {
            if (!row.isMissing(heading)) {
                // A no-break space or a full-width digit would otherwise split a group in two that look alike.
                values.put(
                        record,
                        Normalizer.normalize(row.text(heading), Normalizer.Form.NFKC)
                                .replaceAll("\\s+", " "));
            }
        });
        new TreeSet<>(values.values())
                .stream().collect(groupingBy(RecordNames::key, TreeMap::new, toList())).values().stream()
                        .filter(spellings -> spellings.size() > 1)
                        .forEach(spellings -> notes.add(
                                "Values of " + heading.text() + " that differ only in case are separate groups",
                                String.join(" and ", spellings)));
        return values;
    }
}
