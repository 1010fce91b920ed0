package org.fiducia.core.paper.trace;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.numeric.BandedLeastSquares;
import org.fiducia.core.paper.ink.InkMap;

/** Renders a centreline with a pen model and compares the result with the observed ink. */
final class RenderedStroke {
    /** How far the fit may move the centreline sideways from where it starts. */
    private static final double HORIZONTAL_MARGIN_MM = 0.15;

    /** How far the fit may move it vertically. It is larger, since the contour stops short of peaks. */
    private static final double VERTICAL_MARGIN_MM = 0.27;

    /** In mm per mm. A stroke of this slope is rendered halfway between the pen's level and steep strokes. */
    private static final double HALF_STEEP_SLOPE = 1.5;

    /** Ink that is fainter than this fraction of the rendered stroke has faded, and is amplified. */
    private static final double FADED_INK_FRACTION = 0.8;

    /** Limits that amplification, which also amplifies the noise. */
    private static final double MAX_FADING_GAIN_RATIO = 8;

    /** Slack for floating-point rounding when pixel columns are selected. */
    private static final double ROUNDING_PIXELS = 0.01;

    /** The slope is averaged over this radius, so that the pen's width does not change from knot to knot. */
    private static final int SLOPE_SMOOTHING_KNOTS = 2;

    /** Avoids a division by zero where there is no ink. */
    private static final double MIN_OBSERVED_INK = 1e-3;

    /** The weight of a pixel that the grid hides completely. It keeps the step finite there. */
    private static final double MIN_PIXEL_WEIGHT = 0.1;

    private final PixelBand band;
    private final float[] observed;
    private final float[] visibility;
    private final boolean[] otherInk;
    private final float[] distances;
    private final int[] segments;
    private final float[] segmentFractions;
    private final float[] verticalOffsets;
    private final float[] residuals;
    /** The pixels within reach of the line as it was last placed. */
    private final int[] nearPixels;

    private int nearPixelCount;
    private double[] steepness = {};

    /** @param isOtherInk tells where ink may belong to something else; there, only missing ink counts as an error */
    RenderedStroke(InkMap ink, Centreline line, PenModel pen, PixelPredicate isOtherInk) {
        double spread = pen.radius() + 2 * pen.blur();
        int horizontalMargin = ArrayMath.round(spread + HORIZONTAL_MARGIN_MM * ink.pixelsPerMm());
        int verticalMargin = ArrayMath.round(spread + VERTICAL_MARGIN_MM * ink.pixelsPerMm());
        band = new PixelBand(line, horizontalMargin, verticalMargin, ink.width(), ink.height());
        observed = new float[band.size()];
        visibility = new float[band.size()];
        otherInk = new boolean[band.size()];
        distances = new float[band.size()];
        segments = new int[band.size()];
        nearPixels = new int[band.size()];
        segmentFractions = new float[band.size()];
        verticalOffsets = new float[band.size()];
        residuals = new float[band.size()];
        for (int x = band.left(); x <= band.right(); x++) {
            for (int y = band.top(x); y <= band.bottom(x); y++) {
                int at = band.columnOffset(x) + y;
                observed[at] = ink.excess(x, y);
                visibility[at] = ink.visibility(x, y);
                otherInk[at] = isOtherInk.test(x, y);
            }
        }
    }

    interface PixelPredicate {
        boolean test(int x, int y);
    }

    /** Clamps a y to the band. Outside it no pixel would constrain a knot, and the fit could invent a peak. */
    double clampToBand(double x, double height) {
        int column = ArrayMath.clamp((int) x, band.left(), band.right());
        return ArrayMath.clamp(height, band.top(column), band.bottom(column));
    }

    /** Finds the nearest point of the centreline for each pixel within a distance of it. */
    void computeDistances(Centreline line, double maxDistance) {
        Arrays.fill(distances, (float) (maxDistance * maxDistance));
        Arrays.fill(segments, -1);
        var heights = line.heights();
        var segmentSlopes = ArrayMath.tabulate(
                heights.length - 1, i -> Math.abs(heights[i + 1] - heights[i]) / Centreline.FITTED_STEP_PIXELS);
        var slopes = ArrayMath.movingMean(segmentSlopes, SLOPE_SMOOTHING_KNOTS);
        steepness =
                ArrayMath.tabulate(slopes.length, i -> 1 - 1 / (1 + ArrayMath.square(slopes[i] / HALF_STEEP_SLOPE)));
        for (int segment = 0; segment < segmentSlopes.length; segment++) {
            // A pixel lies perpendicular to the line from its nearest point, so level segments need few columns.
            double xRange = maxDistance;
            if (segment > 0 && segment < segmentSlopes.length - 1) {
                double slope = Math.max(
                        segmentSlopes[segment], Math.max(segmentSlopes[segment - 1], segmentSlopes[segment + 1]));
                xRange = Math.min(maxDistance, maxDistance * slope + ROUNDING_PIXELS);
            }
            computeSegmentDistances(line, segment, (float) maxDistance, (float) xRange);
        }
        nearPixelCount = 0;
        for (int at = 0; at < segments.length; at++) {
            if (segments[at] >= 0) {
                nearPixels[nearPixelCount++] = at;
                distances[at] = (float) Math.sqrt(distances[at]);
            }
        }
    }

