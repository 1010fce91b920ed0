package org.fiducia.core.paper.trace;

import java.util.Arrays;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest way along a course, by dynamic programming. Every pixel of the way costs a little, and much more off the
 * ink; the middle of an upright stroke pays something back, which draws the contour out to the peaks; and each turn
 * from rising to falling costs. Costs are for one pixel of length, so the result does not depend on the resolution.
 */
public final class ContourSearch {
    private static final float CLIMB = 0.2f;
    private static final float CLIMB_OFF_INK = 0.6f;
    private static final float ADVANCE_OFF_INK = 2.5f;
    private static final float ADVANCE_OFF_CENTRE = 0.6f;
    private static final float ADVANCE_IN_CLUTTER = 1;
    private static final float LOOSE_END = 0.8f;
    /** More than going along a stroke a second time pays. */
    private static final float EXPECTED_END = 1.5f;

    /** What a stroke pays back that is another row's, or lies within a label: less than it costs. */
    private static final float REWARD_OF_ANOTHER_ROW = 0.5f * CLIMB;

    private static final float REWARD_IN_CLUTTER = 0.3f * CLIMB;

    /** On a page with as little noise as the first, faint ink counts double where it forms a ridge. */
    private static final double QUIET = 0.11;

    private static final double NOISY = 0.17;

    /** What is left of the cost of leaving the ink where a dark grid line could hide it. */
    private static final float HIDDEN_SHARE = 0.4f;

    /** For each millimetre from the baseline, so that a neighbour's baseline is no way to go. */
    private static final float ADVANCE_ASTRAY = 0.05f;

    private static final double NEAR_BASELINE_MM = 3;

    /** A turn costs as much as this length at a cost of 1, so that the contour does not zigzag within a stroke. */
    private static final double TURN_MM = 0.15;

    /** Ways that cost this many millimetres more than the best one near the baseline are given up. */
    private static final double BEAM_MM = 4;

    /** Near an anchor, any way over bare paper must cost more than one along the faintest ink. */
    private static final float DEARER_NEAR_ANCHOR = 8;

    private static final double NEAR_ANCHOR_MM = 8;
    private static final double OPEN_BEFORE_ANCHOR_MM = 20;

    private static final float UNREACHED = 1e30f;

    /** A state is a height and the direction in which the way last moved: twice the height, plus one if downward. */
    private static final int DOWNWARD = 1;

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

    /** Where a contour is expected to begin or end. A lead may be cut off in the middle of a QRS. */
    public record End(double top, double bottom) {}

    private final Ink ink;
    private final Claims claims;
    private final Course course;
    private final float reward;
    private final float ridgeWeight;
    private final float turn;
    private final float beam;
    private final float near;
    private final float[] before;
    private final float[] after;
    private final float[] climbs;
    private final int[] entries;
    private int low;
    private int high;
    private float least;
    private float limit;
    /** The way to an anchor may be dear, and must be kept open. */
    private boolean anchored;

    private float climbOffInk;
    private float advanceOverPaper;

    private ContourSearch(Ink ink, Claims claims, Course course, Reach reach) {
        this.ink = ink;
        this.claims = claims;
        this.course = course;
        reward = reach.reward;
        ridgeWeight = (float) (1 + Series.ramp(ink.noise(), NOISY, QUIET));
        turn = (float) (TURN_MM * ink.pixelsPerMm());
        beam = (float) (BEAM_MM * ink.pixelsPerMm());
        near = (float) (NEAR_BASELINE_MM * ink.pixelsPerMm());
        before = new float[2 * ink.height()];
        after = new float[2 * ink.height()];
        entries = new int[2 * ink.height()];
        climbs = new float[ink.height()];
        low = course.top();
        high = course.bottom();
    }

    public static Contour along(Ink ink, Claims claims, Course course, Reach reach) {
        return new ContourSearch(ink, claims, course, reach).search(null, null);
    }

