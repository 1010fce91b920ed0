package org.fiducia.core.paper.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.ink.Blots;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/** Holds traced contours against the ink: what they pass over that is not ink, and what ink they leave unexplained. */
public final class InkCheck {
    /** A shorter gap, such as a grid line or a speck of dust leaves, is bridged. */
    private static final double LONGEST_BRIDGE_MM = 1.5;

    /** At a lead's end there is nothing to bridge to. */
    private static final double LONGEST_LOOSE_END_MM = 0.4;

    /** An upright stroke that no contour follows is a missed peak, the more surely the longer it is. */
    private static final double HARMLESS_STROKE_MM = 3;

    private static final double TELLING_STROKE_MM = 9;
    private static final double STROKE_NEAR_MM = 0.45;

    /** A second line that runs beside the contour for so long may be the real trace. */
    private static final double HARMLESS_RIVAL_MM = 2.5;

    private static final double TELLING_RIVAL_MM = 4.5;
    private static final double RIVAL_WITHIN_MM = 10;

    /** What is left of an uneven grid line is fainter than so many times the line. */
    private static final double LEAST_RIVAL_OVER_GRID = 2.5;

    /** This near to an anchor, a person has said which line is the trace. */
    private static final double SETTLED_BY_ANCHOR_MM = 10;

    private final Ink ink;
    private final Blots blots;
    private final Claims claims;
    private final BitSet followed = new BitSet();
    private final double rowSpacing;

    public InkCheck(Ink ink, Blots blots, Claims claims, List<Contour> contours, double rowSpacing) {
        this.ink = ink;
        this.blots = blots;
        this.claims = claims;
        contours.forEach(this::markFollowed);
        this.rowSpacing = rowSpacing;
    }

    /** The sheet's columns in which a contour was not read but guessed. */
    public BitSet unread(Contour contour, Course course) {
        var gaps = new BitSet();
        for (int x = contour.from(); x <= contour.to(); x++) {
            gaps.set(x, contour.isInGap(ink, x));
        }
        course.anchors().forEach(anchor -> gaps.clear(Series.round(anchor.x())));
        for (int from = gaps.nextSetBit(0); from >= 0; ) {
            int to = gaps.nextClearBit(from);
            boolean atEnd = from == contour.from() || to > contour.to();
            gaps.set(from, to, to - from > ink.pixels(atEnd ? LONGEST_LOOSE_END_MM : LONGEST_BRIDGE_MM));
            from = gaps.nextSetBit(to);
        }
        return gaps;
    }

    /** From 0 to 1, for a contour between two columns. */
    public double quality(Contour contour, Course course, int from, int to) {
        double length = Double.MIN_NORMAL;
        double onInk = 0;
        double contested = 0;
        for (int x = Math.max(from, contour.from()); x <= Math.min(to, contour.to()); x++) {
            for (int y = contour.top(x); y <= contour.bottom(x); y++) {
                length++;
                onInk += support(x, y);
                contested += claims.isForeign(course.row(), x, y) && !claims.isClutter(x, y) ? 1 : 0;
            }
        }
        double missedMm = missedStroke(contour, from, to) / ink.pixelsPerMm();
        boolean anchored = course.isAnchoredWithin(SETTLED_BY_ANCHOR_MM * ink.pixelsPerMm(), (from + to) / 2.0);
        double rivalMm = anchored ? 0 : rivalLength(contour, from, to) / ink.pixelsPerMm();
        return Series.ramp(onInk / length, 0.5, 0.95)
                * (1 - 0.7 * Series.ramp(contested / ink.pixelsPerMm(), 1, 15))
                * (1 - 0.7 * Series.ramp(missedMm, HARMLESS_STROKE_MM, TELLING_STROKE_MM))
                * (1 - 0.7 * Series.ramp(rivalMm, HARMLESS_RIVAL_MM, TELLING_RIVAL_MM));
    }

    private double support(int x, int y) {
        boolean inked = ink.isInk(x, y) || ink.isInk(x - 1, y) || ink.isInk(x + 1, y);
        return inked ? 1 : ink.isHidden(x, y) ? 0.8 : 0;
    }

    /** The longest upright stroke, in pixels, that lies nearer to this row than to any other and is on no contour. */
    private double missedStroke(Contour contour, int from, int to) {
        int middle = (int) Series.median(Series.of(to - from + 1, i -> contour.middle(from + i)));
        int reach = (int) Math.min(rowSpacing / 2, ink.pixels(20));
        int near = ink.pixels(STROKE_NEAR_MM);
        // Bars, pulses and labels stand at the ends.
        int first = Math.max(from, contour.from() + 2 * near);
        int last = Math.min(to, contour.to() - 2 * near);
        double longest = 0;
        // Each row of pixels holds the stray ink of the last few columns, since a stroke slants.
        int top = Math.max(0, middle - reach);
        var lastStray = new int[Math.max(0, Math.min(ink.height(), middle + reach) - top)];
        Arrays.fill(lastStray, Integer.MIN_VALUE);
        for (int x = first; x <= last; x++) {
            if (markStray(x, top, lastStray)) {
                double length = 0;
                for (int column : lastStray) {
                    length = column >= x - 2 * near ? length + 1 : length > 2 ? length - 2 : 0;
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

    /** The columns in which ink that hangs together with a trace lies near the contour, but on none. */
    private long rivalLength(Contour contour, int from, int to) {
        return IntStream.rangeClosed(Math.max(from, contour.from()), Math.min(to, contour.to()))
                .filter(x -> hasRival(x, contour.exit(x)))
                .count();
    }

    private boolean hasRival(int x, int height) {
        int reach = (int) Math.min(rowSpacing / 2, ink.pixels(RIVAL_WITHIN_MM));
        int bottom = Math.min(ink.height(), height + reach);
        for (int y = ink.nextInk(x, Math.max(0, height - reach)); y < bottom; y = ink.nextInk(x, y + 1)) {
            if (isStray(x, y) && blots.isLong(x, y) && ink.cover(x, y) > LEAST_RIVAL_OVER_GRID * ink.gridNear(x, y)) {
                return true;
            }
        }
        return false;
    }

    /** Of a pixel that has ink. */
    private boolean isStray(int x, int y) {
        return !followed.get(x * ink.height() + y) && ink.cover(x, y) > 0.25 && !claims.isClutter(x, y);
    }

    private void markFollowed(Contour contour) {
        int near = ink.pixels(STROKE_NEAR_MM);
        for (int column = contour.from(); column <= contour.to(); column++) {
            int top = Math.max(0, contour.top(column) - near);
            int bottom = Math.min(ink.height(), contour.bottom(column) + near + 1);
            for (int x = Math.max(0, column - near); x <= column + near; x++) {
                followed.set(x * ink.height() + top, x * ink.height() + bottom);
            }
        }
    }
}