    private void computeSegmentDistances(Centreline line, int segment, float maxDistance, float xRange) {
        float left = (float) line.x(segment);
        float start = (float) line.heights()[segment];
        float end = (float) line.heights()[segment + 1];
        float run = (float) Centreline.FITTED_STEP_PIXELS;
        float rise = end - start;
        float perLength = 1 / (run * run + rise * rise);
        int highest = (int) ((start < end ? start : end) - maxDistance) + 1;
        int lowest = (int) ((start < end ? end : start) + maxDistance);
        int last = Math.min(band.right(), (int) (left + run + xRange));
        for (int x = Math.max(band.left(), (int) (left - xRange) + 1); x <= last; x++) {
            int origin = band.columnOffset(x);
            int bottom = Math.min(lowest, band.bottom(x));
            for (int y = Math.max(highest, band.top(x)); y <= bottom; y++) {
                float fraction = ((x - left) * run + (y - start) * rise) * perLength;
                fraction = fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
                float across = x - left - fraction * run;
                float down = y - start - fraction * rise;
                float squared = across * across + down * down;
                if (squared < distances[origin + y]) {
                    distances[origin + y] = squared;
                    segments[origin + y] = segment;
                    segmentFractions[origin + y] = fraction;
                    verticalOffsets[origin + y] = down;
                }
            }
        }
    }

    /**
     * Amplifies ink that is far fainter than the pen, so that the fit stays on it. Call {@link #computeDistances}
     * first.
     */
    void compensateFading(PenModel pen, int radius) {
        int columns = band.right() - band.left() + 1;
        var observedSums = ArrayMath.triangularMean(
                ArrayMath.tabulate(columns, i -> sum(band.left() + i, at -> segments[at] < 0 ? 0 : observed[at])),
                radius);
        var renderedSums = ArrayMath.triangularMean(
                ArrayMath.tabulate(
                        columns,
                        i -> sum(band.left() + i, at -> segments[at] < 0 ? 0 : visibility[at] * renderedInk(pen, at))),
                radius);
        for (int x = band.left(); x <= band.right(); x++) {
            double gain = Math.min(
                    MAX_FADING_GAIN_RATIO,
                    FADED_INK_FRACTION
                            * renderedSums[x - band.left()]
                            / Math.max(MIN_OBSERVED_INK, observedSums[x - band.left()]));
            for (int at = band.columnOffset(x) + band.top(x);
                    gain > 1 && at <= band.columnOffset(x) + band.bottom(x);
                    at++) {
                observed[at] = (float) Math.max(observed[at], Math.min(gain * observed[at], pen.darkness()));
            }
        }
    }

    private double sum(int x, IntToDoubleFunction value) {
        double sum = 0;
        for (int at = band.columnOffset(x) + band.top(x); at <= band.columnOffset(x) + band.bottom(x); at++) {
            sum += value.applyAsDouble(at);
        }
        return sum;
    }

    private double renderedInk(PenModel pen, int at) {
        return darkness(pen, at) * ArrayMath.clamp(depthInStroke(pen, at), 0, 1);
    }

    /** Renders the centreline and returns the sum of squared differences from the observed ink. */
    double squaredError(PenModel pen) {
        Arrays.fill(residuals, 0);
        for (int i = 0; i < nearPixelCount; i++) {
            residuals[nearPixels[i]] = (float) renderedInk(pen, nearPixels[i]);
        }
        band.blur(residuals, pen.kernel());
        double sum = 0;
        for (int at = 0; at < residuals.length; at++) {
            float difference = observed[at] - visibility[at] * residuals[at];
            difference = otherInk[at] && difference > 0 ? 0 : difference;
            residuals[at] = visibility[at] * difference;
            sum += difference * difference;
        }
        return sum;
    }

    private double depthInStroke(PenModel pen, int at) {
        double radius = pen.levelRadius() + steepness[segments[at]] * (pen.steepRadius() - pen.levelRadius());
        return radius + 0.5 - distances[at];
    }

    private double darkness(PenModel pen, int at) {
        return pen.darkness() + steepness[segments[at]] * (pen.steepDarkness() - pen.darkness());
    }

    /** Adds an equation for the knots' steps for each pixel on the stroke's edge. Call {@link #squaredError} first. */
    void addEquations(PenModel pen, BandedLeastSquares system) {
        var kernel = pen.kernel();
        band.blur(residuals, kernel);
        // The more an edge is blurred, the less the image changes when it moves.
        double sharpness = -kernel[0] * kernel[0];
        for (float weight : kernel) {
            sharpness += 2 * weight * weight;
        }
        var coefficients = new double[2];
        for (int i = 0; i < nearPixelCount; i++) {
            int at = nearPixels[i];
            double depth = depthInStroke(pen, at);
            if (distances[at] > 0 && depth > 0 && depth < 1) {
                double effect = darkness(pen, at) * verticalOffsets[at] / distances[at];
                double weight =
                        sharpness * (MIN_PIXEL_WEIGHT + (1 - MIN_PIXEL_WEIGHT) * ArrayMath.square(visibility[at]));
                coefficients[0] = effect * (1 - segmentFractions[at]);
                coefficients[1] = effect * segmentFractions[at];
                system.addEquation(segments[at], coefficients, residuals[at] / weight, weight);
            }
        }
    }
}
