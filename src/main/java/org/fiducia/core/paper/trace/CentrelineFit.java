package org.fiducia.core.paper.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.numeric.BandedLeastSquares;
import org.fiducia.core.paper.ink.InkMap;

/**
 * Fits a centreline by Gauss-Newton iteration until its rendering with the page's pen matches the ink. This recovers
 * sharp peaks, where the pen's width merges the two flanks and the centre of each column's ink falls short.
 */
public final class CentrelineFit {
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};
    private static final double[] FIRST_DIFFERENCE = {-1, 1};

    /** Far more than the ink's weight at a knot, so that an anchor is a nearly hard constraint. */
    private static final double ANCHOR_WEIGHT = 100;

    /** An anchor holds the knots this far to either side, so that it cannot fall between two samples. */
    private static final double ANCHOR_RADIUS_PIXELS = 0.8;

    /** A fixed number, since the fit starts within about a pixel of the solution. */
    private static final int ITERATIONS = 6;

    /** Fewer, since the centreline is refitted after each change of the pen. */
    private static final int ITERATIONS_PER_PEN_STEP = 2;

    /** Weighs curvature against the image error. The SNR is the same within 0.3 dB from half this value to twice it. */
    private static final double SMOOTHNESS_WEIGHT = 0.04;

    /** Of the ink's darkness: the error of the pen model even on a page without noise. */
    private static final double MODEL_ERROR_FRACTION = 0.1;

    /** In mm per mm. Up to about this slope the trace is smoothed fully; steeper parts are smoothed less. */
    private static final double FLAT_SLOPE = 0.7;

    /** Steepness is averaged over this radius, so that the peak between two steep flanks counts as steep. */
    private static final double STEEPNESS_RADIUS_MM = 0.1;

    /** Keeps a knot in place if no ink constrains it. */
    private static final double DAMPING_WEIGHT = 0.02;

    /** A knot that keeps its direction adds this fraction of its last step, which saves a third of the iterations. */
    private static final double MOMENTUM_FRACTION = 0.5;

    /** Weak, so that an end under other ink flattens gradually. */
    private static final double LEVEL_END_WEIGHT = 0.1;

    /** Fading is measured over this radius, about a stroke's width, so that single pixels do not decide it. */
    private static final double FADING_RADIUS_MM = 0.3;

    /** The window in which the pen's width is measured. It holds the thick line of a hot stylus. */
    private static final double MAX_PEN_WIDTH_MM = 1.6;

    /** The pen's parameters are searched from coarse to fine, by these ratios. */
    private static final double[] PEN_STEP_RATIOS = {1.25, 1.1, 1.04};

    /** A low quantile of the columns' ink selects level strokes, and is still above the gaps. */
    private static final double LEVEL_WIDTH_QUANTILE = 0.35;

    /** Fading is measured this far beyond the pen's radius, to include the blurred edge. */
    private static final double FADING_MARGIN_PIXELS = 1.5;

    private final InkMap ink;
    private final SearchRegion region;
    private final RenderedStroke.PixelPredicate otherInk;
    private final Contour contour;
    private Centreline line;

    /** @param contour may stop short of the region's ends, where other ink covers the lead */
    public CentrelineFit(InkMap ink, InkAssignment assignment, SearchRegion region, Contour contour) {
        this.ink = ink;
        this.region = region;
        this.contour = contour;
        this.otherInk =
                (x, y) -> x < contour.from() || x > contour.to() || assignment.mayBelongElsewhere(region.row(), x, y);
        this.line = Centreline.fromContour(contour, region.from(), region.to());
    }

    /** Estimates the pen that best explains these traces, by fitting the pen and the centrelines alternately. */
    public static PenModel estimatePen(List<CentrelineFit> fits, double pixelsPerMm) {
        var pen = PenModel.initialGuess(ArrayMath.median(fits, CentrelineFit::levelStrokeWidth), pixelsPerMm);
        for (double factor : PEN_STEP_RATIOS) {
            var strokes = new ArrayList<RenderedStroke>();
            for (var fit : fits) {
                fit.iterate(pen, ITERATIONS_PER_PEN_STEP);
                var stroke = new RenderedStroke(fit.ink, fit.line, pen, fit.otherInk);
                stroke.computeDistances(fit.line, 2 * pen.radius() + 1);
                strokes.add(stroke);
            }
            pen = bestPen(strokes, pen, factor);
        }
        return pen;
    }

    /** Returns the ink in a pixel column where the trace is level, which is the pen's width. */
    private double levelStrokeWidth() {
        int radius = ink.pixels(MAX_PEN_WIDTH_MM / 2);
        var widths = ArrayMath.tabulate(contour.to() - contour.from() + 1, i -> {
            int x = contour.from() + i;
            return IntStream.rangeClosed(contour.exitY(x) - radius, contour.exitY(x) + radius)
                    .filter(y -> ink.isInk(x, y))
                    .mapToDouble(y -> ink.coverage(x, y))
                    .sum();
        });
        return ArrayMath.quantile(widths, LEVEL_WIDTH_QUANTILE);
    }

    private static PenModel bestPen(List<RenderedStroke> strokes, PenModel start, double factor) {
        ToDoubleFunction<PenModel> error = pen ->
                strokes.stream().mapToDouble(stroke -> stroke.squaredError(pen)).sum();
        var best = start;
        double lowestError = error.applyAsDouble(best);
        for (int trial = 0; trial < 2 * PenModel.PARAMETERS; trial++) {
            for (double change : new double[] {factor, 1 / factor}) {
                var pen = best.withScaledParameter(trial % PenModel.PARAMETERS, change);
                double found = error.applyAsDouble(pen);
                if (found < lowestError) {
                    lowestError = found;
                    best = pen;
                    break;
                }
            }
        }
        return best;
    }

    public Centreline fitted(PenModel pen) {
        iterate(pen, ITERATIONS);
        return line;
    }

    private void iterate(PenModel pen, int iterations) {
        var stroke = new RenderedStroke(ink, line, pen, otherInk);
        stroke.computeDistances(line, pen.radius() + FADING_MARGIN_PIXELS);
        stroke.compensateFading(pen, ink.pixels(FADING_RADIUS_MM));
        var lastSteps = new double[line.size()];
        for (int iteration = 0; iteration < iterations; iteration++) {
            stroke.computeDistances(line, pen.radius() + 0.5);
            stroke.squaredError(pen);
            var system = new BandedLeastSquares(line.size(), SECOND_DIFFERENCE.length - 1);
            stroke.addEquations(pen, system);
            addSmoothness(system);
            addLevelEnds(system);
            addAnchors(system);
            var steps = system.solve();
            applySteps(stroke, steps, lastSteps, iteration < iterations - 1 ? MOMENTUM_FRACTION : 0);
            lastSteps = steps;
        }
    }

    /** Moves the knots, and overwrites {@code steps} with the steps that were actually taken. */
    private void applySteps(RenderedStroke stroke, double[] steps, double[] lastSteps, double momentum) {
        var heights = new double[steps.length];
        for (int i = 0; i < steps.length; i++) {
            steps[i] += steps[i] * lastSteps[i] > 0 ? momentum * lastSteps[i] : 0;
            double height = stroke.clampToBand(line.x(i), line.heights()[i] + steps[i]);
            heights[i] = ArrayMath.clamp(height, region.top(), region.bottom());
            steps[i] = heights[i] - line.heights()[i];
        }
        line = new Centreline(line.left(), Centreline.FITTED_STEP_PIXELS, heights);
    }

    /** Penalises curvature, less where the trace is steep, since an ECG bends sharply only where it also moves fast. */
    private void addSmoothness(BandedLeastSquares system) {
        var heights = line.heights();
        var slopes = ArrayMath.tabulate(
                heights.length,
                i -> ArrayMath.square((ArrayMath.interpolate(heights, i + 1) - ArrayMath.interpolate(heights, i - 1))
                        / (2 * Centreline.FITTED_STEP_PIXELS)));
        var steepness = ArrayMath.triangularMean(
                slopes, ArrayMath.round(STEEPNESS_RADIUS_MM * ink.pixelsPerMm() / Centreline.FITTED_STEP_PIXELS));
        // The image term grows with the square of the resolution, and the curvature between two knots shrinks with it.
        double stiffness = SMOOTHNESS_WEIGHT
                * (ArrayMath.square(MODEL_ERROR_FRACTION) + ArrayMath.square(ink.noise()))
                * Math.pow(ink.pixelsPerMm(), 3);
        for (int i = 0; i < heights.length; i++) {
            system.addDamping(i, DAMPING_WEIGHT / (1 + steepness[i]));
            if (i + 2 < heights.length) {
                double curvature = heights[i] - 2 * heights[i + 1] + heights[i + 2];
                system.addEquation(
                        i,
                        SECOND_DIFFERENCE,
                        -curvature,
                        stiffness / (ArrayMath.square(FLAT_SLOPE) + steepness[i + 1]));
            }
        }
    }

    /** Where other ink covers an end, continues the centreline with a decreasing slope. */
    private void addLevelEnds(BandedLeastSquares system) {
        var heights = line.heights();
        for (int i = 0; i + 1 < heights.length; i++) {
            if (line.x(i + 1) < contour.from() || line.x(i) > contour.to()) {
                double rise = heights[i + 1] - heights[i];
                system.addEquation(i, FIRST_DIFFERENCE, -rise, LEVEL_END_WEIGHT / (1 + rise * rise));
            }
        }
    }

    private void addAnchors(BandedLeastSquares system) {
        for (var anchor : region.anchors()) {
            int first = Math.max(0, (int)
                    Math.ceil((anchor.x() - ANCHOR_RADIUS_PIXELS - line.left()) / Centreline.FITTED_STEP_PIXELS));
            for (int knot = first; knot < line.size() && line.x(knot) <= anchor.x() + ANCHOR_RADIUS_PIXELS; knot++) {
                system.addEquation(knot, new double[] {1}, anchor.y() - line.heights()[knot], ANCHOR_WEIGHT);
            }
        }
    }
}
