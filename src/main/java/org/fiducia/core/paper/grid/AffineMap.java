package org.fiducia.core.paper.grid;

import java.awt.geom.Point2D;
import org.fiducia.core.paper.image.Pixel;

/**
 * The affine map of flat paper seen straight on: the pixel of the origin, and the pixel offsets of one millimetre of u
 * and of v.
 */
public record AffineMap(double x, double y, double xPerU, double yPerU, double xPerV, double yPerV)
        implements PaperMap {
    public static AffineMap of(Pixel origin, double pixelsPerMm, double tiltRadians) {
        double along = pixelsPerMm * Math.cos(tiltRadians);
        double across = pixelsPerMm * Math.sin(tiltRadians);
        return new AffineMap(origin.x(), origin.y(), along, across, -across, along);
    }

    @Override
    public Pixel pixelAt(double uMm, double vMm) {
        return new Pixel(x + uMm * xPerU + vMm * xPerV, y + uMm * yPerU + vMm * yPerV);
    }

    @Override
    public Point2D paperPositionOf(Pixel pixel) {
        double determinant = xPerU * yPerV - xPerV * yPerU;
        double right = pixel.x() - x;
        double down = pixel.y() - y;
        return new Point2D.Double(
                (right * yPerV - down * xPerV) / determinant, (down * xPerU - right * yPerU) / determinant);
    }

    public double pixelsPerMmU() {
        return Math.hypot(xPerU, yPerU);
    }

    public double pixelsPerMmV() {
        return Math.hypot(xPerV, yPerV);
    }

    /** Returns the clockwise angle of the paper's time axis. */
    public double tiltRadians() {
        return Math.atan2(yPerU, xPerU);
    }

    /** Returns this map, translated so that the given paper position lies at the given pixel. */
    public AffineMap translatedTo(double uMm, double vMm, Pixel pixel) {
        var current = pixelAt(uMm, vMm);
        return new AffineMap(x + pixel.x() - current.x(), y + pixel.y() - current.y(), xPerU, yPerU, xPerV, yPerV);
    }

    /** Returns this map with its pixels per millimetre multiplied by a factor, about the origin. */
    public AffineMap scaled(double factor) {
        return new AffineMap(x, y, xPerU * factor, yPerU * factor, xPerV * factor, yPerV * factor);
    }

    /** Returns the same map for a copy of the picture that is resized by a factor. */
    public AffineMap forResizedPicture(double factor) {
        return scaled(factor).translatedTo(0, 0, new Pixel((x + 0.5) * factor - 0.5, (y + 0.5) * factor - 0.5));
    }

    /** Rotates the horizontal and the vertical grid lines clockwise, each by a small angle, about a paper position. */
    AffineMap skewed(double horizontalRadians, double verticalRadians, double uMm, double vMm) {
        return new AffineMap(
                        0,
                        0,
                        xPerU + horizontalRadians * xPerV,
                        yPerU + horizontalRadians * yPerV,
                        xPerV - verticalRadians * xPerU,
                        yPerV - verticalRadians * yPerU)
                .translatedTo(uMm, vMm, pixelAt(uMm, vMm));
    }
}
