package org.fiducia.core.paper.print;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.Grid;

/** A page as shapes in drawing order, in millimetres from its top left corner. */
record VectorPage(double widthMm, double heightMm, List<PaintedShape> shapes) {
    /** @param penMm 0 to fill the shape */
    record PaintedShape(Shape shape, Color colour, double penMm) {}

    /** Renders the page, rotated clockwise, on a canvas that is large enough for all of it. */
    BufferedImage render(double dpi, double tiltDegrees, double stretch) {
        double scale = dpi / Grid.MM_PER_INCH;
        var transform = AffineTransform.getRotateInstance(Math.toRadians(tiltDegrees));
        transform.scale(scale * stretch, scale);
        var bounds = transform
                .createTransformedShape(new Rectangle2D.Double(0, 0, widthMm, heightMm))
                .getBounds2D();
        var image = new BufferedImage(
                ArrayMath.round(bounds.getWidth()), ArrayMath.round(bounds.getHeight()), BufferedImage.TYPE_INT_RGB);
        var canvas = image.createGraphics();
        canvas.setColor(Color.WHITE);
        canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        canvas.translate(-bounds.getX(), -bounds.getY());
        canvas.transform(transform);
        for (var painted : shapes) {
            canvas.setColor(painted.colour);
            if (painted.penMm == 0) {
                canvas.fill(painted.shape);
            } else {
                canvas.setStroke(new BasicStroke((float) painted.penMm, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
                canvas.draw(painted.shape);
            }
        }
        canvas.dispose();
        return image;
    }
}
