package org.fiducia.core.paper.text;

import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.PixelBox;

/**
 * The speed and gains that a page states. Each is {@code NaN} where it states none.
 *
 * @param chestMmPerMv differs from the limb leads' only where the page says so, as in "10/5 mm/mV"
 */
public record PrintedScale(double mmPerSecond, double mmPerMv, double chestMmPerMv) {
    public static final PrintedScale NONE = new PrintedScale(Double.NaN, Double.NaN, Double.NaN);

    private static final String MM_PER = "\\s*(?:m|rn|in){1,3}\\s*[/il1|\\\\]\\s*";
    private static final String GAIN_VALUE = "(2[.,]5|5|[1il][0o]|2[0o])(?:[.,]0+)?";
    private static final Pattern SPEED =
            Pattern.compile("(?i)(?<![\\d.,])(12[.,]5|2[5s]|[5s][0o]|100)(?:[.,]0+)?" + MM_PER + "[s5]");
    private static final Pattern GAIN = Pattern.compile(
            "(?i)(?<![\\d.,])(?:" + GAIN_VALUE + "\\s*/\\s*)?" + GAIN_VALUE + MM_PER + "(?:m|rn)\\s?[vy]");

    /** The shortest that "25mm/s" can be, in its own heights. */
    private static final double LEAST_ASPECT = 3;

    /** How much text is read before the search is given up, in line heights; a letter is about 0.7. */
    private static final double MOST_READ = 150;

    /** Reads the likeliest phrases among the given ones, from the bottom up, until both figures are found. */
    public static PrintedScale on(PageText text, Predicate<PixelBox> where) {
        var read = new StringBuilder();
        text.boxes().stream()
                .filter(text::isKnown)
                .forEach(box -> read.append(text.read(box)).append('\n'));
        var candidates = text.boxes().stream()
                .filter(box -> !text.isKnown(box) && where.test(box) && box.width() > LEAST_ASPECT * box.height())
                .sorted(Comparator.comparingDouble(box -> box.left() / 10 - box.bottom()))
                .toList();
        double spent = 0;
        for (var box : candidates) {
            var found = in(read.toString());
            if (spent > MOST_READ || !Double.isNaN(found.mmPerSecond + found.mmPerMv)) {
                break;
            }
            spent += box.width() / box.height();
            read.append(text.read(box)).append('\n');
        }
        return in(read.toString());
    }

    static PrintedScale in(String read) {
        var text = read.replaceAll("\\h", " ");
        var speed = SPEED.matcher(text);
        var gains = GAIN.matcher(text)
                .results()
                .flatMap(gain -> Stream.of(gain.group(1), gain.group(2)))
                .filter(Objects::nonNull)
                .map(PrintedScale::number)
                .toList();
        return new PrintedScale(
                speed.find() ? number(speed.group(1)) : Double.NaN,
                gains.isEmpty() ? Double.NaN : gains.get(0),
                gains.isEmpty() ? Double.NaN : gains.get(Math.min(1, gains.size() - 1)));
    }

    private static double number(String read) {
        return Double.parseDouble(read.toLowerCase(Locale.ROOT)
                .replace(',', '.')
                .replace('o', '0')
                .replace('s', '5')
                .replaceAll("[il]", "1"));
    }
}
