package org.fiducia.core.paper.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Phrase;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;
import org.jspecify.annotations.Nullable;

/** Reads the head of a page. */
public final class HeaderReader {
    /** Lead names stand up to this far above the first baseline; the header is what lies higher. */
    private static final double ABOVE_BASELINE_MM = 13;

    /** Down to here a phrase is still of the header, if it is longer than any lead's name. */
    private static final double LONG_PHRASE_ABOVE_BASELINE_MM = 7;

    /** In its own heights. */
    private static final double LONG_PHRASE = 5;

    /** In their heights: phrases that lie closer are one, which a rule or a speck has broken. */
    private static final double WIDEST_BREAK = 1.2;

    private static final double MARGIN_MM = 2;

    /** What specks at a phrase's ends are read as. */
    private static final Pattern STRAY_MARKS = Pattern.compile("^[^\\p{L}\\d]+|[^\\p{L}\\d:),]+$");

    /** The tip of a tall R wave reads as a letter or two. */
    private static final int SHORTEST_WORD = 3;

    /** So that a speckled page cannot take minutes. */
    private static final int MOST_PHRASES = 150;

    private HeaderReader() {}

    /**
     * Reads a region of the picture or, if that is null, all that stands above the traces.
     *
     * @param firstBaseline on the sheet
     */
    public static Header read(PageText text, double firstBaseline, @Nullable PixelBox region, Picture picture) {
        var ink = text.ink();
        var frame = ink.frame();
        double limit = firstBaseline - ink.pixels(ABOVE_BASELINE_MM);
        double lowerLimit = firstBaseline - ink.pixels(LONG_PHRASE_ABOVE_BASELINE_MM);
        var boxes = text.boxes().stream()
                .filter(box -> region == null
                        ? box.centre().y() < (box.width() > LONG_PHRASE * box.height() ? lowerLimit : limit)
                        : region.contains(frame.inPicture(box).centre()))
                .filter(box -> text.isSet(box) || box.width() > 0.6 * box.height())
                .limit(MOST_PHRASES)
                .toList();
        if (!boxes.stream().allMatch(text::isSet) && !Ocr.isAvailable()) {
            throw new BadInputException(
                    "The header cannot be read: this build has no text recognition for this system.");
        }
        // The whole band, since handwriting and stickers identify too, though they are not read.
        double bottom = boxes.stream().mapToDouble(PixelBox::bottom).max().orElse(limit) + ink.pixels(MARGIN_MM);
        var band = new PixelBox(0, 0, ink.width(), Math.max(0, Math.max(bottom, limit)));
        var all = boxes.stream()
                .map(frame::inPicture)
                .reduce(region == null ? frame.inPicture(band) : region, PixelBox::union);
        var lines = lines(boxes).stream()
                .map(line -> read(text, picture.luminance(), line))
                .filter(line -> !line.isEmpty())
                .toList();
        var read = lines.stream()
                .map(line -> line.stream().map(Phrase::text).collect(Collectors.joining(HeaderFields.GAP)))
                .collect(Collectors.joining("\n"));
        var places = lines.stream()
                .flatMap(List::stream)
                .filter(phrase -> phrase.text().length() >= SHORTEST_WORD)
                .map(phrase -> frame.inPicture(phrase.box()))
                .toList();
        return HeaderFields.in(read, PrintedScale.on(text, box -> true), all.clippedTo(picture.bounds()), places);
    }

    private static List<List<PixelBox>> lines(List<PixelBox> boxes) {
        var lines = new ArrayList<List<PixelBox>>();
        for (var box : boxes) {
            lines.stream()
                    .filter(line ->
                            Math.abs(line.get(0).centre().y() - box.centre().y())
                                    < 0.5 * Math.max(box.height(), line.get(0).height()))
                    .findFirst()
                    .ifPresentOrElse(line -> line.add(box), () -> lines.add(new ArrayList<>(List.of(box))));
        }
        return lines;
    }

    private static List<Phrase> read(PageText text, Plane picture, List<PixelBox> line) {
        return mended(text, line).stream()
                .map(box -> new Phrase(
                        STRAY_MARKS
                                .matcher(
                                        text.isSet(box)
                                                ? text.read(box)
                                                : LineReader.read(Cutting.of(text.ink(), picture, box)))
                                .replaceAll(""),
                        box))
                .filter(phrase -> phrase.text().chars().anyMatch(Character::isLetterOrDigit))
                .toList();
    }

    /** From left to right. */
    private static List<PixelBox> mended(PageText text, List<PixelBox> line) {
        var phrases = new ArrayDeque<PixelBox>();
        for (var box :
                line.stream().sorted(Comparator.comparingDouble(PixelBox::left)).toList()) {
            var last = phrases.peekLast();
            boolean broken = last != null
                    && !text.isSet(last)
                    && !text.isSet(box)
                    && box.left() - last.right() < WIDEST_BREAK * Math.min(box.height(), last.height());
            phrases.add(broken ? phrases.removeLast().union(box) : box);
        }
        return List.copyOf(phrases);
    }
}
