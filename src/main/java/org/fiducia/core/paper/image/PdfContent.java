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

/** The lines and pictures that a PDF's page draws. */
final class PdfContent extends PDFGraphicsStreamEngine {
    /** Frames, pulses and letters have fewer corners than any lead. */
    private static final int LEAST_CORNERS = 30;

    /** A line that begins this near to where the last one ended goes on from it. */
    private static final double JOIN_POINTS = 0.01;

    /** A picture that covers less of the page is a logo. */
    private static final double LEAST_SHARE_OF_SCAN = 0.2;

    private static final int STEPS_IN_CURVE = 4;

    private record Placed(PDImage image, AffineTransform place) {}

    private final List<List<Point2D>> open = new ArrayList<>();
    private final List<List<Point2D>> stroked = new ArrayList<>();
    private final List<Placed> pictures = new ArrayList<>();
    private Point2D current = new Point2D.Double();

    private PdfContent(PDPage page) {
        super(page);
    }

    static PdfContent of(PDPage page) throws IOException {
        var content = new PdfContent(page);
        content.processPage(page);
        return content;
    }

    /** The page's picture, if it is one scan, the right way round, with no line drawn over it. */
    Optional<PDImage> onlyPicture() {
        if (pictures.size() != 1 || scanPixelsPerPoint().isEmpty()) {
            return Optional.empty();
        }
        var only = pictures.get(0);
        boolean plain = only.place.getScaleX() > 0 && only.place.getScaleY() > 0 && !only.image.isStencil();
        return plain ? Optional.of(only.image) : Optional.empty();
    }

    /** The finest resolution among the pictures, if the page is made of pictures. */
    OptionalDouble scanPixelsPerPoint() {
        var box = getPage().getCropBox();
        double area = pictures.stream().mapToDouble(PdfContent::area).sum();
        if (area < LEAST_SHARE_OF_SCAN * box.getWidth() * box.getHeight() || !lines(1).isEmpty()) {
            return OptionalDouble.empty();
        }
        return pictures.stream()
                .mapToDouble(placed -> Math.sqrt(placed.image.getWidth() / area(placed) * placed.image.getHeight()))
                .max();
    }

    private static double area(Placed placed) {
        return Math.abs(placed.place.getDeterminant());
    }

    List<List<Pixel>> lines(double pixelsPerPoint) {
        return stroked.stream()
                .filter(line -> line.size() >= LEAST_CORNERS)
                .map(line -> line.stream()
                        .map(point -> inDrawing(point, pixelsPerPoint))
                        .toList())
                .toList();
    }

    private Pixel inDrawing(Point2D point, double scale) {
        var box = getPage().getCropBox();
        double x = point.getX() - box.getLowerLeftX();
        double y = box.getUpperRightY() - point.getY();
        var turned = switch (getPage().getRotation()) {
            case 90 -> new Pixel(box.getHeight() - y, x);
            case 180 -> new Pixel(box.getWidth() - x, box.getHeight() - y);
            case 270 -> new Pixel(y, box.getWidth() - x);
            default -> new Pixel(x, y);
        };
        return new Pixel(turned.x() * scale - 0.5, turned.y() * scale - 0.5);
    }

    @Override
    public void drawImage(PDImage image) {
        if ((long) image.getWidth() * image.getHeight() > ScanFile.MOST_PIXELS) {
            ScanFile.checkSize(image.getWidth(), image.getHeight());
        }
        var place = getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
        if (place.getDeterminant() != 0) {
            pictures.add(new Placed(image, place));
        }
    }

    @Override
    public void moveTo(float x, float y) {
        current = new Point2D.Double(x, y);
        open.add(new ArrayList<>(List.of(current)));
    }

    @Override
    public void lineTo(float x, float y) {
        if (open.isEmpty()) {
            open.add(new ArrayList<>(List.of(current)));
        }
        current = new Point2D.Double(x, y);
        open.get(open.size() - 1).add(current);
    }

    @Override
    public void curveTo(float x1, float y1, float x2, float y2, float x3, float y3) {
        var start = current;
        for (int step = 1; step <= STEPS_IN_CURVE; step++) {
            double t = step / (double) STEPS_IN_CURVE;
            lineTo(bezier(start.getX(), x1, x2, x3, t), bezier(start.getY(), y1, y2, y3, t));
        }
    }

    private static float bezier(double a, double b, double c, double d, double t) {
        double s = 1 - t;
        return (float) (s * s * s * a + 3 * s * t * (s * b + t * c) + t * t * t * d);
    }

    @Override
    public void strokePath() {
        for (var line : open) {
            var last = stroked.isEmpty() ? List.<Point2D>of() : stroked.get(stroked.size() - 1);
            if (!last.isEmpty() && last.get(last.size() - 1).distance(line.get(0)) < JOIN_POINTS) {
                last.addAll(line.subList(1, line.size()));
            } else {
                stroked.add(line);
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
        open.clear();
    }

    @Override
    public void fillPath(int windingRule) {
        endPath();
    }

    @Override
    public void fillAndStrokePath(int windingRule) {
        endPath();
    }

    // No trace is a rectangle, a closed figure, a clip or a shading.

    @Override
    public void appendRectangle(Point2D a, Point2D b, Point2D c, Point2D d) {}

    @Override
    public void closePath() {}

    @Override
    public void clip(int windingRule) {}

    @Override
    public void shadingFill(COSName name) {}
}
