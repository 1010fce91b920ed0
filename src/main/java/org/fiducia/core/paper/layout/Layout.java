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
 * How the leads are arranged on a page. It is written as {@code 3x4}, {@code 3x4+1}, {@code 6x2+1-cabrera}, {@code
 * 6x1}, {@code 12x1} or {@code strips}.
 *
 * @param rhythmStrips rows at the bottom that hold one lead for the whole time
 * @param cabrera whether the limb leads come as aVL, I, -aVR, II, aVF, III
 */
public record Layout(Format format, int rhythmStrips, boolean cabrera) {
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
        STRIPS("strips", 0, 1);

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
        if (rhythmStrips < 0 || rhythmStrips > MOST_RHYTHM_STRIPS || (rhythmStrips > 0 && format.columns == 1)) {
            throw new BadInputException("Only 3x4 and 6x2 have rhythm strips, and at most " + MOST_RHYTHM_STRIPS + ".");
        }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static Layout parse(String written) {
        var parts = WRITTEN.matcher(written.strip().toLowerCase(Locale.ROOT));
        for (var format : Format.values()) {
            if (parts.matches() && format.written.equals(parts.group(1))) {
                int strips = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
                return new Layout(format, strips, parts.group(3) != null);
            }
        }
        throw new BadInputException("'" + written
                + "' is not a layout. Use 3x4, 6x2, 6x1, 12x1 or strips; add +1 to +3 for rhythm strips,"
                + " and -cabrera for that order.");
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
        return format.written + (rhythmStrips > 0 ? "+" + rhythmStrips : "") + (cabrera ? "-cabrera" : "");
    }
}
