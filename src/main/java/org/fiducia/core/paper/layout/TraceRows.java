package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.ConnectedComponents;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.ContourSearch;
import org.fiducia.core.paper.trace.InkAssignment;
import org.fiducia.core.paper.trace.SearchRegion;

/** The rows of traces of a rectified page, from top to bottom, and the calibration pulses at their ends. */
public record TraceRows(List<TraceRow> rows, List<CalibrationPulse> pulses, InkAssignment assignment) {
    /** How far from its baseline a lead is traced: 5 mV at the standard gain. */
    private static final double MAX_AMPLITUDE_MM = 50;

    /** Pulses are searched for within this distance of the baselines' ends, which may or may not include them. */
    private static final double PULSE_SEARCH_MM = 22;

    /** A row may extend this far beyond its rough baseline, as when it ends in a QRS. */
    private static final double END_SEARCH_MM = 6;

    /** The longest horizontal line at the bottom of a pulse. */
    private static final double MAX_PULSE_FOOT_MM = 3.5;

    /** Blur extends a line by up to this much beyond its end. */
    private static final double BLUR_MM = 0.25;

    /** One second at 25 mm/s. A shorter line is a word or a mark. */
    static final double MIN_ROW_LENGTH_MM = 25;

    /**
     * Where a row has no ink, its contour moves to any horizontal line. This far from the baseline, that line is a
     * frame.
     */
    private static final double FRAME_DISTANCE_MM = 5;

    /** Of the page's width, so about 0.6 mm: the error in finding a row's end. */
    private static final double END_AGREEMENT_FRACTION = 0.002;

    /** A row starts this far from the centre of a pulse's side, clear of its ink. */
    private static final double PULSE_CLEARANCE_MM = 0.3;

    /** A baseline this close to the top or the bottom is the edge of the paper. */
    private static final int EDGE_MARGIN_MM = 1;

    /** A component closer to a baseline may be a fragment of the trace. */
    private static final double LETTER_CLEARANCE_MM = 1.5;

    /** Width over height. A narrower component may be a fragment of a QRS. */
    private static final double MIN_LETTER_ASPECT_RATIO = 0.4;

    /**
     * A contour with exactly the same y this far to both sides is on a ruled line. In pixels, since y is rounded to
     * them.
     */
    private static final int STRAIGHT_RADIUS_PIXELS = 2;

    /** For a length without ink, where trace scores 1. A label is thus not worth the gap between it and the row. */
    private static final double GAP_COST = 1.2;

    /** For a length under a dark grid line, which may hide the trace. */
    private static final double HIDDEN_GAP_COST = 0.1;

    /** For ink of a small component, which may be a letter or a fragment of the trace. */
    private static final double SHORT_COMPONENT_SCORE = 0.5;

    /** For a vertical length without ink. It is lower, since steep strokes are often broken. */
    private static final double VERTICAL_GAP_COST = 0.5;

    /** A line ends where its ink falls to this fraction, about the half maximum. */
    private static final double BLURRED_END_FRACTION = 0.45;

    /** Of a short row's length, so that the searches at its two ends stay apart. */
    private static final double MAX_PULSE_SEARCH_FRACTION = 0.25;

