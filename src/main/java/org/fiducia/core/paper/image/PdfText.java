package org.fiducia.core.paper.image;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;

/** Extracts the phrases of a PDF page, with their positions in the rendered picture. */
final class PdfText extends PDFTextStripper {
    /** Some machines draw their grid as rows of one glyph, which is not text. */
    private static final Pattern REPEATED_GLYPH = Pattern.compile("(\\S)\\1{15}");

    private final double pixelsPerPoint;
    private final List<Phrase> phrases = new ArrayList<>();

    private PdfText(double pixelsPerPoint) {
        this.pixelsPerPoint = pixelsPerPoint;
    }

    static List<Phrase> of(PDDocument document, int index, double pixelsPerPoint) throws IOException {
        var reader = new PdfText(pixelsPerPoint);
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
        letters.stream().map(this::box).reduce(PixelBox::union).ifPresent(box -> phrases.add(new Phrase(text, box)));
    }

    private PixelBox box(TextPosition letter) {
        double left = letter.getX() * pixelsPerPoint;
        double baseline = letter.getY() * pixelsPerPoint;
        double width = Math.abs(letter.getWidthDirAdj()) * pixelsPerPoint;
        double height = Math.abs(letter.getHeightDir()) * pixelsPerPoint;
        return new PixelBox(left, baseline - height, left + width, baseline);
    }
}
