package org.fiducia.core.paper.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/** Finds and reads the lead names that are printed beside the traces. */
public final class LeadLabels {
    private static final String ALPHABET = "IlaVvRLF123456789-|";

    /** A label can be printed in the margin, before the pulse. */
    private static final double MAX_LEFT_OF_START_MM = 14;

    /** A label can be indented by up to this much. */
    private static final double MAX_RIGHT_OF_START_MM = 12;

    /** A label is printed above or below its trace, within this distance. */
    private static final double MAX_FROM_BASELINE_MM = 17;

    /** Lower components are specks or ticks. */
    private static final double MIN_HEIGHT_MM = 1.5;

    /** Taller components are parts of a trace or a pulse. */
    private static final double MAX_HEIGHT_MM = 6;

    /** A label much further than halfway to the next row belongs to that row. */
    private static final double MAX_ROW_SPACING_FRACTION = 0.55;

    /** Width over height. The longest labels, such as -aVR, have four characters. */
    private static final double MAX_ASPECT_RATIO = 4.2;

    /** A narrower phrase may be a tick or part of a trace, and is read as lead I only if there is no other. */
    private static final double SINGLE_STROKE_ASPECT_RATIO = 0.45;

    /** An I with serifs is narrower. A wider one that OCR reads as I is a II whose strokes have run together. */
    private static final double MIN_TWO_STROKES_ASPECT_RATIO = 0.65;

    /** OCR is slow, so only the nearest phrases are read. */
    private static final int MAX_CANDIDATES = 3;

    private static final Pattern AUGMENTED = Pattern.compile("(-?)(?:a?v|a[il]?)([rlf])");
    private static final Pattern CHEST = Pattern.compile("[-|i]?v+([1-9ila|])(r?)");

    /** A V that touches a separator or a trace is lost, or is read as a stroke. */
    private static final Pattern CHEST_WITHOUT_V = Pattern.compile("[1il]?([2-6])");

    private LeadLabels() {}

    /** Returns the phrases that could label a lead that starts at a position on the rectified page, the nearest first. */
    public static List<PixelBox> near(PageText text, Pixel start, double rowSpacing) {
        double pixelsPerMm = text.ink().pixelsPerMm();
        return inRow(text, start.y(), rowSpacing).stream()
                .filter(box -> box.left() > start.x() - MAX_LEFT_OF_START_MM * pixelsPerMm
                        && box.left() < start.x() + MAX_RIGHT_OF_START_MM * pixelsPerMm)
                .sorted(Comparator.comparingDouble(box -> box.centre().distanceTo(start)))
                .toList();
    }

    /** Returns the phrases of a label's size anywhere along a row. */
    public static List<PixelBox> inRow(PageText text, double baseline, double rowSpacing) {
        double pixelsPerMm = text.ink().pixelsPerMm();
        return text.boxes().stream()
                .filter(box -> Math.abs(box.centre().y() - baseline)
                        < Math.min(MAX_FROM_BASELINE_MM * pixelsPerMm, MAX_ROW_SPACING_FRACTION * rowSpacing))
                .filter(box -> box.height() > MIN_HEIGHT_MM * pixelsPerMm && box.height() < MAX_HEIGHT_MM * pixelsPerMm)
                .filter(box -> box.width() < MAX_ASPECT_RATIO * box.height())
                // A label in the margin can lie at the height of the baseline.
                .filter(box -> !box.contains(new Pixel(box.left(), baseline))
                        || !text.ink().isInk((int) box.left() - 2, (int) baseline))
                .toList();
    }

    /** Returns the first of the phrases that reads as a lead name. */
    public static Optional<String> read(PageText text, List<PixelBox> boxes) {
        return Stream.concat(
                        boxes.stream().filter(box -> !isSingleStroke(box)).limit(MAX_CANDIDATES),
                        boxes.stream().filter(LeadLabels::isSingleStroke).limit(1))
                .flatMap(box -> read(text, box).stream())
                .findFirst();
    }

    /** Like {@link #read}, but does not mend what OCR read. It is for a label that no others can confirm. */
    public static Optional<String> readExactly(PageText text, List<PixelBox> boxes) {
        return read(text, boxes)
                .filter(name -> name.matches("I+")
                        || boxes.stream()
                                .limit(MAX_CANDIDATES)
                                .anyMatch(box -> text.readWith(box, ALPHABET)
                                                .replaceAll("[Il|]", "1")
                                                .toLowerCase(Locale.ROOT)
                                                .contains(name.toLowerCase(Locale.ROOT))
                                        || text.readWith(box, ALPHABET)
                                                .toLowerCase(Locale.ROOT)
                                                .contains(name.toLowerCase(Locale.ROOT))));
    }

    private static boolean isSingleStroke(PixelBox box) {
        return box.width() <= SINGLE_STROKE_ASPECT_RATIO * box.height();
    }

    private static Optional<String> read(PageText text, PixelBox box) {
        var numeral = text.isEmbedded(box) ? Optional.<String>empty() : RomanNumerals.read(text.ink(), box);
        return numeral.or(() -> parseName(text.readWith(box, ALPHABET))
                .flatMap(name -> text.isEmbedded(box)
                                || !name.equals("I")
                                || box.width() < MIN_TWO_STROKES_ASPECT_RATIO * box.height()
                        ? Optional.of(name)
                        : box.width() < box.height() ? Optional.of("II") : Optional.empty()));
    }

    static Optional<String> parseName(String recognised) {
        var text = recognised.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replaceAll("(?<=\\w\\w|\\d)[-|]$|-$", "");
        if (text.matches("[il1|]{1,3}")) {
            return Optional.of("I".repeat(text.length()));
        }
        var digit = CHEST_WITHOUT_V.matcher(text);
        if (digit.matches()) {
            return Optional.of("V" + digit.group(1));
        }
        var chest = CHEST.matcher(text);
        if (chest.matches()) {
            return Optional.of("V" + chest.group(1).replace('a', '4').replaceAll("\\D", "1")
                    + chest.group(2).toUpperCase(Locale.ROOT));
        }
        var augmented = AUGMENTED.matcher(text);
        return augmented.matches()
                ? Optional.of(augmented.group(1) + "aV" + augmented.group(2).toUpperCase(Locale.ROOT))
                : Optional.empty();
    }
}
