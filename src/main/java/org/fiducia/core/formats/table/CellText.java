package org.fiducia.core.formats.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Cleans the text of cells that are read, and escapes text that a spreadsheet would run as a formula. */
final class CellText {
    private static final Set<String> NO_VALUE =
            Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", "\\n", "-", "--", "–", "—", ".");
    private static final int MAX_NO_VALUE_LENGTH = 4;
    private static final int MAX_QUOTED_LENGTH = 60;

    /** Includes apostrophes, so that a text that itself begins with {@code '=} is read back unchanged. */
    private static final Pattern FORMULA_START = Pattern.compile("['\\s]*+[=+\\-@＝＋－＠]");

    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    private CellText() {}

    /** Spreadsheets take a cell that begins with an apostrophe as text. */
    static String escapeFormula(String text) {
        boolean wouldRun = FORMULA_START.matcher(text).lookingAt()
                && !NEGATIVE_NUMBER.matcher(text).matches();
        return wouldRun ? "'" + text : text;
    }

    static String cleaned(String raw) {
        var text = trimmed(raw);
        if (text.startsWith("'") && FORMULA_START.matcher(text).lookingAt() && !isSingleQuoted(text)) {
            text = trimmed(text.substring(1));
        } else if (text.length() > 2 && text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1) {
            text = trimmed(text.substring(2, text.length() - 1));
        }
        return isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    static boolean meansNoValue(String text) {
        return text.length() <= MAX_NO_VALUE_LENGTH && NO_VALUE.contains(text.toLowerCase(Locale.ROOT));
    }

    static String quoted(String text) {
        var shown = text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
        return '"' + shown.replaceAll("\\p{Cntrl}", " ") + '"';
    }

    private static boolean isSingleQuoted(String text) {
        return text.endsWith("'")
                && NEGATIVE_NUMBER.matcher(text.substring(1, text.length() - 1)).matches();
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }

    private static String trimmed(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isInvisible(text.charAt(from))) {
            from++;
        }
        while (to > from && isInvisible(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c > 0x7f && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
}
