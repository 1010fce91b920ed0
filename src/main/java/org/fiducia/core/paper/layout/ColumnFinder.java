package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.ink.InkMap;

/** Locates the columns of leads, from the rows' ends and from the separator bars, gaps and jumps between two leads. */
final class ColumnFinder {
    /** Rows within this much of the standard width are taken to have it. */
    private static final double SLIGHT_EXTRA_MM = 4;

    /** The error in finding a row's ends. Within it, the measured width equals the standard one. */
    private static final double END_TOLERANCE_MM = 0.7;

    /** A pulse, its foot or a frame that was taken for trace can add this much to a row's width. */
    private static final double MAX_EXTRA_MM = 12;

    /** A row that ends in a QRS can seem this much shorter than it is, since steep strokes fade. */
    private static final double MAX_FADED_END_MM = 2;

    /** A typical pen's ink extends this far beyond the end of its trace. */
    private static final double PEN_RADIUS_MM = 0.13;

    /** A separator bar has at least this much ink in a pixel column; a level trace has far less. */
    private static final double MIN_BAR_HEIGHT_MM = 2;

    /** Separator bars and ticks are printed within this distance of the baseline. */
    private static final double BAR_SEARCH_RADIUS_MM = 8;

    /** A bar's edges are searched for within this distance of a column boundary. */
    private static final double MAX_BAR_WIDTH_MM = 1.2;

    /** A step of this height in an otherwise level trace counts fully as a change of lead. */
    private static final double CLEAR_JUMP_MM = 0.6;

    /** A program draws bars on whole pixels, so on an exactly level page a smaller offset is only rounding. */
    private static final double BAR_ROUNDING_PIXELS = 1.3;

    /**
     * Evidence runs from 0 to about 1. Other positions must beat the default by this much, plus twice the chance level.
     */
    private static final double MIN_EVIDENCE_GAIN = 0.06;

    /** A pulse can overlap the rows' measured end by this much and still lie outside the rows. */
    private static final int PULSE_OVERLAP_MM = 1;

    /** Gaps between the columns can add up to this much; wider rows are divided evenly. */
    private static final double MAX_TOTAL_GAPS_MM = 36;

    /** The picture's edge may have cut off this much of the last column. */
    private static final double MAX_CUT_OFF_COLUMN_FRACTION = 0.8;

    /** The rows' ends are found on whole pixels, so the search for the first column goes this much further. */
    private static final int SHIFT_MARGIN_PIXELS = 2;

    /** The resolution of that search. */
    private static final double SHIFT_STEP_PIXELS = 0.5;

    /** Rows that start this close to the edge may be cut off. */
    private static final double PICTURE_EDGE_MM = 0.5;

    /** A pulse this close to the rows' start may run into the trace, which hides the true start. */
    private static final double PULSE_TOUCHES_MM = 0.8;

    /** A gap of the predicted width is stronger evidence than a break at one point. */
    private static final double GAP_EVIDENCE_RATIO = 1.2;

    /** A bar is in every row, so a low quantile over the rows separates it from most QRS complexes. */
    private static final double BAR_ROWS_QUANTILE = 0.1;

    /** Resampling spreads any jump over its neighbouring pixels. */
    private static final int MIN_JUMP_RADIUS_PIXELS = 2;

    /** A jump is measured between points about a pen's width to either side. */
    private static final double JUMP_RADIUS_MM = 0.25;

    /** A bar counts half as much as a gap or a jump, since a QRS can look like one. */
    private static final double BAR_EVIDENCE_WEIGHT = 0.5;

    /** A bar's edge lies where its ink falls to this fraction of the peak, about the half maximum. */
    private static final double BAR_EDGE_FRACTION = 0.55;

    /** The resolution of a bar's edge. */
    private static final double EDGE_STEP_PIXELS = 0.1;

    /** A gap is tested this far inside each of its ends, clear of the traces' ink. */
    private static final double GAP_PROBE_FRACTION = 0.25;

    /** A jump counts only as far as it exceeds this multiple of the slope beside it, which a QRS flank does not. */
    private static final int SLOPE_TO_JUMP_RATIO = 2;

    /** The pulse before a column lies this close to where an even division of the rows puts that column. */
    private static final double MAX_PULSE_TO_BOUNDARY_MM = 14;

    /** Labels touch some pulses, so one that is found in a third of the rows is enough. */
    private static final int MIN_ROWS_PER_PULSE = 3;

    /** A copy can be this much larger or smaller than the grid that it is printed on, and some machines' columns are shorter. */
    private static final double MAX_PITCH_DEVIATION_FRACTION = 0.05;

    private final InkMap ink;
    private final TraceRows pageRows;
    private final List<TraceRow> rows;
    private final int count;
    private final double start;
    private final double end;
    private final double standardWidth;
    private final double[] verticalInkMm;
    private final double[] breakEvidences;

