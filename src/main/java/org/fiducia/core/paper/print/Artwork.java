package org.fiducia.core.paper.print;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.numeric.Series;

/** A page as shapes, in millimetres from its top left corner, in the order in which they are drawn. */
record Artwork(double widthMm, double heightMm, List<Figure> figures) {
    /** @param penMm 0 to fill the shape */
    record Figure(Shape shape, Color colour, double penMm) {}

    /** Turned clockwise, on a canvas that holds all of it. */
    BufferedImage drawn(double dpi, double tiltDegrees, double stretch) {
        double scale = dpi / Grid.MM_PER_INCH;
        var place = AffineTransform.getRotateInstance(Math.toRadians(tiltDegrees));
        place.scale(scale * stretch, scale);
        var bounds = place.createTransformedShape(new Rectangle2D.Double(0, 0, widthMm, heightMm))
                .getBounds2D();
        var image = new BufferedImage(
                Series.round(bounds.getWidth()), Series.round(bounds.getHeight()), BufferedImage.TYPE_INT_RGB);
        var canvas = image.createGraphics();
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.translate(-bounds.getX(), -bounds.getY());
        canvas.transform(place);
        for (var figure : figures) {
            canvas.setColor(figure.colour);
            if (figure.penMm == 0) {
                canvas.fill(figure.shape);
            } else {
                canvas.setStroke(new BasicStroke((float) figure.penMm, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
                canvas.draw(figure.shape);
            }
        }
        canvas.dispose();
        return image;
    }
}
