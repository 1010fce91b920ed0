package org.fiducia.core.paper.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.BandedSystem;
import org.fiducia.core.paper.numeric.Series;

/**
 * Moves a line until, drawn with the page's pen, it looks like the ink (Gauss-Newton). This recovers the peaks, where
 * the pen's width blurs the two flanks into one and the middle of each column's ink falls short.
 */
public final class LineFit {
    private static final double[] BEND = {1, -2, 1};
    private static final double[] SLOPE = {-1, 1};
    private static final double ANCHOR_WEIGHT = 100;

    private final Ink ink;
    private final Course course;
    private final Drawing.Foreign foreign;
    private final Contour contour;
    private Line line;

    /** @param contour may stop short of the course's ends, where other ink lies over the lead */
    public LineFit(Ink ink, Claims claims, Course course, Contour contour) {
        this.ink = ink;
        this.course = course;
        this.contour = contour;
        this.foreign = (x, y) -> x < contour.from() || x > contour.to() || claims.isForeign(course.row(), x, y);
        this.line = Line.along(contour, course.from(), course.to());
    }

    /** The pen that explains these lines best, found by turns with the lines themselves. */
    public static Pen findPen(List<LineFit> fits, double pixelsPerMm) {
        var pen = Pen.usual(pixelsPerMm);
        for (double factor : new double[] {1.25, 1.1, 1.04}) {
            var drawings = new ArrayList<Drawing>();
            for (var fit : fits) {
                fit.improve(pen, 3);
                var drawing = new Drawing(fit.ink, fit.line, pen, fit.foreign);
                drawing.place(fit.line, 2 * pen.radius() + 1);
                drawings.add(drawing);
            }
            pen = bestPen(drawings, pen, factor);
        }
        return pen;
    }

    private static Pen bestPen(List<Drawing> drawings, Pen start, double factor) {
        ToDoubleFunction<Pen> misfit = pen ->
                drawings.stream().mapToDouble(drawing -> drawing.compare(pen)).sum();
        var best = start;
        double least = misfit.applyAsDouble(best);
        for (int trial = 0; trial < 3 * Pen.PARAMETERS; trial++) {
            for (double change : new double[] {factor, 1 / factor}) {
                var pen = best.varied(trial % Pen.PARAMETERS, change);
                double found = misfit.applyAsDouble(pen);
                if (found < least) {
                    least = found;
                    best = pen;
                    break;
                }
            }
        }
        return best;
    }

    public Line fitted(Pen pen) {
        improve(pen, (int) 10);
        return line;
    }

    private void improve(Pen pen, int rounds) {
        var drawing = new Drawing(ink, line, pen, foreign);
        for (int round = 0; round < rounds; round++) {
            drawing.place(line, pen.radius() + 0.5);
            drawing.compare(pen);
            var moves = new BandedSystem(line.size(), 3);
            drawing.pull(pen, moves);
            keepSmooth(moves);
            keepEndsLevel(moves);
            keepAnchors(moves);
            var steps = moves.solve();
            var heights = line.heights();
            line = new Line(
                    line.left(),
                    Line.STEP,
                    Series.of(steps.length, i -> Series.clamp(heights[i] + steps[i], course.top(), course.bottom())));
        }
    }

    /** An ECG bends sharply only where it also moves fast, so the line is held the less the steeper it is near by. */
    private void keepSmooth(BandedSystem moves) {
        var heights = line.heights();
        double knotsPerMm = ink.pixelsPerMm() / Line.STEP;
        int span = Math.max(1, Series.round(0.1 * knotsPerMm));
        var slopes = Series.of(
                heights.length,
                i -> Series.square(
                        (Series.at(heights, i + span) - Series.at(heights, i - span)) / (2 * span * Line.STEP)));
        var activity = Series.smoothed(slopes, Series.round(0.15 * knotsPerMm));
        double noise = Series.square(0.1) + Series.square(1 * ink.noise());
        double stiffness = 1 * 100 * noise * Math.pow(ink.pixelsPerMm() / 10, 3);
        double calm = 0.5, damp = 0.02, s3 = 0, s2 = 1, pw = 1;
        double[] third = {-1, 3, -3, 1};
        for (int i = 0; i < heights.length; i++) {
            moves.damp(i, damp / (1 + activity[i]));
            if (i + 2 < heights.length) {
                double bend = heights[i] - 2 * heights[i + 1] + heights[i + 2];
                double w = stiffness / Math.pow(calm + activity[i + 1], pw);
                moves.observe(i, BEND, -bend, s2 * w);
                if (s3 > 0 && i + 3 < heights.length)
                    moves.observe(
                            i, third, heights[i] - 3 * heights[i + 1] + 3 * heights[i + 2] - heights[i + 3], s3 * w);
            }
        }
    }

    /** Under other ink the line goes on as it came, but ever less steeply. */
    private void keepEndsLevel(BandedSystem moves) {
        var heights = line.heights();
        for (int i = 0; i + 1 < heights.length; i++) {
            if (line.x(i + 1) < contour.from() || line.x(i) > contour.to()) {
                double rise = heights[i + 1] - heights[i];
                moves.observe(i, SLOPE, -rise, 0.1 / (1 + rise * rise));
            }
        }
    }

    private void keepAnchors(BandedSystem moves) {
        for (var anchor : course.anchors()) {
            int knot = Series.round((anchor.x() - line.left()) / Line.STEP);
            if (knot >= 0 && knot < line.size()) {
                moves.observe(knot, new double[] {1}, anchor.y() - line.heights()[knot], ANCHOR_WEIGHT);
            }
        }
    }
}
