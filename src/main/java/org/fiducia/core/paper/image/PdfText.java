package org.fiducia.core.paper.image;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** Extracts the phrases that a PDF page shows, with their positions in the rendered picture. */
final class PdfText extends PDFTextStripper {
    /** Some machines draw their grid as rows of one glyph, which is not text. */
    private static final Pattern REPEATED_GLYPH = Pattern.compile("(\\S)\\1{15}");

    /** In grey levels of 255. A letter whose box varies less is covered, as by a black bar, or is not painted. */
    private static final int MIN_LETTER_CONTRAST_LEVELS = 24;

    private final ImageChannel rendered;
    private final double pixelsPerPoint;
    private final List<Phrase> phrases = new ArrayList<>();

    private PdfText(double pixelsPerPoint, ImageChannel rendered) {
        this.rendered = rendered;
        this.pixelsPerPoint = pixelsPerPoint;
    }

    static List<Phrase> of(PDDocument document, int index, double pixelsPerPoint, ImageChannel rendered)
            throws IOException {
        var reader = new PdfText(pixelsPerPoint, rendered);
        reader.setSortByPosition(true);
        reader.setStartPage(index + 1);
        reader.setEndPage(index + 1);
        reader.getText(document);
        return List.copyOf(reader.phrases);
    }

    @Override
    protected void writeString(String text, List<TextPosition> letters) {
        if (REPEATED_GLYPH.matcher(text).find()) {
            return;
        }
        var shown = letters.stream()
                .filter(letter -> letter.getUnicode().isBlank() || isShown(letter))
                .toList();
        var shownText = shown.size() == letters.size()
                ? text
                : shown.stream().map(TextPosition::getUnicode).collect(Collectors.joining());
        if (!shownText.isBlank()) {
            shown.stream()
                    .map(this::box)
                    .reduce(PixelBox::union)
                    .ifPresent(box -> phrases.add(new Phrase(shownText, box)));
        }
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        PageTimeLimit.check();
        super.processOperator(operator, operands);
    }

    private boolean isShown(TextPosition letter) {
        var box = box(letter);
        int darkest = 255;
        int lightest = 0;
        for (int y = (int) Math.max(0, box.top()); y < Math.min(rendered.height(), box.bottom() + 1); y++) {
            for (int x = (int) Math.max(0, box.left()); x < Math.min(rendered.width(), box.right()); x++) {
                darkest = Math.min(darkest, rendered.at(x, y));
                lightest = Math.max(lightest, rendered.at(x, y));
            }
        }
        return lightest - darkest >= MIN_LETTER_CONTRAST_LEVELS;
    }

    /** Text can run in any of the four directions of the rendered page. */
    private PixelBox box(TextPosition letter) {
        var origin = new Pixel(letter.getX() * pixelsPerPoint, letter.getY() * pixelsPerPoint);
        double width = Math.abs(letter.getWidthDirAdj()) * pixelsPerPoint;
        double height = Math.abs(letter.getHeightDir()) * pixelsPerPoint;
        var matrix = letter.getTextMatrix();
        double angle = Math.toRadians(letter.getRotation()) - Math.atan2(matrix.getShearY(), matrix.getScaleX());
        return PixelBox.around(List.of(
                origin,
                new Pixel(
                        origin.x() + width * Math.cos(angle) + height * Math.sin(angle),
                        origin.y() + width * Math.sin(angle) - height * Math.cos(angle))));
    }
}
