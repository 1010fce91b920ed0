package org.fiducia.core.formats.reference;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.Keyed;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.fields.BeatColumns;
import org.fiducia.core.formats.fields.ChallengeFile;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a reference that entries can be scored against. */
final class ReferenceReader {
    private static final Column FLAGS = column(ReferenceColumn.flags());
    private static final List<LandmarkColumns> LANDMARKS =
            Stream.of(Landmark.values()).map(LandmarkColumns::of).toList();
    private static final List<Column> COLUMNS = Stream.concat(
                    Stream.of(
                            BeatColumns.RECORD,
                            BeatColumns.BEAT,
                            BeatColumns.LEAD,
                            BeatColumns.QT,
                            BeatColumns.RR,
                            FLAGS),
                    LANDMARKS.stream().flatMap(LandmarkColumns::all))
            .toList();

    private final String source;
    private final Map<BeatId, Integer> lineByBeat = new HashMap<>();
    private final Map<BeatId, ReferenceRow> rows = new LinkedHashMap<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final List<String> problems = new ArrayList<>();

    private ReferenceReader(String source) {
        this.source = source;
    }

    private record LandmarkColumns(Landmark landmark, Column status, Column spread, Column round, Column weighted) {
        static LandmarkColumns of(Landmark landmark) {
            return new LandmarkColumns(
                    landmark,
                    column(ReferenceColumn.status(landmark)),
                    column(ReferenceColumn.spread(landmark)),
                    column(ReferenceColumn.round(landmark)),
                    column(ReferenceColumn.weighted(landmark)));
        }

        Stream<Column> all() {
            return Stream.of(BeatColumns.time(landmark), status, spread, round, weighted);
        }

        ReferenceValue read(Row row, @Nullable Millis time) {
            var stated = Keyed.find(Status.class, row.text(status));
            if (stated.isEmpty() && !row.isMissing(status)) {
                row.problem(status, "a status is pending, agreed, disputed, adjudicated or unmeasurable");
            }
            var known = stated.orElse(time == null ? Status.UNMEASURABLE : Status.AGREED);
            return new ReferenceValue(
                    known == Status.UNMEASURABLE ? null : time,
                    known,
                    row.millis(spread).orElse(null),
                    row.wholeNumber(round).orElse(null),
                    row.millis(weighted).orElse(null));
        }
    }

    static Reference read(String fileName, byte[] content) {
        var challenge = ChallengeFile.read(fileName, content);
        if (challenge.isEmpty()) {
            var table = Table.read(fileName, content, COLUMNS).require(BeatColumns.RECORD);
            return ofTable(table);
        }
        var reader = new ReferenceReader(fileName);
        for (var line : challenge.get()) {
            reader.add(
                    line.line(),
                    new ReferenceRow(
                            reader.withFirstSpelling(new BeatId(line.record(), 1)),
                            "",
                            Map.of(),
                            line.qt(),
                            null,
                            Set.of()));
        }
        return reader.finish(List.of());
    }

    /**
     * In a table from elsewhere, a faulty column of a landmark that was added after version 0.1.0 is ignored. Fiducia's own
     * references have a status beside each landmark, and are refused for any fault.
     */
    private static Reference ofTable(Table table) {
        try {
            return new ReferenceReader(table.source()).read(table);
        } catch (BadInputException refused) {
            var required = EnumSet.copyOf(BeatColumns.ALWAYS_READ);
            LANDMARKS.stream()
                    .filter(columns -> table.has(columns.status()))
                    .forEach(columns -> required.add(columns.landmark()));
            return new ReferenceReader(table.source()).read(BeatColumns.withOnly(required, table, Map.of()));
        }
    }

    private Reference read(Table table) {
        if (!table.has(BeatColumns.QT)) {
            table.require(BeatColumns.time(Q_ONSET), BeatColumns.time(T_END));
        }
        var present = LANDMARKS.stream()
                .filter(each -> table.has(BeatColumns.time(each.landmark())))
                .toList();
        var landmarks = present.stream().map(LandmarkColumns::landmark).toList();
        for (var row : table.rows()) {
            var times = BeatColumns.times(table, row, landmarks);
            var values = new EnumMap<Landmark, ReferenceValue>(Landmark.class);
            present.forEach(each -> values.put(each.landmark(), each.read(row, times.get(each.landmark()))));
            var flags = flags(row);
            if (!flags.contains(ReferenceFlag.OUT_OF_ORDER)) {
                LandmarkOrder.problem(times).ifPresent(row::problem);
            }
            var qt = qt(table, row, values);
            var rr = BeatColumns.interval(table, row, BeatColumns.RR).orElse(null);
            BeatColumns.beat(row)
                    .ifPresent(id -> add(
                            row.line(),
                            new ReferenceRow(withFirstSpelling(id), BeatColumns.lead(row), values, qt, rr, flags)));
        }
        problems.addAll(0, table.problems());
        return finish(landmarks);
    }

    /** The QT: the difference of the two times if the row has both, and otherwise its QT column. */
    private static @Nullable Millis qt(Table table, Row row, Map<Landmark, ReferenceValue> values) {
        var onset = Optional.ofNullable(values.get(Q_ONSET))
                .map(ReferenceValue::time)
                .orElse(null);
        var end =
                Optional.ofNullable(values.get(T_END)).map(ReferenceValue::time).orElse(null);
        if (onset != null && end != null) {
            return onset.isBefore(end) ? end.minus(onset) : null;
        }
        return BeatColumns.interval(table, row, BeatColumns.QT).orElse(null);
    }

    /** Unknown flags are ignored. They may come from another program, or from a later Fiducia. */
    private static Set<ReferenceFlag> flags(Row row) {
        return Stream.of(row.text(FLAGS).split(" ", -1))
                .flatMap(word -> Keyed.find(ReferenceFlag.class, word).stream())
                .collect(Collectors.toSet());
    }

    private BeatId withFirstSpelling(BeatId id) {
        return new BeatId(spellings.computeIfAbsent(RecordNames.key(id.record()), unused -> id.record()), id.beat());
    }

    private void add(int line, ReferenceRow row) {
        var earlier = rows.putIfAbsent(row.id(), row);
        lineByBeat.putIfAbsent(row.id(), line);
        if (earlier != null && !earlier.equals(row)) {
            problems.add(source + ", row " + line + ": " + row.id() + " is also in row " + lineByBeat.get(row.id())
                    + ", with other values. Several beats of one record need a beat column.");
        }
    }

    private Reference finish(List<Landmark> landmarks) {
        var pending =
                rows.values().stream().filter(row -> row.has(Status.PENDING)).toList();
        if (!pending.isEmpty()) {
            problems.add(source + ": " + pending.size() + (pending.size() == 1 ? " row is" : " rows are")
                    + " still pending, beginning with row "
                    + lineByBeat.get(pending.get(0).id())
                    + ". Finish the rounds first; consensus with --rounds 1 closes a table of one round.");
        }
        if (rows.isEmpty() && problems.isEmpty()) {
            problems.add(source + ": the reference has no rows.");
        }
        BadInputException.throwIfAny(problems);
        BeatColumns.refuseSeconds(
                source,
                rows.values().stream()
                        .map(ReferenceRow::qt)
                        .filter(Objects::nonNull)
                        .toList());
        return new Reference(landmarks, List.copyOf(rows.values()));
    }

    private static Column column(ReferenceColumn column) {
        return Column.named(column.name());
    }
}