    static TraceRows find(InkMap ink, ConnectedComponents components) {
        var assignment = new InkAssignment(ink);
        var baselines = BaselineFinder.find(ink, components);
        if (baselines.isEmpty()) {
            return new TraceRows(List.of(), List.of(), assignment);
        }
        int from = (int) ArrayMath.median(baselines, BaselineFinder.Baseline::from);
        int to = (int) ArrayMath.median(baselines, BaselineFinder.Baseline::to);
        int radius = Math.min(ink.pixels(PULSE_SEARCH_MM), (int) (MAX_PULSE_SEARCH_FRACTION * (to - from)));
        var before = PulseFinder.between(ink, from - ink.pixels(PULSE_SEARCH_MM), from + radius);
        // If the rows continue beyond a candidate, it is a wide QRS and not a pulse.
        var after = PulseFinder.between(ink, to - radius, to + ink.pixels(PULSE_SEARCH_MM)).stream()
                .filter(pulse -> pulse.right() > to - ink.pixels(END_SEARCH_MM + MAX_PULSE_FOOT_MM))
                .toList();
        int clearance = ink.pixels(PULSE_CLEARANCE_MM);
        int first = before.isEmpty()
                ? from - ink.pixels(PULSE_SEARCH_MM)
                : (int) ArrayMath.median(before, CalibrationPulse::right) + clearance;
        int last = after.isEmpty()
                ? to + ink.pixels(PULSE_SEARCH_MM)
                : (int) ArrayMath.median(after, CalibrationPulse::left) - clearance;

        var letters = lettersOffBaselines(ink, components, baselines);
        var rows = new ArrayList<RowFilter.Candidate>();
        for (var baseline : baselines) {
            int left = Math.max(Math.max(0, first), Math.min(from, baseline.from()) - ink.pixels(END_SEARCH_MM));
            int right =
                    Math.min(Math.min(ink.width() - 1, last), Math.max(to, baseline.to()) + ink.pixels(END_SEARCH_MM));
            if (right - left > ink.pixels(MIN_ROW_LENGTH_MM)
                    && baseline.medianY() > ink.pixels(EDGE_MARGIN_MM)
                    && baseline.medianY() < ink.height() - ink.pixels(EDGE_MARGIN_MM)) {
                int top = Math.max(0, (int) baseline.medianY() - ink.pixels(MAX_AMPLITUDE_MM));
                int bottom = Math.min(ink.height() - 1, (int) baseline.medianY() + ink.pixels(MAX_AMPLITUDE_MM));
                var region = new SearchRegion(0, left, right, baseline.heights(), top, bottom, List.of());
                var row = trimmedToInk(
                        ink, components, region, ContourSearch.find(ink, letters, region, ContourSearch.Extent.FLANKS));
                rows.add(new RowFilter.Candidate(
                        withoutPulseFeet(ink, row, !before.isEmpty(), !after.isEmpty()), baseline.score()));
            }
        }
        var pulses = Stream.concat(before.stream(), after.stream()).toList();
        var traces = RowFilter.traces(ink, rows);
        for (var row : traces) {
            assignment.assignContour(row.region().row(), row.flankContour());
            assignment.assignExtrapolatedPeaks(row.region().row(), row.flankContour());
        }
        return new TraceRows(
                traces.stream().map(row -> row.withPeaks(ink, assignment)).toList(), pulses, assignment);
    }

    /** Marks the small, wide components that are clear of every baseline. They are labels, not fragments of a trace. */
    private static InkAssignment lettersOffBaselines(
            InkMap ink, ConnectedComponents components, List<BaselineFinder.Baseline> baselines) {
        var letters = new InkAssignment(ink);
        for (var box : components.letters()) {
            boolean offBaselines = baselines.stream()
                    .mapToDouble(baseline -> Math.abs(ArrayMath.interpolate(baseline.heights(), box.left())
                            - box.centre().y()))
                    .allMatch(distance -> distance > box.height() / 2 + ink.pixels(LETTER_CLEARANCE_MM));
            if (offBaselines && box.width() > MIN_LETTER_ASPECT_RATIO * box.height()) {
                letters.markNoTrace(box);
            }
        }
        return letters;
    }

