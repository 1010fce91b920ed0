package org.fiducia.core.paper.grid;

import java.awt.geom.Point2D;
import org.fiducia.core.paper.image.Pixel;

/** Where each place on the paper lies in the picture. On the paper u runs right and v runs down, in millimetres. */
@FunctionalInterface
public interface PaperMap {
    Pixel pixelAt(double uMm, double vMm);

    /** The flat map that touches this one at a place. */
    default FlatMap flatAt(double uMm, double vMm) {
        var here = pixelAt(uMm, vMm);
        var right = pixelAt(uMm + 1, vMm);
        var below = pixelAt(uMm, vMm + 1);
        return new FlatMap(0, 0, right.x() - here.x(), right.y() - here.y(), below.x() - here.x(), below.y() - here.y())
                .through(uMm, vMm, here);
    }

    /** The place on the paper, as (u, v), that a pixel shows. */
    default Point2D placeOf(Pixel pixel) {
        Point2D place = new Point2D.Double();
        for (int step = 0; step < 6; step++) {
            place = flatAt(place.getX(), place.getY()).placeOf(pixel);
        }
        return place;
    }
}
