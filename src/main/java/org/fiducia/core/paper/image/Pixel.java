package org.fiducia.core.paper.image;

import org.fiducia.core.BadInputException;

/** A position in a page's picture, which may lie between pixels. */
public record Pixel(double x, double y) {
    public Pixel {
        if (!Double.isFinite(x + y)) {
            throw new BadInputException("A position on the page needs two finite numbers.");
        }
    }

    public double distanceTo(Pixel other) {
        return Math.hypot(x - other.x, y - other.y);
    }

    /** Interpolates linearly between this position (0) and another (1). */
    public Pixel toward(Pixel other, double share) {
        return new Pixel(x + share * (other.x - x), y + share * (other.y - y));
    }
}
