package org.fiducia.core.paper.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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

    /** An anchor holds the line this far to either side, so that it cannot fall between two samples. */
    private static final double ANCHOR_PIXELS = 0.8;

    private static final int ROUNDS = 6;
    private static final int ROUNDS_FOR_PEN = 2;

    /** Weighs bends against misfit. The fidelity is the same within 0.3 dB from half of this to twice it. */
    private static final double STIFFNESS = 0.04;

    /** Even without noise, the pen explains the ink no better than this share of its darkness. */
    private static final double LEAST_NOISE = 0.1;

    /** The slope up to which a lead is at rest, and how far around a steep stroke it is not. */
    private static final double CALM_SLOPE = 0.7;

    private static final double STEEP_WITHIN_MM = 0.1;

    /** Keeps a knot that no ink pulls on where it is. */
    private static final double DAMPING = 0.02;

    /** A knot that goes on in one direction adds this share of its last step, which saves a third of the rounds. */
    private static final double MOMENTUM = 0.5;

    private static final double LEVELLING = 0.1;
    private static final double FADING_MM = 0.3;
    private static final double WIDEST_PEN_MM = 1.6;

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
        var pen = Pen.ofWidth(Series.median(fits, LineFit::levelWidth), pixelsPerMm);
        for (double factor : new double[] {1.25, 1.1, 1.04}) {
            var drawings = new ArrayList<Drawing>();
            for (var fit : fits) {
                fit.improve(pen, ROUNDS_FOR_PEN);
                var drawing = new Drawing(fit.ink, fit.line, pen, fit.foreign);
                drawing.place(fit.line, 2 * pen.radius() + 1);
                drawings.add(drawing);
            }
            pen = bestPen(drawings, pen, factor);
        }
        return pen;
    }

    /** The ink in a column of pixels where the line is at its thinnest, which is where it is level. */
    private double levelWidth() {
        int reach = ink.pixels(WIDEST_PEN_MM / 2);
        var widths = Series.of(contour.to() - contour.from() + 1, i -> {
            int x = contour.from() + i;
            return IntStream.rangeClosed(contour.exit(x) - reach, contour.exit(x) + reach)
                    .filter(y -> ink.isInk(x, y))
                    .mapToDouble(y -> ink.cover(x, y))
                    .sum();
        });
        return Series.quantile(widths, 0.35);
    }

    private static Pen bestPen(List<Drawing> drawings, Pen start, double factor) {
        ToDoubleFunction<Pen> misfit = pen ->
                drawings.stream().mapToDouble(drawing -> drawing.compare(pen)).sum();
        var best = start;
        double least = misfit.applyAsDouble(best);
        for (int trial = 0; trial < 2 * Pen.PARAMETERS; trial++) {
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
        improve(pen, ROUNDS);
        return line;
    }

    private void improve(Pen pen, int rounds) {
        var drawing = new Drawing(ink, line, pen, foreign);
        drawing.place(line, pen.radius() + 1.5);
        drawing.makeUpForFading(pen, ink.pixels(FADING_MM));
        var lastSteps = new double[line.size()];
        for (int round = 0; round < rounds; round++) {
            drawing.place(line, pen.radius() + 0.5);
            drawing.compare(pen);
            var moves = new BandedSystem(line.size(), BEND.length - 1);
            drawing.pull(pen, moves);
            keepSmooth(moves);
            keepEndsLevel(moves);
            keepAnchors(moves);
            var steps = moves.solve();
            move(drawing, steps, lastSteps, round < rounds - 1 ? MOMENTUM : 0);
            lastSteps = steps;
        }
    }

    /** Leaves in the steps those that were taken. */
    private void move(Drawing drawing, double[] steps, double[] lastSteps, double momentum) {
        var heights = new double[steps.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] += steps[i] * lastSteps[i] > 0 ? momentum * lastSteps[i] : 0;
            double height = drawing.keptInSight(line.x(i), line.heights()[i] + steps[i]);
            heights[i] = Series.clamp(height, course.top(), course.bottom());
            steps[i] = heights[i] - line.heights()[i];
        }
        line = new Line(line.left(), Line.STEP, heights);
    }

    /** An ECG bends sharply only where it also moves fast, so the line is held the less the steeper it is near by. */
    private void keepSmooth(BandedSystem moves) {
        var heights = line.heights();
        var slopes = Series.of(
                heights.length,
                i -> Series.square((Series.at(heights, i + 1) - Series.at(heights, i - 1)) / (2 * Line.STEP)));
        var steepness = Series.smoothed(slopes, Series.round(STEEP_WITHIN_MM * ink.pixelsPerMm() / Line.STEP));
        // The ink's pull grows with the square of the resolution, and a bend between two knots shrinks with it.
        double stiffness =
                STIFFNESS * (Series.square(LEAST_NOISE) + Series.square(ink.noise())) * Math.pow(ink.pixelsPerMm(), 3);
        for (int i = 0; i < heights.length; i++) {
            moves.damp(i, DAMPING / (1 + steepness[i]));
            if (i + 2 < heights.length) {
                double bend = heights[i] - 2 * heights[i + 1] + heights[i + 2];
                moves.observe(i, BEND, -bend, stiffness / (Series.square(CALM_SLOPE) + steepness[i + 1]));
            }
        }
    }

    /** Under other ink the line goes on as it came, but ever less steeply. */
    private void keepEndsLevel(BandedSystem moves) {
        var heights = line.heights();
        for (int i = 0; i + 1 < heights.length; i++) {
            if (line.x(i + 1) < contour.from() || line.x(i) > contour.to()) {
                double rise = heights[i + 1] - heights[i];
                moves.observe(i, SLOPE, -rise, LEVELLING / (1 + rise * rise));
            }
        }
    }

    private void keepAnchors(BandedSystem moves) {
        for (var anchor : course.anchors()) {
            int first = Math.max(0, (int) Math.ceil((anchor.x() - ANCHOR_PIXELS - line.left()) / Line.STEP));
            for (int knot = first; knot < line.size() && line.x(knot) <= anchor.x() + ANCHOR_PIXELS; knot++) {
                moves.observe(knot, new double[] {1}, anchor.y() - line.heights()[knot], ANCHOR_WEIGHT);
            }
        }
    }
}
