package org.fiducia.core.paper;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.layout.LeadArrangement;
import org.fiducia.core.paper.layout.PageStructure;
import org.fiducia.core.paper.layout.SimilarBeatFinder;
import org.fiducia.core.paper.trace.Centreline;
import org.fiducia.core.paper.trace.CentrelineFit;
import org.fiducia.core.paper.trace.ContourSearch;
import org.fiducia.core.paper.trace.InkAssignment;
import org.fiducia.core.paper.trace.PenModel;
import org.fiducia.core.paper.trace.SearchRegion;
import org.fiducia.core.paper.trace.VectorTraces;
import org.jspecify.annotations.Nullable;

/** Traces the leads of one page. */
final class LeadTracer {
    /** The pen is estimated on this many leads, spread over the page. More would only cost time. */
    private static final int LEADS_FOR_PEN = 4;

    /** The length used from each: about one beat at 25 mm/s, so that it has level and steep strokes. */
    private static final double PEN_SAMPLE_MM = 22;

    /** Half the width of a line, such as a pulse or the next lead, that may be printed at a lead's end. */
    private static final double END_CLEARANCE_MM = 0.17;

    /** A separator bar's blur extends this far beyond its measured edge. */
    private static final double BAR_BLUR_MM = 0.05;

    /** How far similar beats differ along the time axis. */
    private static final double BEAT_TIME_VARIATION_MM = 0.1;

    /** The vertical offset between two beats is the median over this length, which is longer than a QRS. */
    private static final double OFFSET_WINDOW_MM = 6;

    /** Biases the rounding of a lead's ends inward, so that a pixel on a boundary belongs to neither lead. */
    private static final double COLUMN_INSET_PIXELS = 0.25;

    /** A lead must be this much longer than the lag, so that both beats have trace to align. */
    private static final int MIN_LENGTH_BEYOND_LAG_MM = 3;

    private final InkMap ink;
    private final LeadArrangement arrangement;
    private final InkAssignment assignment;
    private final VectorTraces vectorTraces;
    private final int firstInkColumn;
    private final PenModel pen;

    LeadTracer(
            PageStructure structure,
            LeadArrangement arrangement,
            InkAssignment assignment,
            List<List<Pixel>> linesInPicture) {
        this.ink = structure.ink();
        this.firstInkColumn = (int) structure.rows().start() + 1;
        this.arrangement = arrangement;
        this.assignment = assignment;
        this.vectorTraces = new VectorTraces(ink.rectification(), linesInPicture);
        var places = arrangement.places();
        int count = Math.min(LEADS_FOR_PEN, places.size());
        var samples = IntStream.range(0, count)
                .mapToObj(i -> searchRegion(places.get((2 * i + 1) * places.size() / (2 * count))))
                .map(region -> region.withColumns(
                        region.from(), Math.min(region.to(), region.from() + ink.pixels(PEN_SAMPLE_MM))))
                .map(region -> new CentrelineFit(
                        ink,
                        assignment,
                        region,
                        ContourSearch.find(ink, assignment, clearOfEnds(region), ContourSearch.Extent.PEAKS)))
                .toList();
        this.pen = CentrelineFit.estimatePen(samples, ink.pixelsPerMm());
    }

    InkAssignment assignment() {
        return assignment;
    }

    /** Returns a lead's search region, with the hints that apply to it. */
    SearchRegion searchRegion(LeadArrangement.Place place, List<LeadHint> hints) {
        var region = searchRegion(place);
        for (var hint : hints) {
            var within = hint.within();
            if (hint.lead().equalsIgnoreCase(place.lead()) && within != null) {
                var box = ink.rectification().toRectified(within);
                region = isNearest(place, box.centre()) ? region.clippedTo(box) : region;
            }
        }
        for (var hint : hints) {
            for (var anchor : hint.lead().equalsIgnoreCase(place.lead()) ? hint.anchors() : List.<Pixel>of()) {
                var point = ink.rectification().toRectified(anchor);
                if (isNearest(place, point)) {
                    if (!region.spans(point) || point.y() < 0 || point.y() > ink.height() - 1) {
                        throw new BadInputException(String.format(
                                Locale.ROOT,
                                "The anchor at %.0f, %.0f lies outside lead %s.",
                                anchor.x(),
                                anchor.y(),
                                place.lead()));
                    }
                    region = region.withAnchor(point);
                }
            }
        }
        return region;
    }

    private boolean isNearest(LeadArrangement.Place place, Pixel point) {
        ToDoubleFunction<LeadArrangement.Place> distance =
                other -> Math.abs(other.row().baseline() - point.y())
                        + (point.x() < other.from() || point.x() > other.to() ? ink.height() : 0);
        return arrangement.places().stream()
                .filter(other -> other.lead().equals(place.lead()))
                .allMatch(other -> distance.applyAsDouble(other) >= distance.applyAsDouble(place));
    }

