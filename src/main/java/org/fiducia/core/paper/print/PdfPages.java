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
    private static final float POINTS_PER_MM = (float) (72 / Grid.MM_PER_INCH);
    private static final double CURVE_WITHIN_MM = 0.005;
    private static final int ROUND = 1;

    private PdfPages() {}

    static void addPicture(PDDocument document, BufferedImage picture, double dpi) throws IOException {
        var size = new PDRectangle((float) (picture.getWidth() * 72 / dpi), (float) (picture.getHeight() * 72 / dpi));
        try (var content = newPage(document, size)) {
            content.drawImage(
                    LosslessFactory.createFromImage(document, picture), 0, 0, size.getWidth(), size.getHeight());
        }
    }

    static void addLines(PDDocument document, Artwork artwork) throws IOException {
        var size =
                new PDRectangle((float) artwork.widthMm() * POINTS_PER_MM, (float) artwork.heightMm() * POINTS_PER_MM);
        try (var content = newPage(document, size)) {
            content.transform(new Matrix(POINTS_PER_MM, 0, 0, -POINTS_PER_MM, 0, size.getHeight()));
            content.setLineCapStyle(ROUND);
            content.setLineJoinStyle(ROUND);
            for (var figure : artwork.figures()) {
                if (figure.penMm() == 0) {
                    content.setNonStrokingColor(figure.colour());
                    outline(content, figure.shape());
                    content.fill();
                } else {
                    content.setStrokingColor(figure.colour());
                    content.setLineWidth((float) figure.penMm());
                    outline(content, figure.shape());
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

    private static void outline(PDPageContentStream content, Shape shape) throws IOException {
        var point = new float[6];
        for (var path = shape.getPathIterator(null, CURVE_WITHIN_MM); !path.isDone(); path.next()) {
            switch (path.currentSegment(point)) {
                case PathIterator.SEG_MOVETO -> content.moveTo(point[0], point[1]);
                case PathIterator.SEG_LINETO -> content.lineTo(point[0], point[1]);
                default -> content.closePath();
            }
        }
    }
}
