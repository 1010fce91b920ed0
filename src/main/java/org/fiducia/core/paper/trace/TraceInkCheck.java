package org.fiducia.core.paper.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.ConnectedComponents;
import org.fiducia.core.paper.ink.InkMap;

/** Checks contours against the ink: where they pass over blank paper, and which ink they leave unexplained. */
public final class TraceInkCheck {
    /** A shorter gap, such as a grid line or dust leaves, is bridged. */
    private static final double MAX_BRIDGED_GAP_MM = 1.5;

    /** At a lead's end there is no ink to bridge to, so only a shorter gap is filled. */
    private static final double MAX_END_GAP_MM = 0.4;

    /** A vertical stroke on no contour may be a missed peak. Up to this length it is more likely a tick or a letter. */
    private static final double MISSED_STROKE_IGNORED_MM = 3;

    /** From this length it counts fully as a missed peak. */
    private static final double MISSED_STROKE_CERTAIN_MM = 9;

    /** Ink this close to a contour belongs to its stroke. */
    private static final double EXPLAINED_RADIUS_MM = 0.45;

    /** A second line beside the contour may be the real trace. Up to this length it is ignored. */
    private static final double PARALLEL_LINE_IGNORED_MM = 2.5;

    /** From this length, nearly a whole stretch, it counts fully. */
    private static final double PARALLEL_LINE_CERTAIN_MM = 4.5;

    /** Such a line is searched for within this distance of the contour: 1 mV at the standard gain. */
    private static final double PARALLEL_LINE_RADIUS_MM = 10;

    /** It must be this many times as dark as the grid there; the residue of an uneven grid line is fainter. */
    private static final double MIN_PARALLEL_LINE_TO_GRID_RATIO = 2.5;

    /** This close to an anchor, the user has chosen which line is the trace. */
    private static final double ANCHOR_RADIUS_MM = 10;

    /** A stretch with no more than this fraction of its path on ink has quality 0. */
    private static final double ZERO_QUALITY_ON_INK_FRACTION = 0.5;

    /** From this fraction there is no penalty, so that a few missing pixels do not count. */
    private static final double FULL_QUALITY_ON_INK_FRACTION = 0.95;

    /** Each fault at its worst removes this much of the quality, which makes the stretch poor. */
    private static final double MAX_PENALTY_FRACTION = 0.7;

    /** Shared ink alone makes a stretch only doubtful: it hides the tips of two peaks, and neither end of a QT. */
    private static final double MAX_SHARED_PENALTY_FRACTION = 0.45;

    /** Up to this length of ink shared with another row is a simple crossing. */
    private static final double SHARED_INK_IGNORED_MM = 1;

    /** From this length the two rows' strokes run together, and their peaks cannot be told apart. */
    private static final double SHARED_INK_CERTAIN_MM = 15;

    /** A pixel under a dark grid line counts this much as ink: likely, but not seen. */
    private static final double HIDDEN_SUPPORT_FRACTION = 0.8;

    /** Missed strokes are searched for within this distance of the row: 2 mV at the standard gain. */
    private static final int MISSED_STROKE_RADIUS_MM = 20;

    /** A gap in a stroke subtracts this multiple of its length, so that broken strokes add up and dots do not. */
    private static final int GAP_PENALTY_RATIO = 2;

    /** Fainter pixels are the blurred edge of a stroke, or grid residue. */
    private static final double MIN_STRAY_COVERAGE_FRACTION = 0.25;

    private final InkMap ink;
    private final ConnectedComponents components;
    private final InkAssignment assignment;
    private final BitSet explained = new BitSet();
    private final double rowSpacing;

    public TraceInkCheck(
            InkMap ink,
            ConnectedComponents components,
            InkAssignment assignment,
            List<Contour> contours,
            double rowSpacing) {
        this.ink = ink;
        this.components = components;
        this.assignment = assignment;
        contours.forEach(this::markExplained);
        this.rowSpacing = rowSpacing;
    }

    /** Returns the pixel columns in which the contour crosses a gap that is too long to bridge. */
    public BitSet unreadColumns(Contour contour, SearchRegion region) {
        var gaps = new BitSet();
        for (int x = contour.from(); x <= contour.to(); x++) {
            gaps.set(x, contour.isInGap(ink, x));
        }
        region.anchors().forEach(anchor -> gaps.clear(ArrayMath.round(anchor.x())));
        for (int from = gaps.nextSetBit(0); from >= 0; ) {
            int to = gaps.nextClearBit(from);
            boolean atEnd = from == contour.from() || to > contour.to();
            gaps.set(from, to, to - from > ink.pixels(atEnd ? MAX_END_GAP_MM : MAX_BRIDGED_GAP_MM));
            from = gaps.nextSetBit(to);
        }
        return gaps;
    }

    /** How free a contour is of each fault, from 0 to 1. */
    public record Scores(double onInk, double notShared, double noMissedStroke, double noSecondLine) {
        public static final Scores PERFECT = new Scores(1, 1, 1, 1);

        public double product() {
            return onInk * notShared * noMissedStroke * noSecondLine;
        }
    }

