package org.fiducia.core.paper.layout;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.LeadNames;

/**
 * How the leads are arranged on a page. It is written as rows by columns, as in {@code 3x4}, {@code 3x4+1}, {@code
 * 6x2+1-cabrera} or {@code 3x5}, or as {@code strips} or {@code continued}.
 *
 * @param rhythmStrips rows at the bottom that hold one lead for the whole time
 * @param cabrera whether the limb leads come as aVL, I, -aVR, II, aVF, III
 * @param rows without the rhythm strips; 0 for any number
 */
public record Layout(Format format, int rhythmStrips, boolean cabrera, int rows, int columns) {
    /** The twelve leads, with three right-sided and three posterior ones. */
    public static final int MOST_LEADS = 18;

    private static final Pattern ROWS_BY_COLUMNS = Pattern.compile("([1-9]\\d?)x([1-6])");

    public static final int MOST_RHYTHM_STRIPS = 3;
    public static final Layout USUAL = new Layout(Format.THREE_BY_FOUR, 1, false);

    private static final Pattern WRITTEN = Pattern.compile("(\\w+)(?:\\+(\\d))?([- ]cabrera)?");
    private static final List<String> CABRERA = List.of("aVL", "I", "aVR", "II", "aVF", "III");

    /** Rows by columns. */
    public enum Format {
        THREE_BY_FOUR("3x4", 3, 4),
        SIX_BY_TWO("6x2", 6, 2),
        /** The limb leads on one page and the chest leads on another. */
        SIX_BY_ONE("6x1", 6, 1),
        TWELVE_BY_ONE("12x1", 12, 1),
        /** Any number of rows, each one lead. */
        STRIPS("strips", 0, 1),
        /** One lead whose rows continue one another, as in the report of a watch. */
        CONTINUED("continued", 0, 1),
        /** Other numbers of rows and columns, which the layout itself has. */
        OTHER("", 0, 1);

        private final String written;
        private final int rows;
        private final int columns;

        Format(String written, int rows, int columns) {
            this.written = written;
            this.rows = rows;
            this.columns = columns;
        }

        /** Returns the number of rows, without the rhythm strips. */
        public int rows() {
            return rows;
        }

        public int columns() {
            return columns;
        }
    }

    public Layout {
        if (rhythmStrips < 0 || rhythmStrips > MOST_RHYTHM_STRIPS || (rhythmStrips > 0 && columns == 1)) {
            throw new BadInputException(
                    "Only layouts of several columns have rhythm strips, and at most " + MOST_RHYTHM_STRIPS + ".");
        }
        if (format == Format.OTHER
                ? rows < 1 || columns < 1 || rows * columns > MOST_LEADS
                : rows != format.rows || columns != format.columns) {
            throw new BadInputException(rows + "x" + columns + " is not a layout of "
                    + (format == Format.OTHER
                            ? "1 to " + MOST_LEADS + " leads."
                            : "the format " + format.written + "."));
        }
    }

    public Layout(Format format, int rhythmStrips, boolean cabrera) {
        this(format, rhythmStrips, cabrera, format.rows, format.columns);
    }

    public static Layout of(int rows, int columns, int rhythmStrips, boolean cabrera) {
        var format = Stream.of(Format.values())
                .filter(each -> each.rows == rows && each.columns == columns)
                .findFirst();
        return new Layout(format.orElse(Format.OTHER), rhythmStrips, cabrera, rows, columns);
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Layout parse(String written) {
        var parts = WRITTEN.matcher(written.strip().toLowerCase(Locale.ROOT));
        if (parts.matches()) {
            int strips = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
            var size = ROWS_BY_COLUMNS.matcher(parts.group(1));
            if (size.matches()) {
                return of(
                        Integer.parseInt(size.group(1)),
                        Integer.parseInt(size.group(2)),
                        strips,
                        parts.group(3) != null);
            }
            for (var format : Format.values()) {
                if (format.written.equals(parts.group(1))) {
                    return new Layout(format, strips, parts.group(3) != null);
                }
            }
        }
        throw new BadInputException(
                "'" + written + "' is not a layout. Use rows by columns, as in 3x4, or strips or continued;"
                        + " add +1 to +3 for rhythm strips, and -cabrera for that order.");
    }

    /** Returns the twelve leads in printed order: down each column, from left to right. */
    public List<String> leadOrder() {
        return cabrera
                ? Stream.concat(CABRERA.stream(), LeadNames.TWELVE.stream().skip(CABRERA.size()))
                        .toList()
                : LeadNames.TWELVE;
    }

    /** Returns the leads that are usually printed for this number of rhythm strips. */
    public List<String> usualRhythmLeads() {
        return List.of(List.<String>of(), List.of("II"), List.of("II", "V5"), List.of("V1", "II", "V5"))
                .get(rhythmStrips);
    }

    /** Whether the lead is drawn upside down, as Cabrera's -aVR is. */
    public boolean inverts(String lead) {
        return cabrera && lead.equals("aVR");
    }

    @JsonValue
    @Override
    public String toString() {
        return (format == Format.OTHER ? rows + "x" + columns : format.written)
                + (rhythmStrips > 0 ? "+" + rhythmStrips : "")
                + (cabrera ? "-cabrera" : "");
    }
}
