package org.fiducia.core.paper.print;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.util.Matrix;
import org.fiducia.core.paper.grid.Grid;

/** Adds pages to a PDF at their true size. */
final class PdfPages {

    /** The PDF unit of length. */
    private static final int POINTS_PER_INCH = 72;

    private static final float POINTS_PER_MM = (float) (POINTS_PER_INCH / Grid.MM_PER_INCH);

    /** Curves are replaced by straight segments to this accuracy, far below a printer's dot. */
    private static final double CURVE_FLATNESS_MM = 0.005;

    /** The PDF code for round line caps and joins. */
    private static final int ROUND_STYLE = 1;

    private PdfPages() {}

    static void addPicture(PDDocument document, BufferedImage picture, double dpi) throws IOException {
        var size = new PDRectangle((float) (picture.getWidth() * POINTS_PER_INCH / dpi), (float)
                (picture.getHeight() * POINTS_PER_INCH / dpi));
        try (var content = newPage(document, size)) {
            content.drawImage(
                    LosslessFactory.createFromImage(document, picture), 0, 0, size.getWidth(), size.getHeight());
        }
    }

    static void addLines(PDDocument document, VectorPage page) throws IOException {
        var size = new PDRectangle((float) page.widthMm() * POINTS_PER_MM, (float) page.heightMm() * POINTS_PER_MM);
        try (var content = newPage(document, size)) {
            content.transform(new Matrix(POINTS_PER_MM, 0, 0, -POINTS_PER_MM, 0, size.getHeight()));
            content.setLineCapStyle(ROUND_STYLE);
            content.setLineJoinStyle(ROUND_STYLE);
            for (var painted : page.shapes()) {
                if (painted.penMm() == 0) {
                    content.setNonStrokingColor(painted.colour());
                    appendPath(content, painted.shape());
                    content.fill();
                } else {
                    content.setStrokingColor(painted.colour());
                    content.setLineWidth((float) painted.penMm());
                    appendPath(content, painted.shape());
                    content.stroke();
                }
            }
        }
    }

    private static PDPageContentStream newPage(PDDocument document, PDRectangle size) throws IOException {
        var page = new PDPage(size);
        document.addPage(page);
        return new PDPageContentStream(document, page);
    }

    private static void appendPath(PDPageContentStream content, Shape shape) throws IOException {
        var point = new float[6];
        for (var path = shape.getPathIterator(null, CURVE_FLATNESS_MM); !path.isDone(); path.next()) {
            switch (path.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> content.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> content.lineTo(point[0], point[1]);
                default -> content.closePath();
            }
        }
    }
}
