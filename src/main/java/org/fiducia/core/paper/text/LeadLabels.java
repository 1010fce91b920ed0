package org.fiducia.core.paper.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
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
    private static final double MAX_HEIGHT_MM = 5.5;

    /** A label much further than halfway to the next row belongs to that row. */
    private static final double MAX_ROW_SPACING_FRACTION = 0.55;

    /** Width over height. The longest labels, such as -aVR, have four characters. */
    private static final double MAX_ASPECT_RATIO = 4.2;

    /** A narrower phrase may be a tick or part of a trace, and is read as lead I only if there is no other. */
    private static final double SINGLE_STROKE_ASPECT_RATIO = 0.45;

    /** OCR is slow, so only the nearest phrases are read. */
    private static final int MAX_CANDIDATES = 3;

    private static final Pattern AUGMENTED = Pattern.compile("(-?)a?v([rlf])");
    private static final Pattern CHEST = Pattern.compile("v([1-9il|])(r?)");

    private LeadLabels() {}

    /**
     * Returns the phrases that could label a lead that starts at a position on the rectified page, the nearest first.
     */
    public static List<PixelBox> near(PageText text, Pixel start, double rowSpacing) {
        double pixelsPerMm = text.ink().pixelsPerMm();
        return text.boxes().stream()
                .filter(box -> box.left() > start.x() - MAX_LEFT_OF_START_MM * pixelsPerMm
                        && box.left() < start.x() + MAX_RIGHT_OF_START_MM * pixelsPerMm)
                .filter(box -> Math.abs(box.centre().y() - start.y())
                        < Math.min(MAX_FROM_BASELINE_MM * pixelsPerMm, MAX_ROW_SPACING_FRACTION * rowSpacing))
                .filter(box -> box.height() > MIN_HEIGHT_MM * pixelsPerMm && box.height() < MAX_HEIGHT_MM * pixelsPerMm)
                .filter(box -> box.width() < MAX_ASPECT_RATIO * box.height()
                        && !box.contains(new Pixel(box.left(), start.y())))
                .sorted(Comparator.comparingDouble(box -> box.centre().distanceTo(start)))
                .toList();
    }

    /** Returns the first of the phrases that reads as a lead name. */
    public static Optional<String> read(PageText text, List<PixelBox> boxes) {
        return boxes.stream()
                .filter(box -> boxes.size() == 1 || box.width() > SINGLE_STROKE_ASPECT_RATIO * box.height())
                .limit(MAX_CANDIDATES)
                .flatMap(box -> parseName(text.readWith(box, ALPHABET)).stream())
                .findFirst();
    }

    static Optional<String> parseName(String recognised) {
        var text = recognised.toLowerCase(Locale.ROOT).replaceAll("\\s", "");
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
