package org.fiducia.core.formats.channel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Parses and formats the numbers that signal files hold as text. */
public final class TextNumbers {
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?0{0,2}\\d{1,2})?");
    private static final Pattern WHOLE = Pattern.compile("([-+]?\\d{1,18})(?:\\.0{0,20})?");

    /** Fewer digits than a double holds, so that 1 / 0.002 is exactly 500. */
    private static final MathContext SIGNIFICANT_DIGITS = new MathContext(12);

    private TextNumbers() {}

    public static double decimal(String text, String what) {
        var number = text.strip();
        FileFormatException.require(
                DECIMAL.matcher(number).matches(),
                what + " is " + FileFormatException.quoted(number) + ", not a number");
        return Double.parseDouble(number);
    }

    public static long whole(String text, String what, long least, long most) {
        var number = text.strip();
        var digits = WHOLE.matcher(number);
        if (!digits.matches()) {
            throw new FileFormatException(what + " is " + FileFormatException.quoted(number) + ", not a whole number");
        }
        long value = Long.parseLong(digits.group(1));
        if (value < least || value > most) {
            throw new FileFormatException(what + " is " + value + ", and must be from " + least + " to " + most);
        }
        return value;
    }

    /** Parses a list that is separated by white space. */
    public static int[] wholeNumbers(String text, String what) {
        var numbers = IntStream.builder();
        int count = 0;
        for (var words = new StringTokenizer(text); words.hasMoreTokens(); ) {
            count++;
            SignalLimits.checkSamplesInMemory(count);
            numbers.add((int) whole(words.nextToken(), what, Integer.MIN_VALUE, Integer.MAX_VALUE));
        }
        return numbers.build().toArray();
    }

    public static double rounded(double value) {
        return Double.isFinite(value) ? Double.parseDouble(format(value)) : value;
    }

    public static String format(double value) {
        return BigDecimal.valueOf(value)
                .round(SIGNIFICANT_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }
}
