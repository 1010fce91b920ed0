package org.fiducia.core.formats.table;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fiducia.core.ecg.Millis;

/**
 * A row of data. A cell that cannot be parsed gives an empty result and adds a problem to the {@link Table}. A column
 * that the table lacks reads as empty.
 */
public final class Row {
    private static final Map<String, Integer> POWER_OF_TEN_TO_MS = Map.of("", 0, "ms", 0, "s", 3, "us", -3);
    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d)\\h*(\\p{L}{1,12})");

    private final Table table;
    private final RawRow line;

    private record NumberWithUnit(String number, String unit) {}

    Row(Table table, RawRow line) {
        this.table = table;
        this.line = line;
    }

    /** The row's number in the file, from 1. */
    public int line() {
        return line.number();
    }

    /** The cell's text without surrounding spaces. {@code NA} is kept, as it may be someone's initials. */
    public String text(Heading heading) {
        return line.cell(heading.index());
    }

    public String text(Column column) {
        return table.heading(column).map(this::text).orElse("");
    }

    /** Whether the cell is empty or marks a missing value: {@code NA}, {@code NaN}, {@code null} or a dash. */
    public boolean isMissing(Heading heading) {
        return CellText.meansNoValue(text(heading));
    }

    public boolean isMissing(Column column) {
        return CellText.meansNoValue(text(column));
    }

    /** Whether the cell holds a number. This adds no problem to the table. */
    public boolean isNumber(Heading heading) {
        return NumberParser.isNumber(text(heading));
    }

    /** Whether a text file's row stops before that column, without even an empty cell for it. */
    public boolean stopsBefore(Heading heading) {
        return table.isText() && line.cells().size() <= heading.index();
    }

    /** The number in the heading's unit. The cell may repeat that unit. */
    public Optional<BigDecimal> number(Heading heading) {
        if (isMissing(heading)) {
            return Optional.empty();
        }
        var cell = quantity(heading);
        return parse(heading, cell.unit().equals(heading.unit()) ? cell.number() : text(heading), true);
    }

    public Optional<BigDecimal> number(Column column) {
        return table.heading(column).flatMap(this::number);
    }

    /** The whole number in the cell. Both {@code 2} and {@code 2.0} are accepted. */
    public Optional<Integer> wholeNumber(Column column) {
        return table.heading(column).filter(heading -> !isMissing(heading)).flatMap(heading -> {
            try {
                return parse(heading, text(heading), false).map(BigDecimal::intValueExact);
            } catch (ArithmeticException e) {
                return refuse(heading, CellText.quoted(text(heading)) + " is not a whole number, or is too large");
            }
        });
    }

    /** A time in the unit that the cell or else its heading states; in milliseconds if neither does. */
    public Optional<Millis> millis(Heading heading) {
        if (isMissing(heading)) {
            return Optional.empty();
        }
        var cell = quantity(heading);
        return millis(heading, cell.number(), cell.unit());
    }

    public Optional<Millis> millis(Column column) {
        return table.heading(column).flatMap(this::millis);
    }

    /** Adds a problem with this row. The cause ends a sentence: {@code "T-end lies before Q-onset"}. */
    public void problem(String cause) {
        table.addProblem(line(), ", row " + line(), cause);
    }

    public void problem(Heading heading, String cause) {
        table.addProblem(line(), ", row " + line() + ", column " + heading.describe(), cause);
    }

    public void problem(Column column, String cause) {
        table.heading(column).ifPresentOrElse(heading -> problem(heading, cause), () -> problem(cause));
    }

    private NumberWithUnit quantity(Heading heading) {
        var text = text(heading);
        if (Character.isLetter(text.charAt(text.length() - 1))) {
            var parts = WITH_UNIT.matcher(text);
            if (parts.matches() && !Heading.unitOf(parts.group(2)).isEmpty()) {
                return new NumberWithUnit(parts.group(1), Heading.unitOf(parts.group(2)));
            }
        }
        return new NumberWithUnit(text, heading.unit());
    }

    private Optional<Millis> millis(Heading heading, String number, String unit) {
        var power = POWER_OF_TEN_TO_MS.get(unit);
        if (power == null) {
            table.problem("column " + heading.describe() + " is in " + unit + ", and times are needed in ms or s");
            return Optional.empty();
        }
        try {
            return parse(heading, number, power > 0).map(time -> Millis.of(time.scaleByPowerOfTen(power)));
        } catch (IllegalArgumentException e) {
            return refuse(heading, CellText.quoted(text(heading)) + " is too large for a time");
        }
    }

    private Optional<BigDecimal> parse(Heading heading, String text, boolean fractionsExpected) {
        try {
            return Optional.of(table.numbers().parse(text, fractionsExpected));
        } catch (NumberFormatException e) {
            return refuse(heading, String.valueOf(e.getMessage()));
        }
    }

    private <T> Optional<T> refuse(Heading heading, String cause) {
        problem(heading, cause);
        return Optional.empty();
    }
}
