package org.fiducia.core.paper.trace;

import java.util.Arrays;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/**
 * The cheapest way along a course, by dynamic programming. Every pixel of the way costs a little, and much more off the
 * ink; the middle of an upright stroke pays something back, which draws the contour out to the peaks. Costs are for
 * one pixel of length, so the result does not depend on the resolution.
 */
public final class ContourSearch {
    private static final float CLIMB = 0.2f;
    private static final float CLIMB_OFF_INK = 0.6f;
    private static final float ADVANCE_OFF_INK = 2.5f;
    private static final float ADVANCE_OFF_CENTRE = 0.6f;

    /** What is left of the cost of leaving the ink where a dark grid line could hide it. */
    private static final float HIDDEN_SHARE = 0.4f;

    /** For each millimetre from the baseline, so that a neighbour's baseline is no way to go. */
    private static final float ADVANCE_ASTRAY = 0.05f;

    private static final double NEAR_BASELINE_MM = 3;

    /** Ways that cost this many millimetres more than the best are given up. */
    private static final double BEAM_MM = 9;

    private static final float UNREACHED = Float.MAX_VALUE / 2;

    /** How far out a contour is drawn. */
    public enum Reach {
        /** Pays only where a wave's two flanks are apart, and so stays off bars, letters and other rows' tips. */
        FLANKS(1.65f),
        /** Pays for a single stroke too, gone along both ways. */
        TIPS(3.2f);

        private final float reward;

        Reach(float timesClimb) {
            this.reward = timesClimb * CLIMB;
        }
    }

    private final Ink ink;
    private final Claims claims;
    private final Course course;

    private final float beam;
    private final float[] before;
    private final float[] after;
    private final float[] climbs;
    private final int[] entries;
    private int low;
    private int high;
    private final float climbOff = (float) CLIMB_OFF_INK;
    private final float advOff = (float) ADVANCE_OFF_INK;
    private final float clutterReward = (float) 1.01 * CLIMB;
    private final float reward;

    private ContourSearch(Ink ink, Claims claims, Course course, Reach reach) {
        this.ink = ink;
        this.claims = claims;
        this.course = course;

        reward = reach == Reach.TIPS ? (float) 3.2 * CLIMB : reach.reward;
        beam = course.anchors().isEmpty() ? (float) (BEAM_MM * ink.pixelsPerMm()) : UNREACHED / 2;
        before = new float[ink.height()];
        after = new float[ink.height()];
        climbs = new float[ink.height()];
        entries = new int[ink.height()];
        low = course.top();
        high = course.bottom();
    }

    public static Contour along(Ink ink, Claims claims, Course course, Reach reach) {
        return new ContourSearch(ink, claims, course, reach).search();
    }

    private Contour search() {
        int columns = course.to() - course.from() + 1;
        var lows = new int[columns];
        var cameFrom = new int[columns][];
        int best = low;
        for (int column = 0; column < columns; column++) {
            int x = course.from() + column;
            advance(x);
            climb(x);
            obeyAnchors(x);
            best = prune(x);
            lows[column] = low;
            cameFrom[column] = Arrays.copyOfRange(entries, low, high + 1);
        }
        var heights = new int[columns + 1];
        heights[columns] = best;
        for (int column = columns - 1; column >= 0; column--) {
            heights[column] = cameFrom[column][heights[column + 1] - lows[column]];
        }
        return new Contour(course.from(), heights);
    }

    private void advance(int x) {
        float baseline = (float) course.guide()[x];
        float near = (float) (NEAR_BASELINE_MM * ink.pixelsPerMm());
        float astray = (float) (ADVANCE_ASTRAY / ink.pixelsPerMm());
        for (int y = low; y <= high; y++) {
            float evidence = ink.evidence(x, y);
            float off = offInk(x, y, evidence);
            float cost = advOff * off + ADVANCE_OFF_CENTRE * (evidence > 0 ? 1 - ink.cover(x, y) : 1);
            float distance = Math.abs(y - baseline) - near;
            before[y] = after[y] + cost + (distance > 0 ? astray * distance : 0);
            after[y] = before[y];
            entries[y] = y;
            climbs[y] = climbCost(x, y);
        }
    }

    private float offInk(int x, int y, float evidence) {
        return ink.isHidden(x, y) ? HIDDEN_SHARE * (1 - evidence) : 1 - evidence;
    }

    private float climbCost(int x, int y) {
        float evidence = ink.evidence(x, y);
        float cost = CLIMB + climbOff * offInk(x, y, evidence);
        if (evidence > 0 && ink.isRidge(x, y) && !claims.isOfAnotherRow(course.row(), x, y)) {
            cost -= evidence * (claims.isClutter(x, y) ? clutterReward : reward);
        }
        return cost;
    }

    /** Down the column and up it, from the ways that are still open and on for as long as it may pay. */
    private void climb(int x) {
        int first = low;
        int last = high;
        for (int step = -1; step <= 1; step += 2) {
            int entry = step > 0 ? first : last;
            float cost = before[entry];
            for (int y = entry + step; y >= course.top() && y <= course.bottom(); y += step) {
                if (y >= first && y <= last) {
                    cost += climbs[y];
                    if (before[y] <= cost) {
                        cost = before[y];
                        entry = y;
                    } else if (cost < after[y]) {
                        after[y] = cost;
                        entries[y] = entry;
                    }
                } else if (cost < beam || step * (course.guide()[x] - y) >= 0) {
                    cost += climbCost(x, y);
                    after[y] = cost;
                    entries[y] = entry;
                    low = Math.min(low, y);
                    high = Math.max(high, y);
                } else {
                    break;
                }
            }
        }
    }

    private void obeyAnchors(int x) {
        for (var anchor : course.anchors()) {
            if (Series.round(anchor.x()) == x) {
                low = Series.clamp(Series.round(anchor.y()), low, high);
                high = low;
            }
        }
    }

    /** Counts costs from the best, and closes the outer ways that are too dear. */
    private int prune(int x) {
        int best = low;
        for (int y = low; y <= high; y++) {
            best = after[y] < after[best] ? y : best;
        }
        float least = after[best];
        for (int y = low; y <= high; y++) {
            after[y] -= least;
        }
        // The baseline stays open whatever it costs, so that a way that went astray can come back.
        while (after[low] > beam && low < course.guide()[x] - 1) {
            low++;
        }
        while (after[high] > beam && high > course.guide()[x] + 1) {
            high--;
        }
        return best;
    }
}
