package org.fiducia.core.formats.marks;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.delphi.Rulings;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.fields.ChallengeFile;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.formats.table.Table;

/**
 * Referees' marks as read from a long or a wide table.
 *
 * @param source the file's name, for messages
 * @param rows one for each beat, referee and round, in the file's order; each name has one spelling
 */
public record MarksTable(String source, List<MarksRow> rows) {
    /** The protocol's measuring lead, for a table that names none. */
    private static final String DEFAULT_LEAD = "II";

    public MarksTable {
        rows = List.copyOf(rows);
    }

    /** Refuses a faulty table with every problem, each naming its row. */
    public static MarksTable read(String fileName, byte[] content) {
        return read(fileName, content, Map.of());
    }

    /**
     * Reads with headings that a person chose for some of {@link #columns()}. An empty heading means that the column is
     * absent.
     */
    public static MarksTable read(String fileName, byte[] content, Map<String, String> headingByColumn) {
        return read(fileName, content, headingByColumn, Set.of(Landmark.values()));
    }

    /**
     * Reads the table for a study. A column of a landmark that was added after version 0.1.0 is ignored unless the study
     * marks that landmark, whatever the column holds.
     */
    public static MarksTable read(
            String fileName, byte[] content, Map<String, String> headingByColumn, Protocol protocol) {
        return read(fileName, content, headingByColumn, landmarksRead(protocol));
    }

    private static Set<Landmark> landmarksRead(Protocol protocol) {
        var landmarks = EnumSet.copyOf(BeatColumns.ALWAYS_READ);
        landmarks.addAll(protocol.landmarks());
        return landmarks;
    }

    private static MarksTable read(
            String fileName, byte[] content, Map<String, String> headingByColumn, Set<Landmark> landmarks) {
        var form = ChallengeFile.read(fileName, content);
        if (form.isPresent()) {
            return checked(
                    fileName, formRows(form.get(), ChallengeFile.author(content).orElse(fileName)), List.of());
        }
        var found = Table.read(fileName, content, MarksReader.COLUMNS);
        boolean asFound = headingByColumn.isEmpty()
                && Stream.of(Landmark.values())
                        .allMatch(landmark -> landmarks.contains(landmark) || !found.has(BeatColumns.time(landmark)));
        var table = asFound ? found : BeatColumns.withOnly(landmarks, found, headingByColumn);
        var given = MarksReader.rows(table, landmarks);
        return checked(table.source(), given, table.problems());
    }

    /** A Challenge 2006 entry form is one referee's round 1, on the records that it measures. */
    private static List<MarksRow> formRows(List<ChallengeFile.RecordQt> lines, String referee) {
        return lines.stream()
                .filter(line -> !line.times().isEmpty())
                .map(line -> {
                    var marks = new TreeMap<>(line.times())
                            .entrySet().stream()
                                    .map(time -> Mark.at(referee, time.getKey(), 1, time.getValue()))
                                    .toList();
                    return new MarksRow(line.line(), new BeatId(line.record(), 1), referee, 1, "", null, marks);
                })
                .toList();
    }

    private static MarksTable checked(String source, List<MarksRow> given, List<String> found) {
        var problems = new ArrayList<>(found);
        var rows = RowMerger.merge(source, given, problems);
        BadInputException.throwIfAny(problems.stream().distinct().toList());
        if (rows.isEmpty()) {
            throw new BadInputException(source + ": there are headings, but no marks under them.");
        }
        BeatColumns.refuseSeconds(
                source, rows.stream().flatMap(row -> qt(row).stream()).toList());
        return new MarksTable(source, rows);
    }

    /** The columns of the long table, for {@link Table#read} where a person is to choose among a file's headings. */
    public static List<Column> columns() {
        return MarksReader.COLUMNS;
    }

    /** The columns that a person may choose in this table. A wide table's columns of times are not among them. */
    public static List<Column> columnsOf(Table table) {
        boolean wide = !table.has(MarksReader.REFEREE)
                && !WideColumns.find(table, Set.of(Landmark.values())).isEmpty();
        return wide
                ? List.of(BeatColumns.RECORD, BeatColumns.BEAT, MarksReader.ROUND, BeatColumns.LEAD, BeatColumns.RR)
                : columns();
    }