    private SearchRegion searchRegion(LeadArrangement.Place place) {
        int from = ArrayMath.clamp(ArrayMath.round(place.from() + COLUMN_INSET_PIXELS), 0, ink.width() - 2);
        int to = ArrayMath.clamp(ArrayMath.round(place.to() - COLUMN_INSET_PIXELS), from + 1, ink.width() - 1);
        return place.row().region().withColumns(from, to);
    }

    /** Shrinks a region to avoid the separator, the pulse or the next lead that may be printed at either end. */
    private SearchRegion clearOfEnds(SearchRegion region) {
        var bars = arrangement.columns().barEdges();
        double clearance = END_CLEARANCE_MM * ink.pixelsPerMm();
        double first = arrangement.columns().start();
        double last = arrangement.columns().end();
        boolean barBefore = !bars.isEmpty() && region.from() > first + 1;
        boolean barAfter = !bars.isEmpty() && region.to() < last - 1;
        double blur = BAR_BLUR_MM * ink.pixelsPerMm();
        int from = region.from() + ArrayMath.round(barBefore ? Math.max(clearance, bars.get(1) + blur) : clearance);
        int to = region.to() - ArrayMath.round(barAfter ? Math.max(clearance, blur - bars.get(0)) : clearance);
        from = Math.max(from, Math.min(firstInkColumn, from + ink.pixels(2 * END_CLEARANCE_MM)));
        for (var anchor : region.anchors()) {
            from = Math.min(from, ArrayMath.round(anchor.x()));
            to = Math.max(to, ArrayMath.round(anchor.x()));
        }
        return from < to ? region.withColumns(from, to) : region;
    }

    /** Predicts the trace's y at an end from a similar beat; null if there is none. */
    private ContourSearch.@Nullable ExpectedEnd expectedEnd(
            LeadArrangement.Place place, int x, int inward, OptionalInt similarBeatLag) {
        if (similarBeatLag.isEmpty()) {
            return null;
        }
        int lag = similarBeatLag.getAsInt();
        var contour = place.row().contour();
        double yOffset = ArrayMath.median(ArrayMath.tabulate(
                ink.pixels(OFFSET_WINDOW_MM), i -> contour.midY(x + inward * i) - contour.midY(x + inward * i + lag)));
        int jitter = Math.max(1, ink.pixels(BEAT_TIME_VARIATION_MM));
        // The full contour may have followed a label there, so the flank contour is used too.
        var heights = IntStream.rangeClosed(x + lag - jitter, x + lag + jitter + 1)
                .flatMap(at -> IntStream.of(
                        contour.entryY(at), place.row().flankContour().entryY(at)))
                .summaryStatistics();
        return new ContourSearch.ExpectedEnd(heights.getMin() + yOffset, heights.getMax() + yOffset);
    }

    TracedLead trace(LeadArrangement.Place place, SearchRegion region) {
        var inner = clearOfEnds(region);
        var startLag = SimilarBeatFinder.findLag(ink, arrangement, place, region.from() - 1, inner.from());
        var endLag = SimilarBeatFinder.findLag(ink, arrangement, place, inner.to(), region.to());
        var contour = ContourSearch.findWithEnds(
                ink,
                assignment,
                inner,
                expectedEnd(place, inner.from(), 1, startLag),
                expectedEnd(place, inner.to(), -1, endLag));
        var vectorTrace =
                region.anchors().isEmpty() ? vectorTraces.matching(region, contour) : Optional.<Centreline>empty();
        var line = vectorTrace.orElseGet(() -> {
            var fitted = new CentrelineFit(ink, assignment, region, contour).fitted(pen);
            return withEndFromSimilarBeat(
                    withEndFromSimilarBeat(fitted, contour.from(), -1, startLag), contour.to(), 1, endLag);
        });
        return new TracedLead(place, region, contour, line, vectorTrace.isPresent());
    }

    /** Fills the fraction of a millimetre that other ink covers at an end, by copying a similar beat. */
    private Centreline withEndFromSimilarBeat(Centreline line, int edge, int side, OptionalInt similarBeatLag) {
        return similarBeatLag.isPresent()
                        && line.right() - line.left()
                                > Math.abs(similarBeatLag.getAsInt()) + ink.pixels(MIN_LENGTH_BEYOND_LAG_MM)
                ? line.continuedFromSimilarBeat(edge, side, similarBeatLag.getAsInt(), ink.pixelsPerMm())
                : line;
    }
}
