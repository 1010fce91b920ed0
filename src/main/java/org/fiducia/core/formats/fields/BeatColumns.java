package org.fiducia.core.formats.fields;

import static java.util.Objects.requireNonNull;
import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.Row;
import org.fiducia.core.formats.table.Table;

/** The columns that tables of beats share, with their accepted headings and the parsing of their cells. */
public final class BeatColumns {
    public static final Column RECORD = Column.named(
            "record",
            "record name",
            "record id",
            "recording",
            "recording id",
            "ecg",
            "ecg id",
            "file",
            "file name",
            "id");
    public static final Column BEAT = Column.named("beat", "beat number", "beat no");
    public static final Column LEAD = Column.named("lead", "measuring lead");
    public static final Column QT = Column.named("qt_ms", "qt interval", "median qt");
    public static final Column RR = Column.named("rr_ms", "rr interval");
    public static final String UNMEASURABLE = "unmeasurable";

    /**
     * The landmarks whose columns version 0.1.0 read. It ignored all other columns, so a table from then may have a column
     * that is named like a later landmark and holds anything. Such a table must still be read.
     */
    public static final Set<Landmark> ALWAYS_READ =
            Set.of(Landmark.P_ONSET, Landmark.P_END, Q_ONSET, Landmark.QRS_END, T_END);

    /** No real QT is shorter than 3 ms or longer than 3 s, so a smaller number must be in seconds. */
    private static final Millis MIN_QT_IN_MILLISECONDS = Millis.of(3);

    /** The first cells of summary rows, which must not be read as beats. */
    private static final Pattern NOT_A_RECORD =
            Pattern.compile("(?i)(grand )?total:?|sum|mean|average|median|sd|```\\w*");

    private static final Set<String> ABSTENTIONS =
            Set.of(UNMEASURABLE, "unmeasureable", "not measurable", "no measurable point");
    private static final Map<Landmark, Column> TIMES = Stream.of(Landmark.values())
            .collect(Collectors.toUnmodifiableMap(
                    landmark -> landmark,
                    landmark -> Column.named(
                            landmark.column(), landmark.otherHeadings().toArray(String[]::new))));

    private BeatColumns() {}

    public static Column time(Landmark landmark) {
        return requireNonNull(TIMES.get(landmark));
    }

    /** The same table without the columns of any landmark but these. The other columns are as in {@link Table#reassigned}. */
    public static Table withOnly(Set<Landmark> landmarks, Table table, Map<String, String> headingByColumn) {
        var headings = new HashMap<>(headingByColumn);
        Stream.of(Landmark.values())
                .filter(landmark -> !landmarks.contains(landmark))
                .forEach(landmark -> headings.put(landmark.column(), ""));
        return table.reassigned(headings);
    }

    /** Empty, with a problem added, where the record or the beat's number is unusable. */
    public static Optional<BeatId> beat(Row row) {
        var record = row.text(RECORD);
        if (record.isEmpty()) {
            row.problem(RECORD, "the record's name is missing");
            return Optional.empty();
        }
        if (NOT_A_RECORD.matcher(record).matches() && row.isMissing(LEAD)) {
            row.problem(
                    RECORD,
                    '"' + record + "\" does not look like a record. Remove the row, or name its lead if it is one");
            return Optional.empty();
        }
        return positiveNumber(row, BEAT).map(beat -> new BeatId(record, beat));
    }

    /** A whole number of at least 1. An empty cell gives 1. */
    public static Optional<Integer> positiveNumber(Row row, Column column) {
        if (row.isMissing(column)) {
            return Optional.of(1);
        }
        var number = row.wholeNumber(column);
        if (number.isPresent() && number.get() < 1) {
            row.problem(column, column + "s are counted from 1, and this is " + number.get());
            return Optional.empty();
        }
        return number;
    }

    /** The lead in its standard spelling; empty if the row names none. */
    public static String lead(Row row) {
        return row.isMissing(LEAD) ? "" : LeadNames.standard(row.text(LEAD));
    }

    public static boolean isUnmeasurable(String cell) {
        return ABSTENTIONS.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Empty for an empty cell and for {@code unmeasurable}; a negative time is a problem. */
    public static Optional<Millis> time(Row row, Heading heading) {
        if (isUnmeasurable(row.text(heading))) {
            return Optional.empty();
        }
        var time = row.millis(heading);
        if (time.isPresent() && time.get().isBefore(Millis.ZERO)) {
            row.problem(heading, "a time cannot be negative, and this is " + time.get() + " ms");
            return Optional.empty();
        }
        return time;
    }

    /** As {@link #time(Row, Heading)}, and 0 means not measured. */
    public static Optional<Millis> interval(Table table, Row row, Column column) {
        return table.heading(column).flatMap(heading -> time(row, heading)).filter(time -> time.nanos() > 0);
    }

    /** The times in a row. If both Q-onset and T-end are 0, the beat was not measured and zeros are left out. */
    public static Map<Landmark, Millis> times(Table table, Row row, Collection<Landmark> landmarks) {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        for (var landmark : landmarks) {
            table.heading(time(landmark))
                    .flatMap(heading -> time(row, heading))
                    .ifPresent(time -> times.put(landmark, time));
        }
        if (bothZero(times)) {
            times.values().removeIf(Millis.ZERO::equals);
        }
        return times;
    }

    public static boolean bothZero(Map<Landmark, Millis> times) {
        return Millis.ZERO.equals(times.get(Q_ONSET)) && Millis.ZERO.equals(times.get(T_END));
    }

    /** Refuses a file in which most QTs make sense only as seconds. */
    public static void refuseSeconds(String source, List<Millis> qts) {
        var tiny =
                qts.stream().filter(qt -> qt.isBefore(MIN_QT_IN_MILLISECONDS)).toList();
        if (2 * tiny.size() > qts.size()) {
            throw new BadInputException(source + ": the times look like seconds (one QT is " + tiny.get(0)
                    + " ms). Give them in milliseconds, or state the unit in the headings, as in q_onset_s.");
        }
    }
}
