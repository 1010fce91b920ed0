package org.fiducia.core.paper.image;

import java.util.List;

/**
 * One decoded page of a file. Only a PDF page has vector lines and text.
 *
 * @param vectorLines the long polylines that the page draws, as their vertices
 * @param text the page's embedded text
 */
public record DecodedPage(Picture picture, List<List<Pixel>> vectorLines, List<Phrase> text) {
    /** The resolution at which a PDF page is rendered if it is not a scan. */
    public static final double RENDER_DPI = 300;

    DecodedPage(Picture picture) {
        this(picture, List.of(), List.of());
    }
}
