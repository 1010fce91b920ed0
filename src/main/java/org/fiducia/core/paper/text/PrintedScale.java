package org.fiducia.core.paper.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.PixelBox;

/**
 * The speed and gains that are printed on a page. Each is {@code NaN} if it is not printed.
 *
 * @param chestMmPerMv differs from the limb leads' only where the page says so, as in "10/5 mm/mV"
 */
public record PrintedScale(double mmPerSecond, double mmPerMv, double chestMmPerMv) {

    private static final String MM_PER = "\\s*(?:m|rn|in){1,3}\\s*[/il1|\\\\]\\s*";
    private static final String GAIN_VALUE = "(2[.,]5|5|[1il][0o]|2[0o])(?:[.,]0+)?";
    private static final Pattern SPEED =
            Pattern.compile("(?i)(?<![\\d.,])(12[.,]5|2[5s]|[5s][0o]|100)(?:[.,]0+)?" + MM_PER + "[s5]");
    private static final Pattern GAIN = Pattern.compile(
            "(?i)(?<![\\d.,])(?:" + GAIN_VALUE + "\\s*/\\s*)?" + GAIN_VALUE + MM_PER + "(?:m|rn)\\s?[vy]");

    /** Physio-Control prints the gain in cm/mV before the filter's band, as in "x1.0 .05-150Hz". */
    private static final Pattern GAIN_FACTOR = Pattern.compile("(?i)\\bx ?(0\\.5|1\\.0|2\\.0)[ .,]+\\S{4,9} ?Hz");

    /** Width over height. The text "25mm/s" is at least this long. */
    private static final double MIN_ASPECT_RATIO = 3;

    /** Limits the time for OCR, as the summed width over height of the phrases read. A letter has about 0.7. */
    private static final double MAX_TOTAL_ASPECT_RATIO = 150;

    /** Phrases are read from the bottom up, and at about the same height from left to right. */
    private static final int VERTICAL_PRIORITY_RATIO = 10;

    /** Reads the selected phrases from the bottom up, until both speed and gain are found. */
    public static PrintedScale find(PageText text, Predicate<PixelBox> where) {
        var recognised = new StringBuilder();
        text.boxes().stream()
                .filter(text::isCached)
                .forEach(box -> recognised.append(text.read(box)).append('\n'));
        var candidates = text.boxes().stream()
                .filter(box -> !text.isCached(box) && where.test(box) && box.width() > MIN_ASPECT_RATIO * box.height())
                .sorted(Comparator.comparingDouble(box -> box.left() / VERTICAL_PRIORITY_RATIO - box.bottom()))
                .toList();
        double totalAspect = 0;
        for (var box : candidates) {
            var found = parse(recognised.toString());
            if (totalAspect > MAX_TOTAL_ASPECT_RATIO || !Double.isNaN(found.mmPerSecond + found.mmPerMv)) {
                break;
            }
            totalAspect += box.width() / box.height();
            recognised.append(text.read(box)).append('\n');
        }
        return parse(recognised.toString());
    }

    static PrintedScale parse(String recognised) {
        var text = recognised.replaceAll("\\h", " ");
        var speed = SPEED.matcher(text);
        var gains = GAIN.matcher(text)
                .results()
                .flatMap(gain -> Stream.of(gain.group(1), gain.group(2)))
                .filter(Objects::nonNull)
                .map(PrintedScale::number)
                .toList();
        var factor = GAIN_FACTOR.matcher(text);
        if (gains.isEmpty() && factor.find()) {
            gains = List.of(10 * number(factor.group(1)));
        }
        return new PrintedScale(
                speed.find() ? number(speed.group(1)) : Double.NaN,
                gains.isEmpty() ? Double.NaN : gains.get(0),
                gains.isEmpty() ? Double.NaN : gains.get(Math.min(1, gains.size() - 1)));
    }

    private static double number(String recognised) {
        return Double.parseDouble(recognised
                .toLowerCase(Locale.ROOT)
                .replace(',', '.')
                .replace('o', '0')
                .replace('s', '5')
                .replaceAll("[il]", "1"));
    }
}
