package org.fiducia.core.paper.print;

import java.util.List;
import org.fiducia.core.Keyed;
import org.fiducia.core.ecg.Recording;

/** The stated qualities in which pages are generated for a benchmark. All wear is simulated. */
public enum PageGrade implements Keyed {
    CLEAN(0, "300 dpi, with no wear"),
    SCANNED(1, "200 dpi; tilted by up to 3 degrees, blurred, noisy, JPEG"),
    PHOTOCOPIED(2, "copied in black and white with specks and up to 1% of stretch, then scanned"),
    PHOTOGRAPHED(3, "about 200 dpi; in perspective on a table, unevenly lit, blurred, noisy, JPEG");

    /** The usual setting of an office scanner, and about what a phone's picture of a whole page has. */
    private static final double WORN_DPI = 200;

    private final int seed;
    private final String description;

    PageGrade(int seed, String description) {
        this.seed = seed;
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** Of the files that {@link #print} returns, without the dot. */
    public String extension() {
        return this == CLEAN ? "png" : "jpg";
    }

    /** Returns one file for each page. The settings' resolution and wear are replaced. The same name gives the same wear. */
    public List<byte[]> print(Recording recording, PrintSettings settings, String name) {
        if (this == CLEAN) {
            return Printer.png(
                    recording, settings.withDpi(PrintSettings.USUAL.dpi()).withWear(Wear.NONE));
        }
        var scan = Wear.scanned(31L * name.hashCode() + seed);
        var wear = new Wear(
                this == PHOTOGRAPHED ? 0 : scan.tiltDegrees(),
                scan.blurMm(),
                scan.noise(),
                0,
                this == PHOTOCOPIED,
                scan.seed());
        return Printer.pictures(recording, settings.withDpi(WORN_DPI).withWear(wear)).stream()
                .map(page -> WearSimulation.jpeg(
                        this == PHOTOGRAPHED ? CameraView.of(page, scan.seed()) : page, scan.jpegQuality()))
                .toList();
    }
}