    private ColumnFinder(InkMap ink, TraceRows pageRows, List<TraceRow> rows, int count) {
        this.ink = ink;
        this.pageRows = pageRows;
        this.rows = rows;
        this.count = count;
        start = pageRows.start() - 0.5 + PEN_RADIUS_MM * ink.pixelsPerMm();
        end = pageRows.end() + 0.5 - PEN_RADIUS_MM * ink.pixelsPerMm();
        standardWidth = Grid.STANDARD_TRACE_WIDTH_MM * ink.pixelsPerMm();
        int searched = count > 1 ? ink.width() : 0;
        verticalInkMm = ArrayMath.tabulate(searched, this::verticalInkMmAt);
        breakEvidences = ArrayMath.movingMean(ArrayMath.tabulate(searched, this::breakEvidence), 1);
    }

    /** @param rows the page's rows that are divided into columns */
    static ColumnPositions find(InkMap ink, TraceRows pageRows, List<TraceRow> rows, int count) {
        var finder = new ColumnFinder(ink, pageRows, rows, count);
        return finder.betweenPulses().orElseGet(() -> finder.withoutEndBar(finder.alignedToBars(finder.best())));
    }

    /** Locates the columns by the pulse before each, if most rows have them. */
    private Optional<ColumnPositions> betweenPulses() {
        var inner = pageRows.innerPulses();
        var rights = new ArrayList<Double>();
        for (int column = 1; column < count; column++) {
            double boundary = start + (end - start) * column / count;
            var near = inner.stream()
                    .filter(pulse -> Math.abs(pulse.right() - boundary) < ink.pixels(MAX_PULSE_TO_BOUNDARY_MM))
                    .toList();
            if (MIN_ROWS_PER_PULSE * near.size() < rows.size() || near.size() < 2) {
                return Optional.empty();
            }
            rights.add(ArrayMath.median(near, CalibrationPulse::right));
        }
        if (rights.isEmpty()) {
            return Optional.empty();
        }
        double leading = ArrayMath.median(
                pageRows.pulses().stream()
                        .filter(pulse -> pulse.right() < start + ink.pixels(PULSE_OVERLAP_MM))
                        .toList(),
                CalibrationPulse::right);
        double lastRight = rights.get(count - 2);
        double foot = Double.isNaN(leading) ? ink.pixels(PULSE_OVERLAP_MM) : start - leading;
        double pitch = (lastRight + foot - start) / (count - 1);
        double length =
                Math.min(end - lastRight - foot, pitch - foot - ArrayMath.median(inner, CalibrationPulse::width));
        // What exceeds the standard length is the foot of a pulse that runs into the trace.
        double extra = length - standardWidth / count;
        double trimmed = extra > -ink.pixels(END_TOLERANCE_MM) && extra < ink.pixels(SLIGHT_EXTRA_MM) ? extra : 0;
        // If the columns have the standard pitch, each pulse is printed over the first part of its column's time.
        boolean pulsesTakeTime = Math.abs(pitch - standardWidth / count) < ink.pixels(END_TOLERANCE_MM);
        return Optional.of(new ColumnPositions(
                count,
                start + trimmed,
                pitch,
                length - trimmed,
                end,
                List.of(),
                pulsesTakeTime ? pitch : length - trimmed));
    }

    /** Ends the rows before a bar that reaches above and below the baseline in each of them. A QRS does not in all. */
    private ColumnPositions withoutEndBar(ColumnPositions columns) {
        int last = Math.min(ink.width() - 1, (int) columns.end() + ink.pixels(MAX_BAR_WIDTH_MM));
        for (int x = Math.max(0, (int) columns.end() - ink.pixels(MAX_BAR_WIDTH_MM));
                x <= last && rows.size() > 2;
                x++) {
            int at = x;
            if (rows.stream().allMatch(row -> hasBarAt(row, at))) {
                double before = Math.min(columns.end(), x - PEN_RADIUS_MM * ink.pixelsPerMm() - 1);
                return new ColumnPositions(
                        count,
                        columns.start(),
                        columns.pitch(),
                        columns.length(),
                        before,
                        columns.barEdges(),
                        columns.duration());
            }
        }
        return columns;
    }

    private boolean hasBarAt(TraceRow row, int x) {
        int middle = (int) row.baseline();
        int half = ink.pixels(MIN_BAR_HEIGHT_MM);
        return IntStream.rangeClosed(middle - half, middle + half).allMatch(y -> ink.isInk(x, y));
    }

