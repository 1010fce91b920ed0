package org.fiducia.core.paper.image;

import java.util.Locale;
import org.fiducia.core.BadInputException;

/** An image file or a PDF, recognised by its content and not by its name. Pages are decoded one at a time. */
public sealed interface ScanFile extends AutoCloseable permits RasterFile, PdfFile {
    /** Limits memory use. An A3 sheet at 600 dpi has 70 million pixels. */
    long MAX_PIXELS = 80_000_000;

    /** Limits the time that one file can take. */
    int MAX_PAGES = 50;

    /** In pixels, since the scale is not known yet. A smaller picture cannot hold a readable trace. */
    int MIN_SIDE_PIXELS = 32;

    /** Refuses a file that is of no known kind, is damaged, or has too many pages. */
    static ScanFile open(byte[] content) {
        if (content.length == 0) {
            throw new BadInputException("The file is empty.");
        }
        ScanFile file = PdfFile.recognises(content) ? new PdfFile(content) : new RasterFile(content);
        int pages = file.pageCount();
        if (pages < 1 || pages > MAX_PAGES) {
            file.close();
            throw new BadInputException("The file has " + pages + " pages; from 1 to " + MAX_PAGES + " are read.");
        }
        return file;
    }

    int pageCount();

    /** Decodes a page. Pages count from 0. */
    DecodedPage page(int index);

    @Override
    void close();

    /** Refuses a picture from its stated size, before any of it is decoded. */
    static void checkSize(long width, long height) {

        if (width * height > MAX_PIXELS) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "The picture has %d x %d pixels, and the limit is %d million. Scan it at 600 dpi or less.",
                    width,
                    height,
                    MAX_PIXELS / 1_000_000));
        }
        if (Math.min(width, height) < MIN_SIDE_PIXELS) {
            throw new BadInputException("The picture is too coarse to read: " + width + " x " + height + " pixels.");
        }
    }
}
