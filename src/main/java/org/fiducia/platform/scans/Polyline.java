package org.fiducia.platform.scans;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.paper.image.Pixel;

/** Simplifies a trace for storing and drawing. It has two points to a pixel, and most of them are not needed. */
final class Polyline {
    /** In the scan's pixels, since it concerns only drawing: a smaller deviation cannot be seen over the picture. */
    private static final double MAX_DEVIATION_PIXELS = 0.15;
    /** Bounds the work on a straight line. */
    private static final int MAX_SPAN_POINTS = 32;

    private Polyline() {}

    /** Returns the points without those that lie on the line between their kept neighbours. */
    static List<Pixel> simplified(List<Pixel> points) {
        var kept = new ArrayList<Pixel>();
        int last = 0;
        for (int i = 0; i < points.size(); i++) {
            if (i == 0 || i == points.size() - 1 || i - last == MAX_SPAN_POINTS || !isStraight(points, last, i + 1)) {
                kept.add(points.get(i));
                last = i;
            }
        }
        return kept;
    }

    private static boolean isStraight(List<Pixel> points, int from, int to) {
        var chord = new Line2D.Double(
                points.get(from).x(),
                points.get(from).y(),
                points.get(to).x(),
                points.get(to).y());
        for (int i = from + 1; i < to; i++) {
            if (chord.ptSegDist(points.get(i).x(), points.get(i).y()) > MAX_DEVIATION_PIXELS) {
                return false;
            }
        }
        return true;
    }
}
