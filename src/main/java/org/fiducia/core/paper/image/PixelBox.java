package org.fiducia.core.paper.image;

import java.util.Collection;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.numeric.ArrayMath;

/** A rectangle of a page's picture. */
public record PixelBox(double left, double top, double right, double bottom) {
    public PixelBox {
        if (!(left <= right && top <= bottom && Double.isFinite(left + top + right + bottom))) {
            throw new BadInputException("A rectangle is given as left, top, right and bottom, in that order.");
        }
    }

    /** The smallest rectangle that holds one or more positions. */
    public static PixelBox around(Collection<Pixel> pixels) {
        var xs = pixels.stream().mapToDouble(Pixel::x).summaryStatistics();
        var ys = pixels.stream().mapToDouble(Pixel::y).summaryStatistics();
        return new PixelBox(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
    }

    public double width() {
        return right - left;
    }

    public double height() {
        return bottom - top;
    }

    public Pixel centre() {
        return new Pixel((left + right) / 2, (top + bottom) / 2);
    }

    /** Clockwise from the top left. */
    public List<Pixel> corners() {
        return List.of(new Pixel(left, top), new Pixel(right, top), new Pixel(right, bottom), new Pixel(left, bottom));
    }

    public boolean contains(Pixel pixel) {
        return pixel.x() >= left && pixel.x() <= right && pixel.y() >= top && pixel.y() <= bottom;
    }

    /** Returns this rectangle with each side moved outward. */
    public PixelBox grownBy(double margin) {
        return new PixelBox(left - margin, top - margin, right + margin, bottom + margin);
    }

    public PixelBox union(PixelBox other) {
        return new PixelBox(
                Math.min(left, other.left),
                Math.min(top, other.top),
                Math.max(right, other.right),
                Math.max(bottom, other.bottom));
    }

    /** Returns the part that lies within another rectangle. It may have no area. */
    public PixelBox clippedTo(PixelBox limits) {
        return new PixelBox(
                ArrayMath.clamp(left, limits.left, limits.right),
                ArrayMath.clamp(top, limits.top, limits.bottom),
                ArrayMath.clamp(right, limits.left, limits.right),
                ArrayMath.clamp(bottom, limits.top, limits.bottom));
    }
}
