package org.fiducia.platform.privacy;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.scans.Tracing;

/**
 * Whitens all of a page except its traces and the paper between them. That also hides a header or a footer that
 * was never read, at any edge.
 */
final class PaperMask {
    /** Kept above and below the rows: the height of a calibration pulse, and room for a lead's name. */
    private static final double ROW_MARGIN_MM = 11;

    /** Kept before and after the rows, where the pulse stands. */
    private static final double PULSE_MARGIN_MM = 14;

    /** Kept around a wave that reaches beyond that. */
    private static final double TRACE_WIDTH_MM = 3;

    /** Whitened around a header's box, for the edges of its letters. */
    private static final double HEADER_MARGIN_MM = 1;

    /** A rendered page and the scan that fills it differ in size by up to this much. */
    private static final int SIZE_ROUNDING_PIXELS = 2;

    private PaperMask() {}

    /** Changes the picture, and returns it. */
    static BufferedImage apply(BufferedImage picture, Tracing tracing, int page) {
        var kept = new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
        var graphics = kept.createGraphics();
        var places =
                tracing.leads().stream().filter(place -> place.page() == page).toList();
        if (!places.isEmpty()) {
            var facts = tracing.factsOf(places.get(0));
            if (Math.max(
                            Math.abs(facts.widthPixels() - picture.getWidth()),
                            Math.abs(facts.heightPixels() - picture.getHeight()))
                    > SIZE_ROUNDING_PIXELS) {
                throw Refusal.conflict(
                        "An earlier version read this file as a picture of another size, so its trace does not lie on it. The scan must be digitized again.");
            }
            double pixelsPerMm = tracing.factsOf(places.get(0)).scale().pixelsPerMmX();
            keepRows(graphics, tracing, places);
            graphics.setStroke(new BasicStroke(
                    (float) (TRACE_WIDTH_MM * pixelsPerMm), BasicStroke.CAP_SQUARE, BasicStroke.JOIN_BEVEL));
            places.forEach(place -> place.trace().forEach(piece -> graphics.draw(line(piece))));
            graphics.setColor(Color.BLACK);
            graphics.setStroke(new BasicStroke((float) (2 * HEADER_MARGIN_MM * pixelsPerMm)));
            for (var box : tracing.headerBoxes()) {
                graphics.fill(polygon(box.corners()));
                graphics.draw(polygon(box.corners()));
            }
        }
        graphics.dispose();
        whiten(picture, ((DataBufferByte) kept.getRaster().getDataBuffer()).getData());
        return picture;
    }

    /** Keeps each row's band and the area between any two rows, which follows a tilted or skewed page. */
    private static void keepRows(Graphics2D graphics, Tracing tracing, List<Tracing.Place> places) {
        for (var upper : places) {
            for (var lower : places) {
                var top = edge(tracing, upper, ROW_MARGIN_MM);
                var bottom = edge(tracing, lower, -ROW_MARGIN_MM);
                graphics.fill(polygon(List.of(top.get(0), top.get(1), bottom.get(1), bottom.get(0))));
            }
        }
    }

    private static List<Pixel> edge(Tracing tracing, Tracing.Place place, double aboveMm) {
        double roomMs = 1000
                * PULSE_MARGIN_MM
                / tracing.factsOf(place).speedMmPerSecond().value();
        double millivolts = aboveMm * tracing.millivoltsPerMm(place);
        return List.of(
                place.mapping().pixelAt(place.startMs() - roomMs, millivolts),
                place.mapping().pixelAt(place.endMs() + roomMs, millivolts));
    }

    private static void whiten(BufferedImage picture, byte[] kept) {
        var graphics = picture.createGraphics();
        int width = picture.getWidth();
        for (int y = 0; y < picture.getHeight(); y++) {
            int from = 0;
            for (int x = 0; x <= width; x++) {
                if (x == width || kept[y * width + x] != 0) {
                    if (x > from) {
                        graphics.fillRect(from, y, x - from, 1);
                    }
                    from = x + 1;
                }
            }
        }
        graphics.dispose();
    }

    private static Path2D polygon(List<Pixel> corners) {
        var path = line(corners.stream()
                .flatMap(corner -> Stream.of(corner.x(), corner.y()))
                .toList());
        path.closePath();
        return path;
    }

    private static Path2D line(List<Double> xAndY) {
        var path = new Path2D.Double();
        for (int i = 0; i < xAndY.size(); i += 2) {
            if (i == 0) {
                path.moveTo(xAndY.get(i), xAndY.get(i + 1));
            }
            path.lineTo(xAndY.get(i), xAndY.get(i + 1));
        }
        return path;
    }
}
