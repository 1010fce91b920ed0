package org.fiducia.core.formats.channel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Numbers that a file's header holds as text. */
public final class Fields {
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?0{0,2}\\d{1,2})?");
    private static final Pattern WHOLE = Pattern.compile("([-+]?\\d{1,18})(?:\\.0{0,20})?");

    /** Fewer than a double holds, so that 1 / 0.002 is 500 and not a hair less. */
    private static final MathContext SOUND_DIGITS = new MathContext(12);

    private Fields() {}

    public static double decimal(String text, String what) {
        var number = text.strip();
        Refusal.unless(DECIMAL.matcher(number).matches(), what + " is " + Refusal.quoted(number) + ", not a number");
        return Double.parseDouble(number);
    }

    public static long whole(String text, String what, long least, long most) {
        var number = text.strip();
        var digits = WHOLE.matcher(number);
        if (!digits.matches()) {
            throw new Refusal(what + " is " + Refusal.quoted(number) + ", not a whole number");
        }
        long value = Long.parseLong(digits.group(1));
        if (value < least || value > most) {
            throw new Refusal(what + " is " + value + ", and must be from " + least + " to " + most);
        }
        return value;
    }

    /** From a list parted by white space. */
    public static int[] wholeNumbers(String text, String what) {
        var numbers = IntStream.builder();
        int count = 0;
        for (var words = new StringTokenizer(text); words.hasMoreTokens(); ) {
            count++;
            SignalLimits.checkHeld(count);
            numbers.add((int) whole(words.nextToken(), what, Integer.MIN_VALUE, Integer.MAX_VALUE));
        }
        return numbers.build().toArray();
    }

    public static double withoutNoise(double value) {
        return Double.isFinite(value) ? Double.parseDouble(text(value)) : value;
    }

    public static String text(double value) {
        return BigDecimal.valueOf(value)
                .round(SOUND_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }
}
