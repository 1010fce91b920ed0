package org.fiducia.core.formats.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the numbers of one table. A number such as {@code 1,340} is ambiguous. It is resolved by how the table's other
 * numbers use the comma, or else refused.
 */
final class NumberParser {
    private static final int MAX_LENGTH = 64;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,'’ \u00a0\u202f\u2009])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

    private final char separator;
    private final List<RawRow> lines;
    private @Nullable SeparatorUsage separatorUsage;

    /** The decimal and thousands separators that the table's unambiguous numbers use. */
    private record SeparatorUsage(String decimalSeparators, String groupSeparators) {}

    NumberParser(char separator, List<RawRow> lines) {
        this.separator = separator;
        this.lines = lines;
    }

    static boolean isNumber(String cell) {
        var text = unquoted(cell);
        return text.length() <= MAX_LENGTH
                && (PLAIN.matcher(text).matches() || GROUPED.matcher(text).matches());
    }

    /**
     * @param fractionsExpected whether three decimals are likelier than thousands, as in seconds or millivolts
     * @throws NumberFormatException with the cause as the end of a sentence
     */
    BigDecimal parse(String cell, boolean fractionsExpected) {
        var text = unquoted(cell);
        if (isSimple(text)) {
            return new BigDecimal(text);
        }
        if (!isNumber(text)) {
            throw new NumberFormatException(CellText.quoted(cell) + " is not a number");
        }
        if (AMBIGUOUS.matcher(text).matches()) {
            var whole = text.replaceAll("[.,]", "");
            return new BigDecimal(isDecimal(text, fractionsExpected) ? text.replace(',', '.') : whole);
        }
        var grouped = GROUPED.matcher(text);
        return new BigDecimal((grouped.matches() ? text.replace(grouped.group(1), "") : text).replace(',', '.'));
    }

    /** The fast path for nearly every cell: digits, with at most a sign and a point that must be decimal. */
    private boolean isSimple(String text) {
        int digits = 0;
        int points = 0;
        for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '.') {
                points++;
            } else if (c >= '0' && c <= '9') {
                digits++;
            } else {
                return false;
            }
        }
        return digits > 0 && digits < MAX_LENGTH && points <= (pointIsAlwaysDecimal() ? 1 : 0);
    }

    private boolean pointIsAlwaysDecimal() {
        return separator == ',' || separator == RawSheet.WORKBOOK;
    }

    private boolean isDecimal(String text, boolean fractionsExpected) {
        char mark = text.charAt(text.length() - 4);
        if (mark == '.' && pointIsAlwaysDecimal()) {
            return true;
        }
        boolean seenAsDecimal = separatorUsage().decimalSeparators().indexOf(mark) >= 0;
        boolean seenAsGroup = separatorUsage().groupSeparators().indexOf(mark) >= 0;
        boolean otherIsDecimal = separatorUsage().decimalSeparators().indexOf(mark == '.' ? ',' : '.') >= 0;
        if (seenAsDecimal != seenAsGroup) {
            return seenAsDecimal;
        }
        if (!seenAsDecimal && otherIsDecimal && separator == ',') {
            return false;
        }
        if (!seenAsDecimal && !otherIsDecimal && (fractionsExpected || (mark == '.' && separator != ';'))) {
            return true;
        }
        throw new NumberFormatException(CellText.quoted(text) + " could be " + text.replaceAll("[.,]", "") + " or "
                + text.replace(',', '.') + "0; write it as one of these");
    }

    private SeparatorUsage separatorUsage() {
        if (separatorUsage == null) {
            var decimal = new StringBuilder();
            var group = new StringBuilder();
            lines.forEach(line -> line.cells().forEach(cell -> recordSeparators(unquoted(cell), decimal, group)));
            separatorUsage = new SeparatorUsage(decimal.toString(), group.toString());
        }
        return separatorUsage;
    }

    private static void recordSeparators(String text, StringBuilder decimal, StringBuilder group) {
        int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (last < 0 || !isNumber(text) || AMBIGUOUS.matcher(text).matches()) {
            return;
        }
        var lastMark = text.substring(last, last + 1);
        var grouped = GROUPED.matcher(text);
        var groupMark = grouped.matches() ? grouped.group(1) : "";
        if (group.indexOf(groupMark) < 0) {
            group.append(groupMark);
        }
        if (!lastMark.equals(groupMark) && decimal.indexOf(lastMark) < 0) {
            decimal.append(lastMark);
        }
    }

    /** Converts the typographic minus and full-width East Asian digits to ASCII. Superscripts are not converted. */
    private static String withPlainDigits(String cell) {
        var plain = new StringBuilder();
        cell.chars().forEach(c -> plain.append((char) (c >= '＋' && c <= '９' ? c - '０' + '0' : c)));
        return plain.toString().replace('−', '-');
    }

    /** Removes the apostrophes with which spreadsheets store a number as text. */
    private static String unquoted(String cell) {
        var text = CellText.isAscii(cell) ? cell : withPlainDigits(cell);
        if (text.length() > 1 && text.startsWith("'")) {
            return text.substring(1, text.length() - (text.endsWith("'") ? 1 : 0));
        }
        return text;
    }
}
