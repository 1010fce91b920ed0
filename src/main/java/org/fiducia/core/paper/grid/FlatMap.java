package org.fiducia.core.paper.grid;

import java.awt.geom.Point2D;
import org.fiducia.core.paper.image.Pixel;

/** The map of flat paper seen straight on: the pixel of the origin, and the pixels that a millimetre of u and of v moves. */
public record FlatMap(double x, double y, double xPerU, double yPerU, double xPerV, double yPerV) implements PaperMap {
    public static FlatMap of(Pixel origin, double pixelsPerMm, double tiltRadians) {
        double along = pixelsPerMm * Math.cos(tiltRadians);
        double across = pixelsPerMm * Math.sin(tiltRadians);
        return new FlatMap(origin.x(), origin.y(), along, across, -across, along);
    }

    @Override
    public Pixel pixelAt(double uMm, double vMm) {
        return new Pixel(x + uMm * xPerU + vMm * xPerV, y + uMm * yPerU + vMm * yPerV);
    }

    @Override
    public Point2D placeOf(Pixel pixel) {
        double determinant = xPerU * yPerV - xPerV * yPerU;
        double right = pixel.x() - x;
        double down = pixel.y() - y;
        return new Point2D.Double(
                (right * yPerV - down * xPerV) / determinant, (down * xPerU - right * yPerU) / determinant);
    }

    public double pixelsPerMmAlong() {
        return Math.hypot(xPerU, yPerU);
    }

    public double pixelsPerMmAcross() {
        return Math.hypot(xPerV, yPerV);
    }

    /** Clockwise, of the paper's time axis. */
    public double tiltRadians() {
        return Math.atan2(yPerU, xPerU);
    }

    /** Moved so that the place lies at the pixel. */
    public FlatMap through(double uMm, double vMm, Pixel pixel) {
        var now = pixelAt(uMm, vMm);
        return new FlatMap(x + pixel.x() - now.x(), y + pixel.y() - now.y(), xPerU, yPerU, xPerV, yPerV);
    }

    /** With so many times as many pixels to a millimetre, about the origin. */
    public FlatMap scaled(double factor) {
        return new FlatMap(x, y, xPerU * factor, yPerU * factor, xPerV * factor, yPerV * factor);
    }

    /** The same map for a picture that has so many times as many pixels each way. */
    public FlatMap enlarged(double factor) {
        return scaled(factor).through(0, 0, new Pixel((x + 0.5) * factor - 0.5, (y + 0.5) * factor - 0.5));
    }

    /** With its level and its upright lines each turned a little clockwise about a place. */
    FlatMap slanted(double levelRadians, double uprightRadians, double uMm, double vMm) {
        return new FlatMap(
                        0,
                        0,
                        xPerU + levelRadians * xPerV,
                        yPerU + levelRadians * yPerV,
                        xPerV - uprightRadians * xPerU,
                        yPerV - uprightRadians * yPerU)
                .through(uMm, vMm, pixelAt(uMm, vMm));
    }
}
