package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.ContourSearch;
import org.fiducia.core.paper.trace.InkAssignment;
import org.fiducia.core.paper.trace.SearchRegion;

/**
 * One row of traces, as rough contours.
 *
 * @param flankContour stops short of narrow peaks, and so avoids other ink that touches the row
 * @param contour the best contour so far
 * @param start the first pixel column in which the row has ink
 * @param baseline the row's median y
 */
public record TraceRow(
        SearchRegion region, Contour flankContour, Contour contour, int start, int end, double baseline) {
    /** About half a QRS, so that complexes of different shapes still correlate. */
    private static final int STEEPNESS_RADIUS_MM = 1;

    static TraceRow of(SearchRegion region, Contour contour, int start, int end) {
        double baseline = ArrayMath.median(ArrayMath.tabulate(end - start + 1, i -> contour.midY(start + i)));
        return new TraceRow(region, contour, contour, start, end, baseline);
    }

    /** Returns the trace in pixels, positive upward, from one pixel column up to but not including another. */
    double[] signal(int from, int to) {
        return ArrayMath.tabulate(Math.max(0, to - from), i -> -contour.midY(from + i));
    }

    TraceRow withIndex(int row) {
        return of(
                new SearchRegion(
                        row, region.from(), region.to(), region.baselineY(), region.top(), region.bottom(), List.of()),
                contour,
                start,
                end);
    }

    TraceRow withPeaks(InkMap ink, InkAssignment assignment) {
        var peaks = ContourSearch.find(ink, assignment, region.withColumns(start, end), ContourSearch.Extent.PEAKS);
        return new TraceRow(region, flankContour, peaks, start, end, baseline);
    }

    double inkedLength(InkMap ink) {
        return IntStream.rangeClosed(start, end)
                .filter(x -> contour.isOnInk(ink, x))
                .count();
    }

    /** Returns a measure of the slope in each pixel column of the page. It peaks at the QRS complexes in any lead. */
    double[] steepness(InkMap ink) {
        return ArrayMath.movingMean(
                ArrayMath.tabulate(
                        ink.width(),
                        x -> x < start || x > end ? 0 : Math.sqrt(flankContour.bottomY(x) - flankContour.topY(x))),
                ink.pixels(STEEPNESS_RADIUS_MM));
    }
}
