package org.fiducia.core.paper.image;

import java.util.List;

/**
 * One page of a file. Only a PDF has more than its picture.
 *
 * @param lines the long lines that are drawn on it, corner by corner
 * @param text the phrases that are set on it
 */
public record Page(Picture picture, List<List<Pixel>> lines, List<Phrase> text) {
    /** The resolution at which a page is drawn that is not a picture already. */
    public static final double DRAWING_DPI = 300;

    Page(Picture picture) {
        this(picture, List.of(), List.of());
    }
}