    private ColumnPositions best() {
        double extraMm = (end - start - standardWidth) / ink.pixelsPerMm();
        boolean pulseBefore =
                pageRows.pulses().stream().anyMatch(pulse -> pulse.right() < start + ink.pixels(PULSE_OVERLAP_MM));
        boolean pulseAfter =
                pageRows.pulses().stream().anyMatch(pulse -> pulse.left() > end - ink.pixels(PULSE_OVERLAP_MM));
        if (pageRows.hints().rowStart() != null || pageRows.hints().rowEnd() != null) {
            return betweenGivenEnds(extraMm);
        }
        // The end without a pulse beside it is the more reliable one.
        var standard =
                standardFrom(pulseAfter || (!pulseBefore && extraMm < END_TOLERANCE_MM) ? start : end - standardWidth);
        if (Math.abs(extraMm) < END_TOLERANCE_MM) {
            return standardFrom(startIsUnobstructed() && !startHasFaded() ? start : end - standardWidth);
        }
        var even = new ColumnPositions(count, start, (end - start) / count, (end - start) / count, end);
        if (count == 1) {
            return extraMm > 0 && extraMm < SLIGHT_EXTRA_MM && (pulseBefore || pulseAfter) ? standard : even;
        }
        var best = Math.abs(extraMm) < SLIGHT_EXTRA_MM
                ? (extraMm < 0 ? standardFrom(startHasFaded() ? end - standardWidth : start) : standard)
                : even;
        var others = new ArrayList<>(List.of(even));
        if (extraMm > 0 && extraMm < MAX_TOTAL_GAPS_MM) {
            double length = standardWidth / count;
            others.add(new ColumnPositions(count, start, (end - start - length) / (count - 1), length, end));
        }
        if (extraMm > -MAX_CUT_OFF_COLUMN_FRACTION * Grid.STANDARD_TRACE_WIDTH_MM / count) {
            double slack = ArrayMath.clamp(extraMm, -MAX_EXTRA_MM, MAX_EXTRA_MM) * ink.pixelsPerMm();
            for (double shift = Math.min(0, slack) - SHIFT_MARGIN_PIXELS;
                    shift <= Math.max(0, slack) + SHIFT_MARGIN_PIXELS;
                    shift += SHIFT_STEP_PIXELS) {
                if (!pulseBefore || shift > -ink.pixels(PULSE_OVERLAP_MM)) {
                    others.add(standardFrom(start + shift));
                }
            }
        }
        if (extraMm < -SLIGHT_EXTRA_MM) {
            others.addAll(withOtherPitches());
        }
        return bestOf(best, others);
    }

    private ColumnPositions betweenGivenEnds(double extraMm) {
        var even = new ColumnPositions(count, start, (end - start) / count, (end - start) / count, end);
        return count == 1 || Math.abs(extraMm) < END_TOLERANCE_MM
                ? even
                : bestOf(
                        even,
                        Stream.concat(Stream.of(standardFrom(start)), withOtherPitches().stream())
                                .toList());
    }

    /** With fewer than two boundaries, any QRS would fit some pitch. */
    private List<ColumnPositions> withOtherPitches() {
        var others = new ArrayList<ColumnPositions>();
        double usual = standardWidth / count;
        for (double pitch = usual * (1 - MAX_PITCH_DEVIATION_FRACTION);
                count > 2 && pitch < usual * (1 + MAX_PITCH_DEVIATION_FRACTION);
                pitch += SHIFT_STEP_PIXELS) {
            if (start + (count - MAX_CUT_OFF_COLUMN_FRACTION) * pitch < end) {
                others.add(new ColumnPositions(count, start, pitch, pitch, end));
            }
        }
        return others;
    }

    private ColumnPositions bestOf(ColumnPositions best, List<ColumnPositions> others) {
        var alternative =
                others.stream().max(Comparator.comparingDouble(this::evidence)).orElseThrow();
        double chanceLevel = ArrayMath.median(breakEvidences, (int) start, (int) end);
        return evidence(alternative) > evidence(best) + MIN_EVIDENCE_GAIN + 2 * chanceLevel ? alternative : best;
    }

    /**
     * For rows that are too short: steep strokes fade first, so the missing part is at the end where the rows move
     * most.
     */
    private boolean startHasFaded() {
        return end - start < standardWidth - 2 * PEN_RADIUS_MM * ink.pixelsPerMm()
                && verticalTravel(pageRows.start(), 1) > verticalTravel(pageRows.end(), -1);
    }

    private double verticalTravel(double x, int inward) {
        int inner = (int) x + inward * ink.pixels(MAX_FADED_END_MM);
        return rows.stream()
                .mapToDouble(row -> IntStream.rangeClosed(Math.min(inner, (int) x), Math.max(inner, (int) x))
                        .map(at -> row.flankContour().bottomY(at)
                                - row.flankContour().topY(at))
                        .sum())
                .sum();
    }

    private ColumnPositions standardFrom(double first) {
        boolean moreFollows = end - first - standardWidth > ink.pixels(MAX_EXTRA_MM);
        double last =
                moreFollows || end < first + standardWidth - ink.pixels(MAX_FADED_END_MM) ? end : first + standardWidth;
        return new ColumnPositions(count, first, standardWidth / count, standardWidth / count, last);
    }

