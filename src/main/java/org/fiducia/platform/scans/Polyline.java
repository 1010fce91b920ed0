package org.fiducia.platform.scans;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.paper.image.Pixel;

/** A trace has two points to a pixel, most of which no drawing needs. Every correction stores and sends them all. */
final class Polyline {
    private static final double MAX_DEVIATION_PIXELS = 0.15;
    /** Bounds the work on a straight line. */
    private static final int MAX_SPAN_POINTS = 32;

    private Polyline() {}

    /** Without the points that lie on the line between those that are kept. */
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
