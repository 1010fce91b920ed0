package org.fiducia.core.paper.grid;

import java.awt.geom.Point2D;
import org.fiducia.core.paper.image.Pixel;

/** Maps positions on the paper to pixels of the picture. On the paper u runs right and v runs down, in millimetres. */
@FunctionalInterface
public interface PaperMap {
    /** Maps are nearly affine, so their inversion converges in a few steps. */
    int NEWTON_ITERATIONS = 6;

    Pixel pixelAt(double uMm, double vMm);

    /** Returns the affine map that approximates this one at a pixel. */
    default AffineMap tangentAt(Pixel pixel) {
        var position = paperPositionOf(pixel);
        return tangentAt(position.getX(), position.getY());
    }

    /** Returns the affine map that approximates this one at a paper position. */
    default AffineMap tangentAt(double uMm, double vMm) {
        var here = pixelAt(uMm, vMm);
        var right = pixelAt(uMm + 1, vMm);
        var below = pixelAt(uMm, vMm + 1);
        return new AffineMap(
                        0, 0, right.x() - here.x(), right.y() - here.y(), below.x() - here.x(), below.y() - here.y())
                .translatedTo(uMm, vMm, here);
    }

    /** Returns the paper position (u, v) that a pixel shows, by Newton's method. */
    default Point2D paperPositionOf(Pixel pixel) {
        Point2D position = new Point2D.Double();
        for (int step = 0; step < NEWTON_ITERATIONS; step++) {
            position = tangentAt(position.getX(), position.getY()).paperPositionOf(pixel);
        }
        return position;
    }
}
