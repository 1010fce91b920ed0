package org.fiducia.core.paper.image;

import java.awt.geom.AffineTransform;
import java.awt.geom.GeneralPath;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.pdfbox.contentstream.PDFGraphicsStreamEngine;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.fiducia.core.BadInputException;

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

    /** A clip may cut this much off an image's edge and still count as showing all of it; the slack is for rounding. */
    private static final double CLIP_TOLERANCE_PT = 0.5;

    /** Pixels whose sides differ by less are square. Page sizes are often rounded to whole points. */
    private static final double SQUARE_PIXEL_TOLERANCE_FRACTION = 0.01;

    /** @param plain whether it is upright, opaque and not clipped */
    private record PlacedImage(PDImage image, AffineTransform transform, boolean plain) {
        boolean hasSquarePixels() {
            return Math.abs(pixelsPerPointX() / pixelsPerPointY() - 1) < SQUARE_PIXEL_TOLERANCE_FRACTION;
        }

        /** Long pixels are rendered at the finer of their two resolutions. */
        double pixelsPerPoint() {
            return hasSquarePixels()
                    ? Math.sqrt(pixelsPerPointX() * pixelsPerPointY())
                    : Math.max(pixelsPerPointX(), pixelsPerPointY());
        }

        double pixelsPerPointX() {
            return image.getWidth() / Math.hypot(transform.getScaleX(), transform.getShearY());
        }

        double pixelsPerPointY() {
            return image.getHeight() / Math.hypot(transform.getShearX(), transform.getScaleY());
        }
    }

    private final Set<COSStream> openForms = new HashSet<>();
    private final List<Rectangle2D> currentRectangles = new ArrayList<>();
    private boolean paintedOverImage;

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

    /** Returns the page's image if a viewer shows all of it, with square pixels, and nothing over it. */
    Optional<PDImage> singleScanImage() throws IOException {
        if (images.size() != 1
                || scanPixelsPerPoint().isEmpty()
                || paintedOverImage
                || !getPage().getAnnotations().isEmpty()) {
            return Optional.empty();
        }
        var only = images.get(0);
        return only.plain && only.hasSquarePixels() ? Optional.of(only.image) : Optional.empty();
    }

    /** Returns the highest resolution among the images, if the page consists of scanned images. */
    OptionalDouble scanPixelsPerPoint() {
        var box = getPage().getCropBox();
        double area = images.stream().mapToDouble(PdfContent::area).sum();
        if (area < MIN_SCAN_AREA_FRACTION * box.getWidth() * box.getHeight() || !lines(1).isEmpty()) {
            return OptionalDouble.empty();
        }
        return images.stream().mapToDouble(PlacedImage::pixelsPerPoint).max();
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
            images.add(new PlacedImage(image, transform, !image.isStencil() && showsWhole(transform)));
        }
    }

    private boolean showsWhole(AffineTransform image) {
        var state = getGraphicsState();
        var inner = new Rectangle2D.Double(
                image.getTranslateX() + CLIP_TOLERANCE_PT,
                image.getTranslateY() + CLIP_TOLERANCE_PT,
                image.getScaleX() - 2 * CLIP_TOLERANCE_PT,
                image.getScaleY() - 2 * CLIP_TOLERANCE_PT);
        return image.getShearX() == 0
                && image.getShearY() == 0
                && !inner.isEmpty()
                && state.getSoftMask() == null
                && state.getNonStrokeAlphaConstant() == 1
                && state.getCurrentClippingPath().contains(inner);
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        PageTimeLimit.check();
        super.processOperator(operator, operands);
    }

    @Override
    public void showForm(PDFormXObject form) throws IOException {
        open(form);
        try {
            super.showForm(form);
        } finally {
            openForms.remove(form.getCOSObject());
        }
    }

    @Override
    public void showTransparencyGroup(PDTransparencyGroup form) throws IOException {
        open(form);
        try {
            super.showTransparencyGroup(form);
        } finally {
            openForms.remove(form.getCOSObject());
        }
    }

    private void open(PDFormXObject form) {
        if (!openForms.add(form.getCOSObject())) {
            throw new BadInputException("The PDF is damaged: a part of the page draws itself without end.");
        }
    }

    /** A scanner's OCR lays invisible text over the scan, which covers nothing. */
    @Override
    protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) {
        if (getGraphicsState().getTextState().getRenderingMode() != RenderingMode.NEITHER) {
            notePaint();
        }
    }

    private void notePaint() {
        paintedOverImage |= !images.isEmpty();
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
        notePaint();
        endPath();
    }

    @Override
    public Point2D getCurrentPoint() {
        return current;
    }

    @Override
    public void endPath() {
        currentPath.clear();
        currentRectangles.clear();
    }

    @Override
    public void fillPath(int windingRule) {
        notePaint();
        endPath();
    }

    @Override
    public void fillAndStrokePath(int windingRule) {
        notePaint();
        endPath();
    }

    /** A rectangle is never a trace, but can be a clip. */
    @Override
    public void appendRectangle(Point2D a, Point2D b, Point2D c, Point2D d) {
        var rectangle = new Rectangle2D.Double();
        rectangle.setFrameFromDiagonal(a, c);
        currentRectangles.add(rectangle);
    }

    @Override
    public void closePath() {}

    @Override
    public void clip(int windingRule) {
        // Any other shape is taken to hide a part of what follows, so that the page is rendered.
        boolean oneRectangle = currentPath.isEmpty() && currentRectangles.size() == 1;
        getGraphicsState()
                .intersectClippingPath(
                        new GeneralPath(oneRectangle ? currentRectangles.get(0) : new Rectangle2D.Double()));
    }

    @Override
    public void shadingFill(COSName name) {
        notePaint();
    }
}
