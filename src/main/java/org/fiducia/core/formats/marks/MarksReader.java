package org.fiducia.core.formats.marks;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;

/** Converts the lines of a long or a wide table to rows of marks, and validates each row by itself. */
final class MarksReader {
    static final Column REFEREE = Column.named(
            "referee", "referee name", "referee id", "reader", "rater", "observer", "annotator", "cardiologist");
    static final Column ROUND = Column.named("round", "round number");
    static final Column GROUP_T_END = Column.named("group_t_end");
    static final List<Column> COLUMNS = Stream.concat(
                    Stream.of(BeatColumns.RECORD, BeatColumns.BEAT, REFEREE, ROUND, BeatColumns.LEAD),
                    Stream.concat(
                            Stream.of(Landmark.values()).map(BeatColumns::time),
                            Stream.of(GROUP_T_END, BeatColumns.RR)))
            .toList();

    /** Includes the words that spreadsheets write for "true" in other languages. */
    private static final Set<String> YES =
            Set.of("true", "t", "yes", "y", "1", "1.0", "x", "wahr", "vrai", "verdadero", "ja");

    private static final Set<String> NO =
            Set.of("false", "f", "no", "n", "0", "0.0", "falsch", "faux", "falso", "nein");

    private final Table table;
    private final Map<String, String> recordSpellings = new HashMap<>();
    private final Map<String, String> refereeSpellings = new HashMap<>();
    private final List<MarksRow> rows = new ArrayList<>();

    private MarksReader(Table table) {
        this.table = table;
    }

    /** Problems are added to the table. */
    static List<MarksRow> rows(Table table, Set<Landmark> landmarks) {
        var reader = new MarksReader(table);
        var wide = table.has(REFEREE) ? Map.<String, Map<Landmark, Heading>>of() : WideColumns.find(table, landmarks);
        table.require(BeatColumns.RECORD);
        table.rows().forEach(reader::recordSpellingsOf);
        if (wide.isEmpty()) {
            reader.readLong();
        } else {
            table.rows().forEach(row -> wide.forEach((referee, columns) -> reader.read(row, referee, columns)));
        }
        return reader.rows;
    }

    /** Keeps the alphabetically first spelling of each name, so that the order of the rows does not matter. */
    private void recordSpellingsOf(Row row) {
        var record = row.text(BeatColumns.RECORD);
        recordSpellings.merge(RecordNames.key(record), record, MarksReader::firstAlphabetically);
        var referee = row.text(REFEREE);
        refereeSpellings.merge(referee.toLowerCase(Locale.ROOT), referee, MarksReader::firstAlphabetically);
    }

    private static String firstAlphabetically(String one, String other) {
        return one.compareTo(other) <= 0 ? one : other;
    }

    private void readLong() {
        var columns = new EnumMap<Landmark, Heading>(Landmark.class);
        for (var landmark : Landmark.values()) {
            table.heading(BeatColumns.time(landmark)).ifPresent(heading -> columns.put(landmark, heading));
        }
        boolean onlyRemarks = table.has(ROUND)
                && table.rows().stream().allMatch(row -> row.wholeNumber(ROUND).orElse(1) > 1);
        if (onlyRemarks && !columns.isEmpty()) {
            table.require(REFEREE);
        } else {
            table.require(REFEREE, BeatColumns.time(Q_ONSET), BeatColumns.time(T_END));
        }
        for (var row : table.rows()) {
            var referee = row.text(REFEREE);
            if (referee.isEmpty()) {
                row.problem(REFEREE, "the referee's name is missing");
            } else {
                read(row, refereeSpellings.getOrDefault(referee.toLowerCase(Locale.ROOT), referee), columns);
            }
        }
    }

    private void read(Row row, String referee, Map<Landmark, Heading> columns) {
        var beat = BeatColumns.beat(row);
        var round = round(row);
        var marks = marks(row, referee, round.orElse(1), columns);
        var rr = BeatColumns.interval(table, row, BeatColumns.RR).orElse(null);
        if (beat.isPresent() && round.isPresent() && (round.get() == 1 || !marks.isEmpty())) {
            var record = beat.get().record();
            var id = new BeatId(
                    recordSpellings.getOrDefault(RecordNames.key(record), record),
                    beat.get().beat());
            rows.add(new MarksRow(row.line(), id, referee, round.get(), BeatColumns.lead(row), rr, marks));
        }
    }

    private static Optional<Integer> round(Row row) {
        var round = BeatColumns.positiveNumber(row, ROUND);
        if (round.orElse(1) > Protocol.PROGRAM_ROUND) {
            row.problem(ROUND, "there is no round " + round.orElseThrow() + "; the last is " + Protocol.PROGRAM_ROUND);
            return Optional.empty();
        }
        return round;
    }

    private static List<Mark> marks(Row row, String referee, int round, Map<Landmark, Heading> columns) {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        var abstained = EnumSet.noneOf(Landmark.class);
        columns.forEach((landmark, heading) -> {
            BeatColumns.time(row, heading).ifPresent(time -> times.put(landmark, time));
            if (BeatColumns.isUnmeasurable(row.text(heading))) {
                abstained.add(landmark);
            }
        });
        if (BeatColumns.bothZero(times)) {
            times.keySet().stream()
                    .filter(landmark -> Millis.ZERO.equals(times.get(landmark)))
                    .forEach(abstained::add);
            times.keySet().removeAll(abstained);
        }
        LandmarkOrder.problem(times).ifPresent(problem -> row.problem("for referee " + referee + ", " + problem));
        boolean group = isGroupTEnd(row);
        return columns.keySet().stream()
                .filter(landmark -> times.containsKey(landmark) || abstained.contains(landmark))
                .map(landmark -> new Mark(referee, landmark, round, times.get(landmark), group))
                .toList();
    }

    private static boolean isGroupTEnd(Row row) {
        if (row.isMissing(GROUP_T_END)) {
            return false;
        }
        var word = row.text(GROUP_T_END).toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            row.problem(GROUP_T_END, "this must be true, false or empty");
        }
        return YES.contains(word);
    }
}
