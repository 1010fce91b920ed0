package org.fiducia.core.paper.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/** The names that are printed beside the leads. */
public final class LeadLabels {
    private static final String ALPHABET = "IlaVvRLF123456789-|";
    private static final double BEFORE_START_MM = 14;
    private static final double AFTER_START_MM = 12;
    private static final double FROM_BASELINE_MM = 17;
    private static final double LOWEST_MM = 1.5;
    private static final double TALLEST_MM = 5.5;
    private static final Pattern AUGMENTED = Pattern.compile("(-?)a?v([rlf])");
    private static final Pattern CHEST = Pattern.compile("v([1-9il|])(r?)");

    private LeadLabels() {}

    /** The phrases that could be the label of a lead that starts at a place on the sheet, the nearest first. */
    public static List<PixelBox> near(PageText text, Pixel start, double rowSpacing) {
        double mm = text.ink().pixelsPerMm();
        return text.boxes().stream()
                .filter(box ->
                        box.left() > start.x() - BEFORE_START_MM * mm && box.left() < start.x() + AFTER_START_MM * mm)
                .filter(box ->
                        Math.abs(box.centre().y() - start.y()) < Math.min(FROM_BASELINE_MM * mm, 0.55 * rowSpacing))
                .filter(box -> box.height() > LOWEST_MM * mm && box.height() < TALLEST_MM * mm)
                .filter(box -> box.width() < 4.2 * box.height() && !box.contains(new Pixel(box.left(), start.y())))
                .sorted(Comparator.comparingDouble(box -> box.centre().distanceTo(start)))
                .toList();
    }

    /** The first of the phrases that reads as a lead's name. */
    public static Optional<String> read(PageText text, List<PixelBox> boxes) {
        return boxes.stream()
                // A lone stroke may be a tick or a bit of a trace as well as lead I.
                .filter(box -> boxes.size() == 1 || box.width() > 0.45 * box.height())
                .limit(3)
                .flatMap(box -> name(text.readWith(box, ALPHABET)).stream())
                .findFirst();
    }

    static Optional<String> name(String read) {
        var text = read.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
        if (text.matches("[il1|]{1,3}")) {
            return Optional.of("I".repeat(text.length()));
        }
        var chest = CHEST.matcher(text);
        if (chest.matches()) {
            return Optional.of(
                    "V" + chest.group(1).replaceAll("\\D", "1") + chest.group(2).toUpperCase(Locale.ROOT));
        }
        var augmented = AUGMENTED.matcher(text);
        return augmented.matches()
                ? Optional.of(augmented.group(1) + "aV" + augmented.group(2).toUpperCase(Locale.ROOT))
                : Optional.empty();
    }
}
