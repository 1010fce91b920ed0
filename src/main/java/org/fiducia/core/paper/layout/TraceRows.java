package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.ConnectedComponents;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.ContourSearch;
import org.fiducia.core.paper.trace.InkAssignment;
import org.fiducia.core.paper.trace.SearchRegion;
import org.jspecify.annotations.Nullable;

/**
 * The rows of traces of a rectified page, from top to bottom, and its calibration pulses.
 *
 * @param pulses those at the rows' ends
 * @param innerPulses those between two columns, or within a lead
 * @param unread lines that were left out, though they may be traces
 */
public record TraceRows(
        List<TraceRow> rows,
        List<CalibrationPulse> pulses,
        List<CalibrationPulse> innerPulses,
        List<TraceRow> unread,
        LayoutHints hints,
        InkAssignment assignment) {
    /** A pulse belongs to a row if its foot is this close to the row's baseline. */
    private static final double MAX_PULSE_TO_BASELINE_MM = 7;

    /** The QRS complexes take more than this last part of a row's length. */
    private static final double QRS_STEEPNESS_QUANTILE = 0.97;

    /** Of their steepness above the median. Faint complexes reach it, and most T waves do not. */
    private static final double MIN_QRS_STEEPNESS_FRACTION = 0.4;

    /** A narrower run of steep columns is a separator or the flank of a T wave. */
    private static final double MIN_QRS_WIDTH_MM = 1.5;

    /** A person's point applies to a row whose baseline is this close. */
    private static final double MAX_POINT_TO_BASELINE_MM = 6;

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

    /** @param continued whether the rows continue one another, so that a pulse shortens only its own row */
    static TraceRows find(InkMap ink, ConnectedComponents components, LayoutHints hints, boolean continued) {
        var assignment = new InkAssignment(ink);
        var added =
                hints.addedRows().stream().map(ink.rectification()::toRectified).toList();
        var removed = hints.removedRows().stream()
                .map(ink.rectification()::toRectified)
                .toList();
        var baselines = BaselineFinder.find(ink, components, added).stream()
                .filter(baseline -> passesAny(ink, baseline, added) || !passesAny(ink, baseline, removed))
                .toList();
        if (baselines.isEmpty()) {
            return new TraceRows(List.of(), List.of(), List.of(), List.of(), hints, assignment);
        }
        var givenStart = columnOf(ink, hints.rowStart());
        var givenEnd = columnOf(ink, hints.rowEnd());
        int from = (int) ArrayMath.median(baselines, BaselineFinder.Baseline::from);
        int to = (int) ArrayMath.median(baselines, BaselineFinder.Baseline::to);
        int radius = Math.min(ink.pixels(PULSE_SEARCH_MM), (int) (MAX_PULSE_SEARCH_FRACTION * (to - from)));
        var before = PulseFinder.between(ink, from - ink.pixels(PULSE_SEARCH_MM), from + radius);
        // If the rows continue beyond a candidate, it is a wide QRS and not a pulse.
        var after = PulseFinder.between(ink, to - radius, to + ink.pixels(PULSE_SEARCH_MM)).stream()
                .filter(pulse -> pulse.right() > to - ink.pixels(END_SEARCH_MM + MAX_PULSE_FOOT_MM))
                .toList();
        int clearance = ink.pixels(PULSE_CLEARANCE_MM);
        var letters = lettersOffBaselines(ink, components, baselines);
        var rows = new ArrayList<RowFilter.Candidate>();
        for (var baseline : baselines) {
            var leading = continued
                    ? before.stream()
                            .filter(pulse ->
                                    Math.abs(pulse.zeroY() - baseline.medianY()) < ink.pixels(MAX_PULSE_TO_BASELINE_MM))
                            .toList()
                    : before;
            int first = leading.isEmpty()
                    ? from - ink.pixels(PULSE_SEARCH_MM)
                    : (int) ArrayMath.median(leading, CalibrationPulse::right) + clearance;
            int last = after.isEmpty()
                    ? to + ink.pixels(PULSE_SEARCH_MM)
                    : (int) ArrayMath.median(after, CalibrationPulse::left) - clearance;
            int left = givenStart.orElse(
                    Math.max(Math.max(0, first), Math.min(from, baseline.from()) - ink.pixels(END_SEARCH_MM)));
            int right = givenEnd.orElse(
                    Math.min(Math.min(ink.width() - 1, last), Math.max(to, baseline.to()) + ink.pixels(END_SEARCH_MM)));
            if (right - left > ink.pixels(MIN_ROW_LENGTH_MM)
                    && baseline.medianY() > ink.pixels(EDGE_MARGIN_MM)
                    && baseline.medianY() < ink.height() - ink.pixels(EDGE_MARGIN_MM)) {
                int top = Math.max(0, (int) baseline.medianY() - ink.pixels(MAX_AMPLITUDE_MM));
                int bottom = Math.min(ink.height() - 1, (int) baseline.medianY() + ink.pixels(MAX_AMPLITUDE_MM));
                var region = new SearchRegion(0, left, right, baseline.heights(), top, bottom, List.of());
                var trimmed = trimmedToInk(
                        ink, components, region, ContourSearch.find(ink, letters, region, ContourSearch.Extent.FLANKS));
                var row = withoutPulseFeet(ink, trimmed, !leading.isEmpty(), !after.isEmpty());
                int start = givenStart.orElse(row.start());
                rows.add(new RowFilter.Candidate(
                        TraceRow.of(region, row.contour(), start, Math.max(start, givenEnd.orElse(row.end()))),
                        baseline.score(),
                        passesAny(ink, baseline, added)));
            }
        }
        var selection = RowFilter.select(ink, components, rows);
        var traces = IntStream.range(0, selection.traces().size())
                .mapToObj(i -> selection.traces().get(i).withIndex(i))
                .toList();
        for (var row : traces) {
            assignment.assignContour(row.region().row(), row.flankContour());
            assignment.assignExtrapolatedPeaks(row.region().row(), row.flankContour());
        }
        var inner = PulseFinder.withinRows(ink, from + radius + 1, to - radius - 1).stream()
                .filter(pulse -> traces.stream().anyMatch(row -> isIn(ink, pulse, row)))
                .toList();
        return new TraceRows(
                traces.stream().map(row -> row.withPeaks(ink, assignment)).toList(),
                Stream.concat(before.stream(), after.stream())
                        .map(pulse -> endingAtRow(ink, pulse, traces))
                        .toList(),
                inner,
                selection.doubtful(),
                hints,
                assignment);
    }

    /** The one side of an incomplete pulse can run on into a label or a bar below its row. It ends at the row. */
    private static CalibrationPulse endingAtRow(InkMap ink, CalibrationPulse pulse, List<TraceRow> rows) {
        return rows.stream()
                .filter(row -> !pulse.complete()
                        && row.baseline() > pulse.topY() + ink.pixels(MAX_PULSE_TO_BASELINE_MM)
                        && row.baseline() < pulse.zeroY() - ink.pixels(MAX_PULSE_FOOT_MM))
                .findFirst()
                .map(row ->
                        new CalibrationPulse(pulse.left(), pulse.right(), pulse.topY(), row.baseline(), false, false))
                .orElse(pulse);
    }

    private static OptionalInt columnOf(InkMap ink, @Nullable Pixel inPicture) {
        return inPicture == null
                ? OptionalInt.empty()
                : OptionalInt.of(ArrayMath.clamp(
                        ArrayMath.round(
                                ink.rectification().toRectified(inPicture).x()),
                        0,
                        ink.width() - 1));
    }

    private static boolean passesAny(InkMap ink, BaselineFinder.Baseline baseline, List<Pixel> points) {
        return points.stream()
                .anyMatch(point -> Math.abs(ArrayMath.interpolate(baseline.heights(), point.x()) - point.y())
                        < ink.pixels(MAX_POINT_TO_BASELINE_MM));
    }

    /** Whether a pulse stands on a row's baseline. */
    public static boolean isIn(InkMap ink, CalibrationPulse pulse, TraceRow row) {
        return Math.abs(pulse.zeroY() - row.baseline()) < ink.pixels(MAX_PULSE_TO_BASELINE_MM);
    }

    public List<CalibrationPulse> allPulses() {
        return Stream.concat(pulses.stream(), innerPulses.stream()).toList();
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

    /** Returns the pixel columns that hold steep strokes: those of the QRS complexes, and those of pulses beyond the rows' ends. */
    IntPredicate steepColumns(InkMap ink) {
        var sum = new double[ink.width()];
        for (var row : rows) {
            var steepness = row.steepness(ink);
            Arrays.setAll(sum, x -> sum[x] + steepness[x]);
        }
        int start = (int) start();
        int end = (int) end();
        var inRows = Arrays.copyOfRange(sum, start, Math.max(start, end) + 1);
        double level = ArrayMath.median(inRows);
        double threshold =
                level + MIN_QRS_STEEPNESS_FRACTION * (ArrayMath.quantile(inRows, QRS_STEEPNESS_QUANTILE) - level);
        return x -> x < start
                ? x > start - ink.pixels(PULSE_SEARCH_MM)
                : x > end ? x < end + ink.pixels(PULSE_SEARCH_MM) : sum[x] > threshold;
    }

    /** Sums the lower height of every two neighbouring complexes. Peaks that are found raise it, and a stray spike does not. */
    double repeatedHeight(InkMap ink, IntPredicate steep) {
        double lower = 0;

        for (var row : rows) {
            double previous = Double.NaN;
            for (int x = row.start(); x < row.end(); x++) {
                int from = x;
                while (x < row.end() && steep.test(x)) {
                    x++;
                }
                if (x - from > ink.pixels(MIN_QRS_WIDTH_MM)) {
                    var levels = IntStream.rangeClosed(from, x)
                            .map(row.contour()::entryY)
                            .summaryStatistics();
                    double height = levels.getMax() - levels.getMin();
                    lower += Double.isNaN(previous) ? 0 : Math.min(previous, height);

                    previous = height;
                }
            }
        }
        return lower;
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
