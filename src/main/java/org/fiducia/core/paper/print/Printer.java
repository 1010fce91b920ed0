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
import org.fiducia.core.paper.image.Png;
import org.fiducia.core.paper.numeric.Series;

/** Prints the start of a recording. A lead that the recording lacks leaves its place empty. */
public final class Printer {
    private Printer() {}

    /** One for each page: the layout 6x1 takes two. */
    public static List<BufferedImage> pictures(Recording recording, PrintSettings settings) {
        return artwork(recording, settings)
                .map(page -> Wearing.apply(page, settings.dpi(), settings.wear()))
                .toList();
    }

    /** One file for each page. */
    public static List<byte[]> png(Recording recording, PrintSettings settings) {
        return pictures(recording, settings).stream().map(Png::of).toList();
    }

    /** All pages in one file: as lines, or if they are worn as pictures. */
    public static byte[] pdf(Recording recording, PrintSettings settings) {
        try (var document = new PDDocument()) {
            for (var page : artwork(recording, settings).toList()) {
                if (settings.wear().isNone()) {
                    PdfPages.addLines(document, page);
                } else {
                    PdfPages.addPicture(document, Wearing.apply(page, settings.dpi(), settings.wear()), settings.dpi());
                }
            }
            // Left to itself, PDFBox takes the file's id from the clock.
            document.setDocumentId(settings.wear().seed());
            var bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The samples that the pages show, and no others: the truth to hold a digitizer against. */
    public static Recording shown(Recording recording, PrintSettings settings) {
        var panels = Panel.pages(recording, settings).stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList();
        double endMs = panels.stream().mapToDouble(Panel::toMs).max().orElseThrow();
        int count = Math.min(recording.sampleCount(), recording.sampleAt(endMs));
        var leads = new ArrayList<Lead>();
        for (var lead : recording.leads()) {
            var own = panels.stream()
                    .filter(panel -> panel.lead().equalsIgnoreCase(lead.name()))
                    .toList();
            IntPredicate isShown = i -> own.stream().anyMatch(panel -> panel.shows(recording.timeMs(i)));
            if (!own.isEmpty()) {
                leads.add(new Lead(
                        lead.name(), Series.of(count, i -> isShown.test(i) ? lead.millivoltsAt(i) : Double.NaN)));
            }
        }
        return new Recording(recording.rateHz(), leads);
    }

    private static Stream<Artwork> artwork(Recording recording, PrintSettings settings) {
        return Panel.pages(recording, settings).stream().map(rows -> Typesetter.page(recording, settings, rows));
    }
}
