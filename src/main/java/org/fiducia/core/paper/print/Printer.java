package org.fiducia.core.paper.print;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.fiducia.core.ecg.Lead;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.image.Png;

/** Prints the start of a recording. A lead that the recording lacks leaves its place empty. */
public final class Printer {
    /** A recording that is at least this share of a page long leaves the last of four columns more than a heartbeat. */
    private static final double MIN_FILLED_SHARE = 0.9;

    private Printer() {}

    /** Whether the recording is long enough for the page's usual columns. A shorter one gets narrower columns. */
    public static boolean fillsPage(Recording recording, double speedMmPerSecond) {
        return recording.durationMs() / 1000 * speedMmPerSecond >= MIN_FILLED_SHARE * Grid.STANDARD_TRACE_WIDTH_MM;
    }

    /** Returns one picture for each page. The layout 6x1 has two pages. */
    public static List<BufferedImage> pictures(Recording recording, PrintSettings settings) {
        return vectorPages(recording, settings)
                .map(page -> WearSimulation.apply(page, settings.dpi(), settings.wear()))
                .toList();
    }

    /** Returns one PNG file for each page. */
    public static List<byte[]> png(Recording recording, PrintSettings settings) {
        return pictures(recording, settings).stream().map(Png::of).toList();
    }

    /** Returns all pages in one PDF: as vector graphics, or as images if wear is applied. */
    public static byte[] pdf(Recording recording, PrintSettings settings) {
        try (var document = new PDDocument()) {
            for (var page : vectorPages(recording, settings).toList()) {
                if (settings.wear().isNone()) {
                    PdfPages.addLines(document, page);
                } else {
                    PdfPages.addPicture(
                            document, WearSimulation.apply(page, settings.dpi(), settings.wear()), settings.dpi());
                }
            }
            // By default PDFBox takes the file's id from the clock, and the output would not be reproducible.
            document.setDocumentId(settings.wear().seed());
            var bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns only the samples that the pages show: the ground truth for a digitizer. */
    public static Recording shown(Recording recording, PrintSettings settings) {
        var segments = LeadSegment.pages(recording, settings).stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList();
        double endMs = segments.stream().mapToDouble(LeadSegment::toMs).max().orElseThrow();
        int count = Math.min(recording.sampleCount(), recording.sampleAt(endMs));
        var leads = new ArrayList<Lead>();
        for (var lead : recording.leads()) {
            var ofLead = segments.stream()
                    .filter(segment -> segment.lead().equalsIgnoreCase(lead.name()))
                    .toList();
            IntPredicate isShown = i -> ofLead.stream().anyMatch(segment -> segment.shows(recording.timeMs(i)));
            if (!ofLead.isEmpty()) {
                leads.add(new Lead(
                        lead.name(),
                        ArrayMath.tabulate(count, i -> isShown.test(i) ? lead.millivoltsAt(i) : Double.NaN)));
            }
        }
        return new Recording(recording.rateHz(), leads);
    }

    private static Stream<VectorPage> vectorPages(Recording recording, PrintSettings settings) {
        return LeadSegment.pages(recording, settings).stream()
                .map(rows -> PageComposer.page(recording, settings, rows));
    }
}