    /** Whether neither a pulse nor the picture's edge is at the rows' start. */
    private boolean startIsUnobstructed() {
        return pageRows.start() > ink.pixels(PICTURE_EDGE_MM)
                && pageRows.pulses().stream()
                        .noneMatch(pulse -> Math.abs(pulse.right() - start) < ink.pixels(PULSE_TOUCHES_MM));
    }

    private double evidence(ColumnPositions columns) {
        double gap = columns.pitch() - columns.length();
        return IntStream.range(1, count)
                .mapToDouble(column -> gap == 0
                        ? ArrayMath.interpolate(breakEvidences, columns.from(column))
                        : GAP_EVIDENCE_RATIO
                                * Math.min(
                                        ArrayMath.interpolate(
                                                breakEvidences, columns.from(column) - GAP_PROBE_FRACTION * gap),
                                        ArrayMath.interpolate(
                                                breakEvidences, columns.from(column) - (1 - GAP_PROBE_FRACTION) * gap)))
                .average()
                .orElse(0);
    }

    /** Returns the length of ink near the baseline that nearly every row has in a pixel column. */
    private double verticalInkMmAt(int x) {
        var lengths = ArrayMath.tabulate(rows.size(), i -> {
            int middle = (int) rows.get(i).region().baselineY()[x];
            double sum = 0;
            int last = Math.min(ink.height() - 1, middle + ink.pixels(BAR_SEARCH_RADIUS_MM));
            for (int y = Math.max(0, middle - ink.pixels(BAR_SEARCH_RADIUS_MM)); y <= last; y++) {
                if (!ink.isBackground(x, y) && ink.confidence(x, y) > 0) {
                    sum += ink.coverage(x, y);
                }
            }
            return sum / ink.pixelsPerMm();
        });
        return ArrayMath.quantile(lengths, BAR_ROWS_QUANTILE);
    }

    private double breakEvidence(int x) {
        int radius = Math.max(MIN_JUMP_RADIUS_PIXELS, ink.pixels(JUMP_RADIUS_MM));
        double sum = 0;
        for (var row : rows) {
            var contour = row.flankContour();
            double jump = Math.abs(contour.midY(x + radius) - contour.midY(x - radius));
            double before = Math.abs(contour.midY(x - radius) - contour.midY(x - 3 * radius));
            double after = Math.abs(contour.midY(x + 3 * radius) - contour.midY(x + radius));
            double step = (jump - SLOPE_TO_JUMP_RATIO * Math.max(before, after)) / ink.pixelsPerMm();
            sum += contour.isInGap(ink, x) ? 1 : ArrayMath.ramp(step, 0, CLEAR_JUMP_MM);
        }
        return sum / rows.size()
                + BAR_EVIDENCE_WEIGHT * ArrayMath.ramp(verticalInkMm[x], MIN_BAR_HEIGHT_MM / 2, 2 * MIN_BAR_HEIGHT_MM);
    }

    /** Bars at every boundary locate the columns better than the rows' ends do. A single one could be a QRS. */
    private ColumnPositions alignedToBars(ColumnPositions columns) {
        if (count == 1) {
            return columns;
        }
        int radius = ink.pixels(MAX_BAR_WIDTH_MM);
        var shared = ArrayMath.tabulate(
                2 * radius + 1,
                i -> IntStream.range(1, count)
                        .mapToDouble(column -> ArrayMath.interpolate(verticalInkMm, columns.from(column) + i - radius))
                        .min()
                        .orElseThrow());
        int peak = count > 2 ? ArrayMath.indexOfMax(shared) : radius;
        if (shared[peak] < MIN_BAR_HEIGHT_MM) {
            return columns;
        }
        double left = edge(shared, peak, -1) - radius;
        double right = edge(shared, peak, 1) - radius;
        double shift = count > 2 && Math.abs(left + right) / 2 < ink.pixels(END_TOLERANCE_MM) ? (left + right) / 2 : 0;
        boolean level = ink.rectification().tangentAtCentre().tiltRadians() == 0;
        shift = level && Math.abs(shift) < BAR_ROUNDING_PIXELS ? 0 : shift;
        return new ColumnPositions(
                count,
                columns.start() + shift,
                columns.pitch(),
                columns.length(),
                columns.end() + shift,
                List.of(left - shift, right - shift),
                columns.duration());
    }

    private static double edge(double[] profile, int peak, int side) {
        double at = peak;
        while (at > 0
                && at < profile.length - 1
                && ArrayMath.interpolate(profile, at) > BAR_EDGE_FRACTION * profile[peak]) {
            at += side * EDGE_STEP_PIXELS;
        }
        return at;
    }
}