    /** To the tips. An end that is not given is expected near the baseline. */
    public static Contour between(Ink ink, Claims claims, Course course, @Nullable End first, @Nullable End last) {
        return new ContourSearch(ink, claims, course, Reach.TIPS).search(first, last);
    }

    private Contour search(@Nullable End firstEnd, @Nullable End lastEnd) {
        int columns = course.to() - course.from() + 1;
        var firstStates = new int[columns];
        var cameFrom = new int[columns][];
        chargeForDistance(course.from(), firstEnd);
        for (int column = 0; column < columns; column++) {
            int x = course.from() + column;
            float dearer = course.isAnchoredWithin(NEAR_ANCHOR_MM * ink.pixelsPerMm(), x) ? DEARER_NEAR_ANCHOR : 1;
            climbOffInk = dearer * CLIMB_OFF_INK;
            advanceOverPaper = dearer * (ADVANCE_OFF_INK + ADVANCE_OFF_CENTRE);
            advance(x);
            int first = low;
            int last = high;
            climb(x, first, last, 1);
            climb(x, last, first, -1);
            obeyAnchors(x);
            anchored = course.isAnchoredWithin(OPEN_BEFORE_ANCHOR_MM * ink.pixelsPerMm(), x);
            prune(x);
            firstStates[column] = 2 * low;
            cameFrom[column] = Arrays.copyOfRange(entries, 2 * low, 2 * high + 2);
        }
        chargeForDistance(course.to(), lastEnd);
        int state = cheapest(low, high);
        var heights = new int[columns + 1];
        heights[columns] = state / 2;
        for (int column = columns - 1; column >= 0; column--) {
            state = cameFrom[column][state - firstStates[column]];
            heights[column] = state / 2;
        }
        return new Contour(course.from(), heights);
    }

    /** At a lead's end a stroke need not be gone along twice, which would make any stray one worth following. */
    private void chargeForDistance(int x, @Nullable End expected) {
        for (int state = 2 * low; state < 2 * high + 2; state++) {
            int y = state / 2;
            double distance = expected == null
                    ? LOOSE_END * Math.abs(y - course.guide()[x])
                    : EXPECTED_END * Math.abs(y - Series.clamp(y, expected.top, expected.bottom));
            after[state] += (float) ((reward - CLIMB) * distance);
        }
    }

    /** Takes every open way one column on, and counts its cost from the best one's. */
    private void advance(int x) {
        float baseline = (float) course.guide()[x];

        float astray = (float) (ADVANCE_ASTRAY / ink.pixelsPerMm());
        for (int y = low; y <= high; y++) {
            float distance = Math.abs(y - baseline) - near;
            float cost = (distance > 0 ? astray * distance : 0) - least;
            if (ink.isBare(x, y) || claims.isNoTrace(x, y)) {
                cost += advanceOverPaper;
                climbs[y] = CLIMB + climbOffInk;
            } else {
                cost += ADVANCE_OFF_INK * offInk(x, y) + ADVANCE_OFF_CENTRE * (1 - ink.cover(x, y));
                cost += claims.isClutter(x, y) ? ADVANCE_IN_CLUTTER : 0;
                climbs[y] = climbCost(x, y);
            }
            for (int state = 2 * y; state < 2 * y + 2; state++) {
                after[state] += cost;
                before[state] = after[state];
                entries[state] = state;
            }
        }
    }

    private float offInk(int x, int y) {
        return (ink.isHidden(x, y) ? HIDDEN_SHARE : 1) * (1 - ink.evidence(x, y));
    }

    private float climbCost(int x, int y) {
        if (!ink.isRidge(x, y) || claims.isNoTrace(x, y)) {
            return CLIMB + climbOffInk * offInk(x, y);
        }
        float sure = Math.min(1, ridgeWeight * ink.evidence(x, y));
        float paid = claims.isOfAnotherRow(course.row(), x, y)
                ? REWARD_OF_ANOTHER_ROW
                : claims.isClutter(x, y) ? REWARD_IN_CLUTTER : reward;
        return CLIMB + climbOffInk * Math.min(1 - sure, offInk(x, y)) - sure * paid;
    }

