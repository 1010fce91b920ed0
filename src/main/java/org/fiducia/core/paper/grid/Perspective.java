package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.ScanFile;

/** The projective map from a rectangle to four corners in a picture (Heckbert 1989, section 2.2.3). */
final class Perspective {
    /** The sine of a corner's angle. Below about 15 degrees, three corners are nearly on one line. */
    private static final double MIN_CORNER_SINE = 0.25;

    private final List<Pixel> corners;
    private final int width;
    private final int height;
    private final double depthPerU;
    private final double depthPerV;

    /** @param corners clockwise from the top left */
    Perspective(List<Pixel> corners, PixelBox picture) {
        // A page's corner can lie outside a photograph, but not far.
        var allowed = new PixelBox(
                -picture.width() / 2, -picture.height() / 2, 1.5 * picture.width(), 1.5 * picture.height());
        if (!corners.stream().allMatch(allowed::contains)) {
            throw new BadInputException("A corner of the page lies far outside the picture.");
        }
        this.corners = corners;
        var a = corners.get(0);
        var b = corners.get(1);
        var c = corners.get(2);
        var d = corners.get(3);
        width = (int) Math.max(a.distanceTo(b), d.distanceTo(c));
        height = (int) ((a.distanceTo(d) + b.distanceTo(c)) * width / (a.distanceTo(b) + d.distanceTo(c)));
        ScanFile.checkSize(width, height);
        double sumX = a.x() - b.x() + c.x() - d.x();
        double sumY = a.y() - b.y() + c.y() - d.y();
        double determinant = cross(c, b, d);
        depthPerU = (sumX * (d.y() - c.y()) - sumY * (d.x() - c.x())) / determinant;
        depthPerV = (sumY * (b.x() - c.x()) - sumX * (b.y() - c.y())) / determinant;
    }

    /** Orders four corners clockwise from the top left, and refuses them unless they enclose a convex area. */
    static List<Pixel> clockwise(List<Pixel> points) {
        var centre =
                points.get(0).toward(points.get(1), 0.5).toward(points.get(2).toward(points.get(3), 0.5), 0.5);
        var sorted = new ArrayList<>(points);
        sorted.sort(Comparator.comparingDouble(point -> Math.atan2(point.y() - centre.y(), point.x() - centre.x())));
        Collections.rotate(
                sorted,
                -sorted.indexOf(Collections.min(sorted, Comparator.comparingDouble(point -> point.x() + point.y()))));
        for (int i = 0; i < 4; i++) {
            var corner = sorted.get(i);
            var next = sorted.get((i + 1) % 4);
            var previous = sorted.get((i + 3) % 4);
            if (!(cross(corner, next, previous)
                    > MIN_CORNER_SINE * corner.distanceTo(next) * corner.distanceTo(previous))) {
                throw new BadInputException("These four points are not the corners of a page. Give each corner once.");
            }
        }
        return List.copyOf(sorted);
    }

    private static double cross(Pixel origin, Pixel one, Pixel other) {
        return (one.x() - origin.x()) * (other.y() - origin.y()) - (one.y() - origin.y()) * (other.x() - origin.x());
    }

    int width() {
        return width;
    }

    int height() {
        return height;
    }

    Pixel toPicture(double x, double y) {
        double u = x / width;
        double v = y / height;
        double right = u * (1 + depthPerU);
        double down = v * (1 + depthPerV);
        double first = 1 - u - v;
        double depth = first + right + down;
        return new Pixel(
                (first * corners.get(0).x()
                                + right * corners.get(1).x()
                                + down * corners.get(3).x())
                        / depth,
                (first * corners.get(0).y()
                                + right * corners.get(1).y()
                                + down * corners.get(3).y())
                        / depth);
    }
}
