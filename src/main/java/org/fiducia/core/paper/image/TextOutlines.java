package org.fiducia.core.paper.image;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;

/** Converts text to glyph outlines with the font that PDFBox ships, so that no installed font is needed. */
public final class TextOutlines {
    private static final String TYPEFACE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final TrueTypeFont FONT = load();

    private TextOutlines() {}

    private static TrueTypeFont load() {
        try (var file = Objects.requireNonNull(PDDocument.class.getResourceAsStream(TYPEFACE))) {
            return new TTFParser().parse(new RandomAccessReadBuffer(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the outline of text that starts at x and has its baseline at y (y runs down), in the given font size. */
    public static synchronized Path2D outline(String text, double x, double y, double size) {
        try {
            double scale = size / FONT.getUnitsPerEm();
            var transform = new AffineTransform(scale, 0, 0, -scale, x, y);
            var outline = new Path2D.Double();
            for (int letter : text.codePoints().toArray()) {
                int id = FONT.getUnicodeCmapLookup().getGlyphId(letter);
                var glyph = FONT.getGlyph().getGlyph(id);
                if (glyph != null) {
                    outline.append(glyph.getPath().getPathIterator(transform), false);
                }
                transform.translate(FONT.getAdvanceWidth(id), 0);
            }
            return outline;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
