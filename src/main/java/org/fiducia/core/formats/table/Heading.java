package org.fiducia.core.formats.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The heading of one of a file's columns.
 *
 * @param index the column's index, from 0
 * @param text as it is written in the file, such as {@code T End [msec]}
 * @param label the text without its unit, in its own case: {@code T End}
 * @param unit {@code s}, {@code ms}, {@code us}, {@code min}, {@code h}, {@code samples}, {@code V}, {@code mV},
 *     {@code uV} or {@code nV}; empty if none is stated
 */
public record Heading(int index, String text, String label, String unit) {
    private static final int MAX_HEADING_LENGTH = 200;
    private static final Pattern BRACKETED =
            Pattern.compile("(.*?)[\\s_]*[(\\[{]\\s*(?:in )?([^(\\[{]*?)\\s*[)\\]}]\\W*");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?:\\s+in)?[\\s_,./-]+(\\p{L}+)[.:*]*");
    private static final Pattern CAMEL_CASE = Pattern.compile("(.*\\p{Ll}|.*QT|.*RR)(Ms|Msec|Sec|Seconds)");
    private static final Pattern NOT_A_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Map<String, Pattern> UNITS = Map.of(
            "s", Pattern.compile("s|secs?|seconds?"),
            "ms", Pattern.compile("ms|msecs?|millis|milliseconds?"),
            "us", Pattern.compile("[uμ]s|[uμ]secs?|microseconds?"),
            "min", Pattern.compile("minutes?"),
            "h", Pattern.compile("hours?"),
            "samples", Pattern.compile("samples?|sample intervals?"),
            "V", Pattern.compile("v|volts?"),
            "mV", Pattern.compile("mv|millivolts?"),
            "uV", Pattern.compile("[uμ]v|microvolts?"),
            "nV", Pattern.compile("nv|nanovolts?"));

    static Heading of(int index, String text) {
        // NumPy writes its header as a comment.
        var bare = index == 0 && text.startsWith("# ") ? text.substring(2) : text;
        if (text.length() <= MAX_HEADING_LENGTH) {
            var oneLine = bare.replaceAll("\\s+", " ");
            for (var pattern : new Pattern[] {BRACKETED, SUFFIXED, CAMEL_CASE}) {
                var parts = pattern.matcher(oneLine);
                if (parts.matches() && !unitOf(parts.group(2)).isEmpty()) {
                    return new Heading(index, text, parts.group(1), unitOf(parts.group(2)));
                }
            }
        }
        return new Heading(index, text, bare, "");
    }

    /** The label's letters and digits in lower case: {@code tend}. */
    public String key() {
        return NOT_A_LETTER_OR_DIGIT.matcher(folded(label)).replaceAll("");
    }

    static String keyOf(String wording) {
        return of(0, wording).key();
    }

    /** The standard spelling of a unit; empty if the word is not a unit. */
    static String unitOf(String word) {
        var bare = folded(word).replaceAll("[()\\[\\]']", "").strip();
        return UNITS.entrySet().stream()
                .filter(unit -> unit.getValue().matcher(bare).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    /** The column's name in messages: its text, or else its number. */
    String describe() {
        return text.isEmpty() ? String.valueOf(index + 1) : CellText.quoted(text);
    }

    private static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }
}