    /** Checks a contour between two pixel columns. */
    public Scores check(Contour contour, SearchRegion region, int from, int to) {
        double length = Double.MIN_NORMAL;
        double onInk = 0;
        double shared = 0;
        for (int x = Math.max(from, contour.from()); x <= Math.min(to, contour.to()); x++) {
            for (int y = contour.topY(x); y <= contour.bottomY(x); y++) {
                length++;
                onInk += support(x, y);
                shared += assignment.isShared(region.row(), x, y) ? 1 : 0;
            }
        }
        double missedMm = missedStrokeLength(contour, from, to) / ink.pixelsPerMm();
        boolean anchored = region.isAnchoredWithin(ANCHOR_RADIUS_MM * ink.pixelsPerMm(), (from + to) / 2.0);
        double parallelLineMm = anchored ? 0 : parallelLineLength(contour, from, to) / ink.pixelsPerMm();
        return new Scores(
                ArrayMath.ramp(onInk / length, ZERO_QUALITY_ON_INK_FRACTION, FULL_QUALITY_ON_INK_FRACTION),
                1
                        - MAX_SHARED_PENALTY_FRACTION
                                * ArrayMath.ramp(
                                        shared / ink.pixelsPerMm(), SHARED_INK_IGNORED_MM, SHARED_INK_CERTAIN_MM),
                1 - MAX_PENALTY_FRACTION * ArrayMath.ramp(missedMm, MISSED_STROKE_IGNORED_MM, MISSED_STROKE_CERTAIN_MM),
                1
                        - MAX_PENALTY_FRACTION
                                * ArrayMath.ramp(parallelLineMm, PARALLEL_LINE_IGNORED_MM, PARALLEL_LINE_CERTAIN_MM));
    }

    private double support(int x, int y) {
        boolean inked = ink.isInk(x, y) || ink.isInk(x - 1, y) || ink.isInk(x + 1, y);
        return inked ? 1 : ink.isHidden(x, y) ? HIDDEN_SUPPORT_FRACTION : 0;
    }

    /**
     * Returns the length in pixels of the longest vertical stroke that is nearest to this row and lies on no contour.
     */
    private double missedStrokeLength(Contour contour, int from, int to) {
        int middle = (int) ArrayMath.median(ArrayMath.tabulate(to - from + 1, i -> contour.midY(from + i)));
        int radius = (int) Math.min(rowSpacing / 2, ink.pixels(MISSED_STROKE_RADIUS_MM));
        int near = ink.pixels(EXPLAINED_RADIUS_MM);
        // The ends are skipped, since separators, pulses and labels are printed there.
        int first = Math.max(from, contour.from() + 2 * near);
        int last = Math.min(to, contour.to() - 2 * near);
        double longest = 0;
        // A stroke can slant, so each pixel row remembers the last column in which it had stray ink.
        int top = Math.max(0, middle - radius);
        var lastStray = new int[Math.max(0, Math.min(ink.height(), middle + radius) - top)];
        Arrays.fill(lastStray, Integer.MIN_VALUE);
        for (int x = first; x <= last; x++) {
            if (markStray(x, top, lastStray)) {
                double length = 0;
                for (int column : lastStray) {
                    length = column >= x - 2 * near
                            ? length + 1
                            : length > GAP_PENALTY_RATIO ? length - GAP_PENALTY_RATIO : 0;
                    longest = length > longest ? length : longest;
                }
            }
        }
        return longest;
    }

    private boolean markStray(int x, int top, int[] lastStray) {
        boolean any = false;
        for (int y = ink.nextInk(x, top); y < top + lastStray.length; y = ink.nextInk(x, y + 1)) {
            if (isStray(x, y)) {
                lastStray[y - top] = x;
                any = true;
            }
        }
        return any;
    }

    /** Counts the columns in which ink of a long component lies near the contour but on no contour. */
    private long parallelLineLength(Contour contour, int from, int to) {
        return IntStream.rangeClosed(Math.max(from, contour.from()), Math.min(to, contour.to()))
                .filter(x -> hasParallelLine(x, contour.exitY(x)))
                .count();
    }

    private boolean hasParallelLine(int x, int height) {
        int radius = (int) Math.min(rowSpacing / 2, ink.pixels(PARALLEL_LINE_RADIUS_MM));
        int bottom = Math.min(ink.height(), height + radius);
        for (int y = ink.nextInk(x, Math.max(0, height - radius)); y < bottom; y = ink.nextInk(x, y + 1)) {
            if (isStray(x, y)
                    && components.isLong(x, y)
                    && ink.coverage(x, y) > MIN_PARALLEL_LINE_TO_GRID_RATIO * ink.gridNear(x, y)) {
                return true;
            }
        }
        return false;
    }

    /** Whether an ink pixel is explained by neither a contour nor clutter. */
    private boolean isStray(int x, int y) {
        return !explained.get(x * ink.height() + y)
                && ink.coverage(x, y) > MIN_STRAY_COVERAGE_FRACTION
                && !assignment.isClutter(x, y);
    }

    private void markExplained(Contour contour) {
        int near = ink.pixels(EXPLAINED_RADIUS_MM);
        for (int column = contour.from(); column <= contour.to(); column++) {
            int top = Math.max(0, contour.topY(column) - near);
            int bottom = Math.min(ink.height(), contour.bottomY(column) + near + 1);
            for (int x = Math.max(0, column - near); x <= column + near; x++) {
                explained.set(x * ink.height() + top, x * ink.height() + bottom);
            }
        }
    }
}
