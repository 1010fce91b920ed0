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

/** Text as outlines, from the typeface that PDFBox ships, so that it needs no font on the machine. */
public final class Lettering {
    private static final String TYPEFACE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
    private static final TrueTypeFont FONT = load();

    private Lettering() {}

    private static TrueTypeFont load() {
        try (var file = Objects.requireNonNull(PDDocument.class.getResourceAsStream(TYPEFACE))) {
            return new TTFParser().parse(new RandomAccessReadBuffer(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts at x, stands on y, which runs down, and has the given size of type. */
    public static synchronized Path2D outline(String text, double x, double y, double size) {
        try {
            double scale = size / FONT.getUnitsPerEm();
            var place = new AffineTransform(scale, 0, 0, -scale, x, y);
            var outline = new Path2D.Double();
            for (int letter : text.codePoints().toArray()) {
                int id = FONT.getUnicodeCmapLookup().getGlyphId(letter);
                var glyph = FONT.getGlyph().getGlyph(id);
                if (glyph != null) {
                    outline.append(glyph.getPath().getPathIterator(place), false);
                }
                place.translate(FONT.getAdvanceWidth(id), 0);
            }
            return outline;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
