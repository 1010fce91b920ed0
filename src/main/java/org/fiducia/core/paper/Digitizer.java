package org.fiducia.core.paper;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Objects;
import org.fiducia.core.paper.image.ScanFile;

/** Digitizes paper ECGs. Thread-safe; a page is processed on the calling thread. */
public final class Digitizer {
    /** Changes whenever the same file and settings can give another result. */
    public static final String VERSION = "1.2";

    private Digitizer() {}

    /**
     * Digitizes the reports in an image file or a PDF. Consecutive pages that show different leads are one report. Only
     * one page is in memory at a time.
     *
     * @return one or more
     * @throws BadInputException with the reason, if no page can be read
     */
    public static List<Digitization> digitize(byte[] file, DigitizerSettings settings) {
        var pages = ScanAnalysis.eachPage(file, settings, (page, picture) -> page.result(settings));
        return ReportAssembler.assemble(pages.read(), pages.skipped(), settings);
    }

    /** Like {@link #digitize}, but keeps the data needed to trace leads again: about 50 MB for a page. */
    public static ScanAnalysis analyse(byte[] file, DigitizerSettings settings) {
        return ScanAnalysis.of(file, settings);
    }

    public static int pageCount(byte[] file) {
        try (var scan = ScanFile.open(file)) {
            return scan.pageCount();
        }
    }

    /** Returns the picture that positions refer to: rotated as the file specifies, and for a PDF rendered. */
    public static BufferedImage picture(byte[] file, int page) {
        try (var scan = ScanFile.open(file)) {
            return scan.page(Objects.checkIndex(page, scan.pageCount()))
                    .picture()
                    .toImage();
        }
    }

    /** Returns the picture with the traces drawn over it, each stretch in the colour of its quality. */
    public static BufferedImage overlay(byte[] file, int page, Digitization result) {
        return Overlay.drawOver(picture(file, page), page, result);
    }
}
