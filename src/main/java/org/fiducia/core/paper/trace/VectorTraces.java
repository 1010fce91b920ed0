package org.fiducia.core.paper.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.Rectification;

/** The polylines that a PDF draws. Once one is matched to a lead's contour, it gives that lead exactly. */
public final class VectorTraces {
    /** A polyline matches the contour in a column if it is this close, which is more than a pen's width. */
    private static final double MATCH_DISTANCE_MM = 0.4;

    /** It must match in this fraction of the columns. The steep parts of a QRS need not match. */
    private static final double MIN_MATCHING_FRACTION = 0.6;

    /** It must come this close to both ends of the lead, or it is only part of the lead. */
    private static final double MAX_END_GAP_MM = 2.5;

    private final double pixelsPerMm;
    private final List<List<Pixel>> polylines = new ArrayList<>();

    public VectorTraces(Rectification rectification, List<List<Pixel>> inPicture) {
        pixelsPerMm = rectification.pixelsPerMm();
        for (var line : inPicture) {
            var polyline = new ArrayList<Pixel>();
            for (var vertex : line) {
                var point = rectification.toRectified(vertex);
                // One path can hold several rows, and returns to the left for each.
                if (!polyline.isEmpty()
                        && point.x() < polyline.get(polyline.size() - 1).x() - pixelsPerMm) {
                    polylines.add(polyline);
                    polyline = new ArrayList<>();
                }
                polyline.add(point);
            }
            polylines.add(polyline);
        }
    }

    /** Returns the polyline that the contour follows, if there is one. */
    public Optional<Centreline> matching(SearchRegion region, Contour contour) {
        double maxEndGap = MAX_END_GAP_MM * pixelsPerMm;
        return polylines.stream()
                .filter(polyline -> polyline.get(0).x() < contour.from() + maxEndGap
                        && polyline.get(polyline.size() - 1).x() > contour.to() - maxEndGap)
                .map(polyline -> sampled(polyline, region))
                .filter(line -> matchingFraction(line, contour) > MIN_MATCHING_FRACTION)
                .max(Comparator.comparingDouble(line -> matchingFraction(line, contour)));
    }

    private static Centreline sampled(List<Pixel> polyline, SearchRegion region) {
        double left = Math.max(region.from() - 1.0, polyline.get(0).x());
        double right =
                Math.min(region.to() + 1.0, polyline.get(polyline.size() - 1).x());
        var heights = new double[Math.max(2, (int) ((right - left) / Centreline.VECTOR_STEP_PIXELS) + 1)];
        int next = 1;
        for (int knot = 0; knot < heights.length; knot++) {
            double x = left + knot * Centreline.VECTOR_STEP_PIXELS;
            while (next < polyline.size() - 1 && polyline.get(next).x() <= x) {
                next++;
            }
            var before = polyline.get(next - 1);
            var after = polyline.get(next);
            double fraction = after.x() > before.x() ? ArrayMath.ramp(x, before.x(), after.x()) : 1;
            heights[knot] = before.toward(after, fraction).y();
        }
        return new Centreline(left, Centreline.VECTOR_STEP_PIXELS, heights);
    }

    private double matchingFraction(Centreline line, Contour contour) {
        return IntStream.rangeClosed(contour.from(), contour.to())
                .mapToDouble(
                        x -> Math.abs(line.heightAt(x) - contour.midY(x)) < MATCH_DISTANCE_MM * pixelsPerMm ? 1 : 0)
                .average()
                .orElse(0);
    }
}
