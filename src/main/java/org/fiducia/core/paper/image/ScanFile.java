package org.fiducia.core.paper.image;

import java.util.Locale;
import org.fiducia.core.BadInputException;

/** A picture file or a PDF, told by its content and not by its name. Pages are decoded one at a time. */
public sealed interface ScanFile extends AutoCloseable permits RasterFile, PdfFile {
    /** An A3 sheet at 600 dpi has 70 million. */
    long MOST_PIXELS = 80_000_000;

    int MOST_PAGES = 50;

    /** Refuses a file that is of no known kind, is damaged, or has too many pages. */
    static ScanFile open(byte[] content) {
        if (content.length == 0) {
            throw new BadInputException("The file is empty.");
        }
        ScanFile file = PdfFile.recognises(content) ? new PdfFile(content) : new RasterFile(content);
        int pages = file.pageCount();
        if (pages < 1 || pages > MOST_PAGES) {
            file.close();
            throw new BadInputException("The file has " + pages + " pages; from 1 to " + MOST_PAGES + " are read.");
        }
        return file;
    }

    int pageCount();

    /** Decodes a page; they count from 0. */
    Page page(int index);

    @Override
    void close();

    /** Refuses a picture from its stated size, before any of it is decoded. */
    static void checkSize(long width, long height) {
        int leastSide = 32;
        if (width * height > MOST_PIXELS) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "The picture has %d x %d pixels, and the limit is %d million. Scan it at 600 dpi or less.",
                    width,
                    height,
                    MOST_PIXELS / 1_000_000));
        }
        if (Math.min(width, height) < leastSide) {
            throw new BadInputException("The picture is too coarse to read: " + width + " x " + height + " pixels.");
        }
    }
}
