package org.fiducia.core.paper.image;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;

/** Collects the polylines and images that a PDF page draws. */
final class PdfContent extends PDFGraphicsStreamEngine {
    /** Frames, calibration pulses and letters have fewer vertices than any trace. */
    private static final int MIN_TRACE_VERTICES = 30;

    /** A polyline that starts this close to the end of the previous one continues it; the slack is for rounding. */
    private static final double JOIN_DISTANCE_PT = 0.01;

    /** Images that cover less of the page are logos, not a scan. */
    private static final double MIN_SCAN_AREA_FRACTION = 0.2;

    /** Each Bézier curve is replaced by this many straight segments. */
    private static final int SEGMENTS_PER_CURVE = 4;

    private record PlacedImage(PDImage image, AffineTransform transform) {}

    private final List<List<Point2D>> currentPath = new ArrayList<>();
    private final List<List<Point2D>> strokedLines = new ArrayList<>();
    private final List<PlacedImage> images = new ArrayList<>();
    private Point2D current = new Point2D.Double();

    private PdfContent(PDPage page) {
        super(page);
    }

    static PdfContent of(PDPage page) throws IOException {
        var content = new PdfContent(page);
        content.processPage(page);
        return content;
    }

    /** Returns the page's image if the page is exactly one unmirrored scan with no trace drawn over it. */
    Optional<PDImage> singleScanImage() {
        if (images.size() != 1 || scanPixelsPerPoint().isEmpty()) {
            return Optional.empty();
        }
        var only = images.get(0);
        boolean unmirrored =
                only.transform.getScaleX() > 0 && only.transform.getScaleY() > 0 && !only.image.isStencil();
        return unmirrored ? Optional.of(only.image) : Optional.empty();
    }

    /** Returns the highest resolution among the images, if the page consists of scanned images. */
    OptionalDouble scanPixelsPerPoint() {
        var box = getPage().getCropBox();
        double area = images.stream().mapToDouble(PdfContent::area).sum();
        if (area < MIN_SCAN_AREA_FRACTION * box.getWidth() * box.getHeight() || !lines(1).isEmpty()) {
            return OptionalDouble.empty();
        }
        return images.stream()
                .mapToDouble(placed -> Math.sqrt(placed.image.getWidth() / area(placed) * placed.image.getHeight()))
                .max();
    }

    private static double area(PlacedImage placed) {
        return Math.abs(placed.transform.getDeterminant());
    }

    List<List<Pixel>> lines(double pixelsPerPoint) {
        return strokedLines.stream()
                .filter(line -> line.size() >= MIN_TRACE_VERTICES)
                .map(line -> line.stream()
                        .map(point -> toRenderedPixel(point, pixelsPerPoint))
                        .toList())
                .toList();
    }

    private Pixel toRenderedPixel(Point2D point, double scale) {
        var box = getPage().getCropBox();
        double x = point.getX() - box.getLowerLeftX();
        double y = box.getUpperRightY() - point.getY();
        var rotated = switch (getPage().getRotation()) {
            case 90 -> new Pixel(box.getHeight() - y, x);
            case 180 -> new Pixel(box.getWidth() - x, box.getHeight() - y);
            case 270 -> new Pixel(y, box.getWidth() - x);
            default -> new Pixel(x, y);
        };
        return new Pixel(rotated.x() * scale - 0.5, rotated.y() * scale - 0.5);
    }

    @Override
    public void drawImage(PDImage image) {
        if ((long) image.getWidth() * image.getHeight() > ScanFile.MAX_PIXELS) {
            ScanFile.checkSize(image.getWidth(), image.getHeight());
        }
        var transform = getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
        if (transform.getDeterminant() != 0) {
            images.add(new PlacedImage(image, transform));
        }
    }

    @Override
    public void moveTo(float x, float y) {
        current = new Point2D.Double(x, y);
        currentPath.add(new ArrayList<>(List.of(current)));
    }

    @Override
    public void lineTo(float x, float y) {
        if (currentPath.isEmpty()) {
            currentPath.add(new ArrayList<>(List.of(current)));
        }
        current = new Point2D.Double(x, y);
        currentPath.get(currentPath.size() - 1).add(current);
    }

    @Override
    public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
        var start = current;
        for (int step = 1; step <= SEGMENTS_PER_CURVE; step++) {
            double t = step / (double) SEGMENTS_PER_CURVE;
            lineTo(bezier(start.getX(), x1, x2, x3, t), bezier(start.getY(), y1, y2, y3, t));
        }
    }

    private static float bezier(double a, double b, double c, double d, double t) {
        double s = 1 - t;
        return (float) (s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d);
    }

    @Override
    public void strokePath() {
        for (var line : currentPath) {
            var last = strokedLines.isEmpty() ? List.<Point2D>of() : strokedLines.get(strokedLines.size() - 1);
            if (!last.isEmpty() && last.get(last.size() - 1).distance(line.get(0)) < JOIN_DISTANCE_PT) {
                last.addAll(line.subList(1, line.size()));
            } else {
                strokedLines.add(line);
            }
        }
        endPath();
    }

    @Override
    public Point2D getCurrentPoint() {
        return current;
    }

    @Override
    public void endPath() {
        currentPath.clear();
    }

    @Override
    public void fillPath(int windingRule) {
        endPath();
    }

    @Override
    public void fillAndStrokePath(int windingRule) {
        endPath();
    }

    // Rectangles, closed shapes, clips and shadings are never traces, so they are ignored.

    @Override
    public void appendRectangle(Point2D a, Point2D b, Point2D c, Point2D d) {}

    @Override
    public void closePath() {}

    @Override
    public void clip(int windingRule) {}

    @Override
    public void shadingFill(COSName name) {}
}
