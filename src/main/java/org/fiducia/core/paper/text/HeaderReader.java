package org.fiducia.core.paper.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Phrase;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.PixelBox;
import org.jspecify.annotations.Nullable;

/** Reads the header of a page. */
public final class HeaderReader {
    /** Lead labels are printed up to this far above the first baseline; the header is what lies higher. */
    private static final double MIN_HEIGHT_ABOVE_BASELINE_MM = 13;

    /** A phrase that is longer than any lead label belongs to the header from this height. */
    private static final double LONG_PHRASE_ABOVE_BASELINE_MM = 7;

    /** Width over height. No lead label is this long. */
    private static final double LONG_PHRASE_ASPECT_RATIO = 5;

    /** Phrases with a smaller gap are one phrase that a ruled line or a speck has split. */
    private static final double MAX_BREAK_TO_HEIGHT_RATIO = 1.2;

    /** The box to mask extends this far below the text, to cover descenders. */
    private static final double MARGIN_MM = 2;

    /** Specks at the ends of a phrase are read as these characters. */
    private static final Pattern STRAY_MARKS = Pattern.compile("^[^\\p{L}\\d]+|[^\\p{L}\\d:),]+$");

    /** The peak of a tall R wave can be read as one or two letters. */
    private static final int MIN_WORD_CHARACTERS = 3;

    /** Limits the running time on a speckled page. */
    private static final int MAX_PHRASES = 150;

    /** Width over height. A narrower component is a single stroke, such as part of a QRS. */
    private static final double MIN_PHRASE_ASPECT_RATIO = 0.6;

    /** Phrases whose centres are within this fraction of their height are on one line. */
    private static final double SAME_LINE_HEIGHT_FRACTION = 0.5;

    private HeaderReader() {}

    /**
     * Reads a region of the picture or, if the region is null, everything above the traces.
     *
     * @param firstBaseline the y of the first row on the rectified page
     */
    public static Header read(PageText text, double firstBaseline, @Nullable PixelBox region, Picture picture) {
        var ink = text.ink();
        var rectification = ink.rectification();
        double limit = firstBaseline - ink.pixels(MIN_HEIGHT_ABOVE_BASELINE_MM);
        double lowerLimit = firstBaseline - ink.pixels(LONG_PHRASE_ABOVE_BASELINE_MM);
        var boxes = text.boxes().stream()
                .filter(box -> region == null
                        ? box.centre().y()
                                < (box.width() > LONG_PHRASE_ASPECT_RATIO * box.height() ? lowerLimit : limit)
                        : region.contains(rectification.toPicture(box).centre()))
                .filter(box -> text.isEmbedded(box) || box.width() > MIN_PHRASE_ASPECT_RATIO * box.height())
                .limit(MAX_PHRASES)
                .toList();
        if (!boxes.stream().allMatch(text::isEmbedded) && !Ocr.isAvailable()) {
            throw new BadInputException(
                    "The header cannot be read: this build has no text recognition for this system.");
        }
        // The box covers the page's whole width, since handwriting and stickers also identify a patient but are not
        // read.
        double bottom = boxes.stream().mapToDouble(PixelBox::bottom).max().orElse(limit) + ink.pixels(MARGIN_MM);
        var band = new PixelBox(0, 0, ink.width(), Math.max(0, Math.max(bottom, limit)));
        var all = boxes.stream()
                .map(rectification::toPicture)
                .reduce(region == null ? rectification.toPicture(band) : region, PixelBox::union);
        var lines = lines(boxes).stream()
                .map(line -> read(text, picture.luminance(), line))
                .filter(line -> !line.isEmpty())
                .toList();
        var read = lines.stream()
                .map(line -> line.stream().map(Phrase::text).collect(Collectors.joining(HeaderFields.PHRASE_SEPARATOR)))
                .collect(Collectors.joining("\n"));
        var phraseBoxes = lines.stream()
                .flatMap(List::stream)
                .filter(phrase -> phrase.text().length() >= MIN_WORD_CHARACTERS)
                .map(phrase -> rectification.toPicture(phrase.box()))
                .toList();
        return HeaderFields.parse(
                read, PrintedScale.find(text, box -> true), all.clippedTo(picture.bounds()), phraseBoxes);
    }

    private static List<List<PixelBox>> lines(List<PixelBox> boxes) {
        var lines = new ArrayList<List<PixelBox>>();
        for (var box : boxes) {
            lines.stream()
                    .filter(line ->
                            Math.abs(line.get(0).centre().y() - box.centre().y())
                                    < SAME_LINE_HEIGHT_FRACTION
                                            * Math.max(box.height(), line.get(0).height()))
                    .findFirst()
                    .ifPresentOrElse(line -> line.add(box), () -> lines.add(new ArrayList<>(List.of(box))));
        }
        return lines;
    }

    private static List<Phrase> read(PageText text, ImageChannel picture, List<PixelBox> line) {
        return withBreaksJoined(text, line).stream()
                .map(box -> new Phrase(
                        STRAY_MARKS
                                .matcher(
                                        text.isEmbedded(box)
                                                ? text.read(box)
                                                : PhraseReader.read(TextCrop.of(text.ink(), picture, box)))
                                .replaceAll(""),
                        box))
                .filter(phrase -> phrase.text().chars().anyMatch(Character::isLetterOrDigit))
                .toList();
    }

    /** Returns a line's phrases from left to right, with split ones joined. */
    private static List<PixelBox> withBreaksJoined(PageText text, List<PixelBox> line) {
        var phrases = new ArrayDeque<PixelBox>();
        for (var box :
                line.stream().sorted(Comparator.comparingDouble(PixelBox::left)).toList()) {
            var last = phrases.peekLast();
            boolean broken = last != null
                    && !text.isEmbedded(last)
                    && !text.isEmbedded(box)
                    && box.left() - last.right() < MAX_BREAK_TO_HEIGHT_RATIO * Math.min(box.height(), last.height());
            phrases.add(broken ? phrases.removeLast().union(box) : box);
        }
        return List.copyOf(phrases);
    }
}