    /**
     * Writes the long table, sorted by record, beat, round and referee. A first mark that is still owed is an empty
     * cell.
     */
    public static byte[] csv(Collection<BeatMarks> beats) {
        var out = new ByteArrayOutputStream();
        writeCsv(beats, out);
        return out.toByteArray();
    }

    /** As {@link #csv}; it closes the stream. */
    public static void writeCsv(Collection<BeatMarks> beats, OutputStream out) {
        var layout = MarksLayout.of(beats);
        try (var csv = new CsvOutput(out, layout.headings())) {
            layout.rows(beats).forEachOrdered(csv::row);
        }
    }

    /** The beats, sorted by record and number. A beat's panel is the referees who have a round-1 row for it. */
    public List<BeatMarks> beats() {
        var beats = new ArrayList<BeatMarks>();
        var problems = new ArrayList<String>();
        byBeat().forEach((id, own) -> {
            var panel = own.stream()
                    .filter(row -> row.round() == 1)
                    .map(MarksRow::referee)
                    .toList();
            own.stream()
                    .filter(row -> !panel.contains(row.referee()))
                    .forEach(row -> problems.add(source + ", row " + row.line() + ": referee " + row.referee()
                            + " marks " + id + " in round " + row.round() + ", but has no round-1 row for it."));
            var lead = own.stream()
                    .map(MarksRow::lead)
                    .filter(name -> !name.isEmpty())
                    .findFirst();
            var rr = own.stream().map(MarksRow::rr).filter(Objects::nonNull).findFirst();
            var marks = own.stream().flatMap(row -> row.marks().stream()).toList();
            beats.add(new BeatMarks(id, lead.orElse(DEFAULT_LEAD), rr.orElse(null), panel, marks));
        });
        BadInputException.throwIfAny(problems);
        return beats;
    }

    /**
     * Runs the rounds. What the engine refuses is reported with the file's name and the row. Marks of a landmark that was
     * added after version 0.1.0 are ignored unless the settings have that landmark.
     */
    public Consensus consensus(SettingsFile settings) {
        var beats = withOnly(landmarksRead(settings.protocol())).beats();
        var rulings = settings.rulingsFor(beats);
        try {
            return Consensus.of(settings.protocol(), beats, rulings);
        } catch (BadInputException refused) {
            var byBeat = byBeat();
            throw new BadInputException(beats.stream()
                    .flatMap(beat -> problems(settings.protocol(), beat, rulings.getOrDefault(beat.id(), Rulings.NONE))
                            .map(problem -> located(problem, byBeat.getOrDefault(beat.id(), List.of()))))
                    .toList());
        }
    }

    private MarksTable withOnly(Set<Landmark> landmarks) {
        return new MarksTable(
                source, rows.stream().map(row -> row.withOnly(landmarks)).toList());
    }

    private static Stream<String> problems(Protocol protocol, BeatMarks beat, Rulings rulings) {
        try {
            Consensus.of(protocol, List.of(beat), Map.of(beat.id(), rulings));
            return Stream.of();
        } catch (BadInputException refused) {
            return refused.problems().stream();
        }
    }

    private String located(String problem, List<MarksRow> rowsOfBeat) {
        var place = rowsOfBeat.stream()
                .filter(row -> problem.contains("referee " + row.referee() + " in round " + row.round()))
                .findFirst()
                .map(row -> ", row " + row.line());
        return source + place.orElse("") + ": " + problem;
    }

    private Map<BeatId, List<MarksRow>> byBeat() {
        return rows.stream().collect(Collectors.groupingBy(MarksRow::beat, TreeMap::new, Collectors.toList()));
    }

    private static Optional<Millis> qt(MarksRow row) {
        return row.mark(Q_ONSET)
                .map(Mark::time)
                .flatMap(onset -> row.mark(T_END).map(Mark::time).map(end -> end.minus(onset)));
    }
}
