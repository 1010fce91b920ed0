package org.fiducia.platform.privacy;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.paper.Digitizer;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.Png;
import org.fiducia.platform.scans.ProvenanceStore;
import org.fiducia.platform.scans.ScanStore;
import org.fiducia.platform.scans.Tracing;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Component;

/** Cuts single beats out of the scans behind digitized recordings. */
@Component
public class PaperPatches {
    /** The patch reaches from the P wave before the R peak to the longest QT after it. */
    private static final double BEFORE_MS = 450;

    private static final double AFTER_MS = 900;

    /** The paper shown above and below the trace, so that ink that the digitizer missed is visible. */
    private static final double MARGIN_MM = 6;

    /** The patch is sampled finer than the scan, so that straightening loses nothing, up to the 600 dpi below. */
    private static final double OVERSAMPLING = 1.5;

    private static final double MAX_PIXELS_PER_MM = 24;

    private final ScanStore scans;
    private final ProvenanceStore provenance;
    private final WorkRunner runner;

    PaperPatches(ScanStore scans, ProvenanceStore provenance, WorkRunner runner) {

        this.scans = scans;
        this.provenance = provenance;
        this.runner = runner;
    }

    /** Empty for a recording that did not come from a scan, or whose paper does not show that lead at that time. */
    public Optional<PaperPatch> around(long recordingId, String lead, double anchorMs) {
        return provenance.tracingOf(recordingId).flatMap(source -> {
            // A region that was drawn after the page was accepted hides its text from now on.
            var tracing = source.tracing()
                    .withHeaderRegion(scans.settings(source.scanId()).headerRegion());
            return tracing.place(lead, anchorMs)
                    .filter(place -> anchorMs > place.startMs() - AFTER_MS && anchorMs < place.endMs() + BEFORE_MS)
                    .map(place -> runner.onPage(() -> {
                        var page = Digitizer.picture(scans.content(source.scanId()), place.page());
                        return cut(PaperMask.apply(page, tracing, place.page()), tracing, place, anchorMs);
                    }));
        });
    }

    private static PaperPatch cut(BufferedImage page, Tracing tracing, Tracing.Place place, double anchorMs) {
        double fromMs = Math.max(place.startMs(), anchorMs - BEFORE_MS);
        double toMs = Math.min(place.endMs(), anchorMs + AFTER_MS);
        var signal = tracing.recording();
        var lead = signal.lead(place.lead()).orElseThrow();
        var levels = IntStream.range(
                        Math.max(0, signal.sampleAt(fromMs)), Math.min(lead.sampleCount(), signal.sampleAt(toMs)))
                .mapToDouble(lead::millivoltsAt)
                .filter(Double::isFinite)
                .summaryStatistics();
        double mvPerMm = tracing.millivoltsPerMm(place);
        double bottomMv = (levels.getCount() == 0 ? 0 : levels.getMin()) - MARGIN_MM * mvPerMm;
        double topMv = (levels.getCount() == 0 ? 0 : levels.getMax()) + MARGIN_MM * mvPerMm;
        var facts = tracing.factsOf(place);
        double pixelsPerMm =
                Math.min(MAX_PIXELS_PER_MM, OVERSAMPLING * facts.scale().pixelsPerMmX());
        int width = (int)
                Math.ceil((toMs - fromMs) / 1000 * facts.speedMmPerSecond().value() * pixelsPerMm);
        int height = (int) Math.ceil((topMv - bottomMv) / mvPerMm * pixelsPerMm);
        var patch = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int x = 0; x < width; x++) {
            double timeMs = fromMs + (x + 0.5) / width * (toMs - fromMs);
            var top = place.mapping().pixelAt(timeMs, topMv);
            var bottom = place.mapping().pixelAt(timeMs, bottomMv);
            for (int y = 0; y < height; y++) {
                patch.setRGB(x, y, colourAt(page, top.toward(bottom, (y + 0.5) / height)));
            }
        }
        return new PaperPatch(
                fromMs, toMs, 1000 * bottomMv, 1000 * topMv, Base64.getEncoder().encodeToString(Png.of(patch)));
    }

    /** Interpolates between the four nearest pixels. It is white beyond the page. */
    private static int colourAt(BufferedImage page, Pixel at) {
        int x = (int) Math.floor(at.x());
        int y = (int) Math.floor(at.y());
        if (x < 0 || y < 0 || x + 1 >= page.getWidth() || y + 1 >= page.getHeight()) {
            return Color.WHITE.getRGB();
        }
        int upper = blend(page.getRGB(x, y), page.getRGB(x + 1, y), at.x() - x);
        int lower = blend(page.getRGB(x, y + 1), page.getRGB(x + 1, y + 1), at.x() - x);
        return blend(upper, lower, at.y() - y);
    }

    private static int blend(int one, int other, double share) {
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            rgb |= (int) Math.round(((one >> shift) & 0xFF) * (1 - share) + ((other >> shift) & 0xFF) * share) << shift;
        }
        return rgb;
    }
}
