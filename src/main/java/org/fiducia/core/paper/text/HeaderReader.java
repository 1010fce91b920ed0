package org.fiducia.core.paper.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.PixelBox;
import org.jspecify.annotations.Nullable;

/** Reads the head of a page. */
public final class HeaderReader {
    /** Lead names stand up to this far above the first baseline; the header is what lies higher. */
    private static final double ABOVE_BASELINE_MM = 13;

    private static final double MARGIN_MM = 2;

    /** What specks at a phrase's ends are read as. */
    private static final Pattern STRAY_MARKS = Pattern.compile("^[^\\p{L}\\d]+|[^\\p{L}\\d:)]+$");

    /** So that a speckled page cannot take minutes. */
    private static final int MOST_PHRASES = 150;

    private HeaderReader() {}

    /**
     * Reads a region of the picture or, if that is null, all that stands above the traces.
     *
     * @param firstBaseline on the sheet
     */
    public static Header read(PageText text, double firstBaseline, @Nullable PixelBox region, PixelBox picture) {
        var ink = text.ink();
        var frame = ink.frame();
        double limit = firstBaseline - ink.pixels(ABOVE_BASELINE_MM);
        var boxes = text.boxes().stream()
                .filter(box -> region == null
                        ? box.centre().y() < limit
                        : region.contains(frame.inPicture(box).centre()))
                .filter(box -> text.isKnown(box) || box.width() > 0.6 * box.height())
                .limit(MOST_PHRASES)
                .toList();
        if (!boxes.stream().allMatch(text::isKnown) && !Ocr.isAvailable()) {
            throw new BadInputException(
                    "The header cannot be read: this build has no text recognition for this system.");
        }
        // The whole band, since handwriting and stickers identify too, though they are not read.
        double bottom = boxes.stream().mapToDouble(PixelBox::bottom).max().orElse(limit) + ink.pixels(MARGIN_MM);
        var band = new PixelBox(0, 0, ink.width(), Math.max(0, Math.max(bottom, limit)));
        var all = boxes.stream()
                .map(frame::inPicture)
                .reduce(region == null ? frame.inPicture(band) : region, PixelBox::union);
        return HeaderFields.in(lines(text, boxes), PrintedScale.on(text, box -> true), all.clippedTo(picture));
    }

    private static String lines(PageText text, List<PixelBox> boxes) {
        var lines = new ArrayList<List<PixelBox>>();
        for (var box : boxes) {
            lines.stream()
                    .filter(line ->
                            Math.abs(line.get(0).centre().y() - box.centre().y())
                                    < 0.5 * Math.max(box.height(), line.get(0).height()))
                    .findFirst()
                    .ifPresentOrElse(line -> line.add(box), () -> lines.add(new ArrayList<>(List.of(box))));
        }
        return lines.stream()
                .map(line -> line.stream()
                        .sorted(Comparator.comparingDouble(PixelBox::left))
                        .map(box -> STRAY_MARKS.matcher(text.read(box)).replaceAll(""))
                        .filter(phrase -> phrase.chars().anyMatch(Character::isLetterOrDigit))
                        .collect(Collectors.joining(HeaderFields.GAP)))
                .filter(line -> !line.isBlank())
                .collect(Collectors.joining("\n"));
    }
}