    /** Along the column from the ways that are open, and on beyond them for as long as it may pay. */
    private void climb(int x, int first, int last, int step) {
        int direction = step > 0 ? DOWNWARD : 0;
        float cost = UNREACHED;
        int entry = 0;
        for (int y = first; y != last + step; y += step) {
            int state = 2 * y + direction;
            cost += climbs[y];
            if (cost < before[state]) {
                after[state] = cost;
                entries[state] = entry;
            } else {
                cost = before[state];
                entry = state;
            }
            if (before[state ^ 1] + turn < cost) {
                cost = before[state ^ 1] + turn;
                entry = state ^ 1;
            }
        }
        climbOn(x, last, step, cost, entry);
    }

    /** Bare paper at the far end is left out: a way can climb over that just as well in a later column. */
    private void climbOn(int x, int last, int step, float costAtLast, int entry) {
        int direction = step > 0 ? DOWNWARD : 0;
        float bare = CLIMB + climbOffInk;
        int edge = step > 0 ? course.bottom() : course.top();
        int baseline = (int) course.guide()[x];
        float cost = costAtLast;
        int y = last;
        while (y != edge) {
            int mayPay = Math.max((int) Math.ceil((limit - cost) / bare), step * (baseline - y) + (int) near);
            int reach = Math.min(mayPay, step * (edge - y));
            int toInk = ink.stepsToSign(x, y, step, reach);
            int steps = anchored ? reach : toInk > 0 ? toInk : Math.min(reach, step * (baseline - y) - (int) near);
            if (steps <= 0) {
                break;
            }
            for (int taken = 0; taken < steps; taken++) {
                y += step;
                cost += ink.isBare(x, y) ? bare : climbCost(x, y);
                after[2 * y + direction] = cost;
                after[(2 * y + direction) ^ 1] = UNREACHED;
                entries[2 * y + direction] = entry;
            }
        }
        low = Math.min(low, y);
        high = Math.max(high, y);
    }

    private void obeyAnchors(int x) {
        for (var anchor : course.anchors()) {
            if (Series.round(anchor.x()) == x) {
                low = Series.clamp(Series.round(anchor.y()), low, high);
                high = low;
            }
        }
    }

    /** Closes the outer ways that are too dear, but never the baseline, so that a way that went astray can come back. */
    private void prune(int x) {
        least = after[cheapest(low, high)];
        int top = Series.clamp((int) (course.guide()[x] - near), low, high);
        int bottom = Series.clamp((int) (course.guide()[x] + near), low, high);

        limit = anchored ? UNREACHED / 2 : after[cheapest(top, bottom)] - least + beam;
        while ((low < top && isDear(low)) || (low < bottom && canWait(x, 2 * low))) {
            low++;
        }
        top = Math.max(top, low);
        while ((high > bottom && isDear(high)) || (high > top && canWait(x, 2 * high + DOWNWARD))) {
            high--;
        }
    }

    /** Whether the only way worth having at this height has just climbed out to it over bare paper. */
    private boolean canWait(int x, int state) {
        return !anchored
                && entries[state] / 2 != state / 2
                && ink.isBare(x, state / 2)
                && after[state ^ 1] >= after[state] + turn;
    }

    private int cheapest(int top, int bottom) {
        int best = 2 * top;
        float cost = after[best];
        for (int state = best + 1; state < 2 * bottom + 2; state++) {
            if (after[state] < cost) {
                cost = after[state];
                best = state;
            }
        }
        return best;
    }

    private boolean isDear(int y) {
        return after[2 * y] > least + limit && after[2 * y + 1] > least + limit;
    }
}