    /** Trims a contour to the part with the highest score of ink minus gaps (a maximum subarray). */
    private static TraceRow trimmedToInk(
            InkMap ink, ConnectedComponents components, SearchRegion region, Contour contour) {
        double best = 0;
        double sum = 0;
        int runStart = contour.from();
        int start = runStart;
        int end = runStart;
        for (int x = contour.from(); x <= contour.to(); x++) {
            boolean isLong = components.isLong(x, contour.entryY(x)) || components.isLong(x, contour.exitY(x));
            boolean onRuledLine =
                    contour.entryY(x - STRAIGHT_RADIUS_PIXELS) == contour.exitY(x + STRAIGHT_RADIUS_PIXELS)
                            && Math.abs(contour.exitY(x) - region.baselineY()[x]) > ink.pixels(FRAME_DISTANCE_MM);
            if (onRuledLine || !contour.isOnInk(ink, x)) {
                sum -= ink.isHidden(x, contour.exitY(x)) ? HIDDEN_GAP_COST : GAP_COST;
            } else {
                sum += isLong ? 1 : SHORT_COMPONENT_SCORE;
            }
            for (int y = contour.topY(x); y < contour.bottomY(x); y++) {
                sum -= ink.isInk(x, y) ? 0 : VERTICAL_GAP_COST;
            }
            if (sum <= 0) {
                sum = 0;
                runStart = x + 1;
            } else if (sum > best) {
                best = sum;
                start = runStart;
                end = x;
            }
        }
        // Blur beyond the line's end is not part of its length.
        for (int step = 0; step < ink.pixels(BLUR_MM) && start + 1 < end; step++) {
            start += isFaint(ink, contour, start, 1) ? 1 : 0;
            end -= isFaint(ink, contour, end, -1) ? 1 : 0;
        }
        return TraceRow.of(region, contour, start, end);
    }

    private static boolean isFaint(InkMap ink, Contour contour, int x, int inward) {
        int inner = ArrayMath.clamp(x + inward * ink.pixels(2 * BLUR_MM), contour.from(), contour.to());
        return ink.coverage(x, contour.exitY(x)) < BLURRED_END_FRACTION * ink.coverage(inner, contour.exitY(inner));
    }

    /** Removes a pulse's foot, which points toward the trace and is usually separated from it by a gap. */
    private static TraceRow withoutPulseFeet(InkMap ink, TraceRow row, boolean pulseBefore, boolean pulseAfter) {
        var contour = row.contour();
        int start = row.start();
        int end = row.end();
        for (int step = ink.pixels(MAX_PULSE_FOOT_MM); step >= 0; step--) {
            if (pulseBefore && contour.isInGap(ink, contour.from() + step)) {
                start = Math.max(start, contour.from() + step + 1);
            }
            if (pulseAfter && contour.isInGap(ink, contour.to() - step)) {
                end = Math.min(end, contour.to() - step - 1);
            }
        }
        return TraceRow.of(row.region(), contour, start, Math.max(start, end));
    }

    /** Returns the end on which most rows agree. A tie goes to the one further inward. */
    private double majorityEnd(ToDoubleFunction<TraceRow> end, int inward) {
        double radius = rows.get(0).region().baselineY().length * END_AGREEMENT_FRACTION;
        Function<TraceRow, List<TraceRow>> agreeing = row -> rows.stream()
                .filter(other -> Math.abs(end.applyAsDouble(other) - end.applyAsDouble(row)) <= radius)
                .toList();
        var majority = rows.stream()
                .max(Comparator.<TraceRow>comparingInt(
                                row -> agreeing.apply(row).size())
                        .thenComparingDouble(row -> inward * end.applyAsDouble(row)))
                .orElseThrow();
        return agreeing.apply(majority).size() > 1
                ? ArrayMath.median(agreeing.apply(majority), end)
                : ArrayMath.median(rows, end);
    }

    /** Returns the inked length of all rows together, in pixels. */
    double inkedLength(InkMap ink) {
        return rows.stream().mapToDouble(row -> row.inkedLength(ink)).sum();
    }

    public double start() {
        return majorityEnd(TraceRow::start, 1);
    }

    public double end() {
        return majorityEnd(TraceRow::end, -1);
    }

    /** Returns the distance between baselines in pixels; infinite for a single row. */
    public double spacing() {
        return rows.size() < 2
                ? Double.POSITIVE_INFINITY
                : ArrayMath.median(ArrayMath.tabulate(
                        rows.size() - 1,
                        i -> rows.get(i + 1).baseline() - rows.get(i).baseline()));
    }
}
