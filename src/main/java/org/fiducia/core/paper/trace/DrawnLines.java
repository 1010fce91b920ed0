package org.fiducia.core.paper.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.Frame;
import org.fiducia.core.paper.numeric.Series;

/** The lines that a PDF draws, which give a lead exactly once it is known which of them it is. */
public final class DrawnLines {
    private static final double SAME_WITHIN_MM = 0.4;
    private static final double LEAST_SHARE_ALIKE = 0.6;

    /** A line must reach this near to a lead's ends to be all of it. */
    private static final double ENDS_WITHIN_MM = 2.5;

    private final double pixelsPerMm;
    private final List<List<Pixel>> strokes = new ArrayList<>();

    public DrawnLines(Frame frame, List<List<Pixel>> inPicture) {
        pixelsPerMm = frame.pixelsPerMm();
        for (var line : inPicture) {
            var stroke = new ArrayList<Pixel>();
            for (var corner : line) {
                var point = frame.onSheet(corner);
                // One path may hold several rows, going back to the left for each.
                if (!stroke.isEmpty()
                        && point.x() < stroke.get(stroke.size() - 1).x() - pixelsPerMm) {
                    strokes.add(stroke);
                    stroke = new ArrayList<>();
                }
                stroke.add(point);
            }
            strokes.add(stroke);
        }
    }

    /** The drawn line that the contour follows, if there is one. */
    public Optional<Line> along(Course course, Contour contour) {
        double spare = ENDS_WITHIN_MM * pixelsPerMm;
        return strokes.stream()
                .filter(stroke -> stroke.get(0).x() < contour.from() + spare
                        && stroke.get(stroke.size() - 1).x() > contour.to() - spare)
                .map(stroke -> sampled(stroke, course))
                .filter(line -> shareAlike(line, contour) > LEAST_SHARE_ALIKE)
                .max(Comparator.comparingDouble(line -> shareAlike(line, contour)));
    }

    private static Line sampled(List<Pixel> stroke, Course course) {
        double left = Math.max(course.from() - 1.0, stroke.get(0).x());
        double right = Math.min(course.to() + 1.0, stroke.get(stroke.size() - 1).x());
        var heights = new double[Math.max(2, (int) ((right - left) / Line.EXACT_STEP) + 1)];
        int next = 1;
        for (int knot = 0; knot < heights.length; knot++) {
            double x = left + knot * Line.EXACT_STEP;
            while (next < stroke.size() - 1 && stroke.get(next).x() <= x) {
                next++;
            }
            var before = stroke.get(next - 1);
            var after = stroke.get(next);
            double share = after.x() > before.x() ? Series.ramp(x, before.x(), after.x()) : 1;
            heights[knot] = before.toward(after, share).y();
        }
        return new Line(left, Line.EXACT_STEP, heights);
    }

    private double shareAlike(Line line, Contour contour) {
        return IntStream.rangeClosed(contour.from(), contour.to())
                .mapToDouble(x -> Math.abs(line.heightAt(x) - contour.middle(x)) < SAME_WITHIN_MM * pixelsPerMm ? 1 : 0)
                .average()
                .orElse(0);
    }
}
