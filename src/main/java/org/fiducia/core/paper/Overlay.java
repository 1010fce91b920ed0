package org.fiducia.core.paper;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.TextOutlines;

/** Draws the digitized traces over the page's picture. */
final class Overlay {
    // Colour-blind readers can distinguish these, and they differ from red and green grids.
    private static final Color GOOD = new Color(0x0072B2);
    private static final Color DOUBTFUL = new Color(0xE69F00);
    private static final Color POOR = new Color(0xCC00AA);

    private static final Color BACKGROUND_FADE = new Color(255, 255, 255, 110);

    /** Slightly thinner than a usual trace, so that the ink shows beside it. */
    private static final double LINE_WIDTH_MM = 0.2;

    /** About the size of a machine's own labels. */
    private static final double LABEL_SIZE_MM = 3;

    /** A label is drawn this far right of its lead's start, clear of the page's own label. */
    private static final int LABEL_RIGHT_MM = 12;

    /** It is drawn this far below the zero line. */
    private static final int LABEL_BELOW_MM = 7;

    private Overlay() {}

    static BufferedImage drawOver(BufferedImage picture, int page, Digitization result) {
        return drawOver(picture, 1, page, result);
    }

    /** @param shrinking how many times smaller the picture is than the one that was digitized */
    static BufferedImage drawOver(BufferedImage picture, int shrinking, int page, Digitization result) {
        double pixelsPerMm = result.pages().stream()
                .filter(facts -> facts.page() == page)
                .mapToDouble(facts -> facts.scale().pixelsPerMmX())
                .findFirst()
                .orElse(1);
        var canvas = picture.createGraphics();
        canvas.setColor(BACKGROUND_FADE);
        canvas.fillRect(0, 0, picture.getWidth(), picture.getHeight());
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.scale(1.0 / shrinking, 1.0 / shrinking);
        canvas.translate(0.5, 0.5);
        canvas.setStroke(new BasicStroke(
                (float) Math.max(shrinking, LINE_WIDTH_MM * pixelsPerMm),
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND));
        for (var lead : result.leads()) {
            if (lead.page() == page) {
                lead.trace().forEach(piece -> draw(canvas, lead, shrinking == 1 ? piece : thinned(piece, shrinking)));
                var at = lead.mapping().pixelAt(lead.startMs(), 0);
                var label = String.format(Locale.ROOT, "%s %.2f", lead.lead(), lead.quality());
                canvas.setColor(colour(lead.quality()));
                canvas.fill(TextOutlines.outline(
                        label,
                        at.x() + LABEL_RIGHT_MM * pixelsPerMm,
                        at.y() + LABEL_BELOW_MM * pixelsPerMm,
                        LABEL_SIZE_MM * pixelsPerMm));
            }
        }
        canvas.dispose();
        return picture;
    }

    /** Leaves out the points that lie within a distance of the last one kept. */
    private static List<Pixel> thinned(List<Pixel> piece, double distance) {
        var kept = new ArrayList<>(List.of(piece.get(0)));
        for (var point : piece) {
            var last = kept.get(kept.size() - 1);
            if (Math.abs(point.x() - last.x()) + Math.abs(point.y() - last.y()) > distance) {
                kept.add(point);
            }
        }
        return kept;
    }

    private static void draw(Graphics2D canvas, PrintedLead lead, List<Pixel> piece) {
        var path = new Path2D.Double();
        var colour = colourAt(lead, piece.get(0));
        path.moveTo(piece.get(0).x(), piece.get(0).y());
        for (var point : piece) {
            path.lineTo(point.x(), point.y());
            var next = colourAt(lead, point);
            if (!next.equals(colour)) {
                canvas.setColor(colour);
                canvas.draw(path);
                path.reset();
                path.moveTo(point.x(), point.y());
                colour = next;
            }
        }
        canvas.setColor(colour);
        canvas.draw(path);
    }

    private static Color colourAt(PrintedLead lead, Pixel point) {
        var stations = lead.mapping().stations();
        int stretch = 0;
        while (stretch < lead.stretches().size() - 1
                && isPast(stations.get(stretch), stations.get(stretch + 1), point)) {
            stretch++;
        }
        return colour(lead.stretches().get(stretch).quality());
    }

    private static boolean isPast(PaperMapping.Station from, PaperMapping.Station to, Pixel point) {
        var end = to.zero();
        return (point.x() - end.x()) * (end.x() - from.zero().x())
                        + (point.y() - end.y()) * (end.y() - from.zero().y())
                > 0;
    }

    static Color colour(double quality) {
        return quality >= Digitization.GOOD ? GOOD : quality >= Digitization.POOR ? DOUBTFUL : POOR;
    }
}
