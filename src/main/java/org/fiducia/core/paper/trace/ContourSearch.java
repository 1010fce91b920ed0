package org.fiducia.core.paper.trace;

import java.util.Arrays;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.PageTimeLimit;
import org.fiducia.core.paper.ink.InkMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the minimum-cost path through a search region by dynamic programming. Every pixel of the path has a small cost,
 * and a much larger one off the ink. The ridge of a vertical stroke gives a reward, which pulls the path out to the
 * peaks, and each change of vertical direction has a cost. Costs are per unit of length, so the result does not depend
 * on the resolution; only their ratios matter, and those were tuned on the development pages.
 */
public final class ContourSearch {
    /** For any vertical move, so that the path makes no detour without a reward. */
    private static final float VERTICAL_COST = 0.2f;

    /** Added off the ink. It is low because steep strokes are often faint or broken. */
    private static final float VERTICAL_OFF_INK_COST = 0.6f;

    /** For a horizontal move off the ink. It is high because slow parts of a trace are rarely missing. */
    private static final float HORIZONTAL_OFF_INK_COST = 2.5f;

    /** For a horizontal move over partly covered pixels, which keeps the path in the middle of the stroke. */
    private static final float HORIZONTAL_OFF_CENTRE_COST = 0.6f;

    /** For a horizontal move inside a label or a pulse, so that free ink is preferred. */
    private static final float HORIZONTAL_CLUTTER_COST = 1;

    /** The cost of ending away from the baseline, relative to the net reward of the stroke that leads there. */
    private static final float FREE_END_COST_RATIO = 0.8f;
    /** The same for ending away from where a similar beat is. Above 1, so that no stroke is worth it. */
    private static final float EXPECTED_END_COST_RATIO = 1.5f;

    /** For a ridge that belongs to another row: less than moving along it costs. */
    private static final float OTHER_ROW_REWARD = 0.5f * VERTICAL_COST;

    /** For a ridge inside a label or a pulse: also less than moving along it costs. */
    private static final float CLUTTER_REWARD = 0.3f * VERTICAL_COST;

    /** Of the ink's darkness. With this little noise, a faint ridge counts double. */
    private static final double LOW_NOISE_FRACTION = 0.11;

    /** With this much noise, a faint ridge may be noise and gets no extra weight. */
    private static final double HIGH_NOISE_FRACTION = 0.17;

    /** The part of the off-ink cost that applies where a dark grid line could hide the ink. */
    private static final float HIDDEN_COST_FRACTION = 0.4f;

    /**
     * For a horizontal move, by its distance from the baseline, so that the path does not switch to a neighbouring row.
     */
    private static final float OFF_BASELINE_COST_PER_MM = 0.05f;

    /** Within this distance of the baseline that cost is 0 and no path is pruned; P and T waves mostly lie here. */
    private static final double BASELINE_ZONE_MM = 3;

    /**
     * A change of vertical direction costs as much as this length at cost 1, so that the path does not zigzag within a
     * stroke.
     */
    private static final double REVERSAL_COST_MM = 0.15;

    /** Paths that cost this much more than the best one near the baseline are pruned, for speed. */
    private static final double BEAM_WIDTH_MM = 4;

    /** Near an anchor, any path over blank paper must cost more than one along the faintest ink. */
    private static final float ANCHOR_OFF_INK_COST_RATIO = 8;

    /** That ratio applies within this distance of an anchor, which covers the wave that the anchor is on. */
    private static final double ANCHOR_RADIUS_MM = 8;

    /** No path is pruned within this distance of an anchor, since the path to it may be expensive. */
    private static final double UNPRUNED_ANCHOR_RADIUS_MM = 20;

    private static final float INFINITE_COST = 1e30f;

    /** A state is a y and the path's last vertical direction: 2y, plus this if it was downward. */
    private static final int DOWNWARD = 1;

    /**
     * How far into narrow spikes the contour goes. The number is the ridge reward as a multiple of the vertical cost.
     */
    public enum Extent {
        /**
         * Rewards only spikes whose two flanks are separate, so it avoids separators, letters and other rows' peaks.
         */
        FLANKS(1.65f),
        /** Also rewards a single stroke, which the path must follow out and back. */
        PEAKS(3.2f);

        private final float reward;

        Extent(float rewardRatio) {
            this.reward = rewardRatio * VERTICAL_COST;
        }
    }

    /** The range of y in which a contour is expected to begin or end. A lead can be cut off in the middle of a QRS. */
    public record ExpectedEnd(double top, double bottom) {}

    private final InkMap ink;
    private final InkAssignment assignment;
    private final SearchRegion region;
    private final float reward;
    private final float ridgeWeight;
    private final float reversalCost;
    private final float beamWidth;
    private final float baselineZone;
    private final float[] entryCosts;
    private final float[] exitCosts;
    private final float[] verticalCosts;
    private final int[] entryStates;
    private int firstOpenY;
    private int lastOpenY;
    private float bestCost;
    private float costLimit;
    /** Whether pruning is off in this column, because an anchor is near. */
    private boolean nearAnchor;

    private float verticalOffInkCost;
    private float horizontalBlankCost;

    private ContourSearch(InkMap ink, InkAssignment assignment, SearchRegion region, Extent extent) {
        this.ink = ink;
        this.assignment = assignment;
        this.region = region;
        reward = extent.reward;
        ridgeWeight = (float) (1 + ArrayMath.ramp(ink.noise(), HIGH_NOISE_FRACTION, LOW_NOISE_FRACTION));
        reversalCost = (float) (REVERSAL_COST_MM * ink.pixelsPerMm());
        beamWidth = (float) (BEAM_WIDTH_MM * ink.pixelsPerMm());
        baselineZone = (float) (BASELINE_ZONE_MM * ink.pixelsPerMm());
        entryCosts = new float[2 * ink.height()];
        exitCosts = new float[2 * ink.height()];
        entryStates = new int[2 * ink.height()];
        verticalCosts = new float[ink.height()];
        firstOpenY = region.top();
        lastOpenY = region.bottom();
    }

    public static Contour find(InkMap ink, InkAssignment assignment, SearchRegion region, Extent extent) {
        return new ContourSearch(ink, assignment, region, extent).search(null, null);
    }

    /** Finds a contour that goes out to the peaks. An end that is null is expected near the baseline. */
    public static Contour findWithEnds(
            InkMap ink,
            InkAssignment assignment,
            SearchRegion region,
            @Nullable ExpectedEnd first,
            @Nullable ExpectedEnd last) {
        return new ContourSearch(ink, assignment, region, Extent.PEAKS).search(first, last);
    }

    private Contour search(@Nullable ExpectedEnd firstEnd, @Nullable ExpectedEnd lastEnd) {
        PageTimeLimit.check();
        int columns = region.to() - region.from() + 1;
        var firstStates = new int[columns];
        var cameFrom = new int[columns][];
        addEndCost(region.from(), firstEnd);
        for (int column = 0; column < columns; column++) {
            int x = region.from() + column;
            float offInkRatio =
                    region.isAnchoredWithin(ANCHOR_RADIUS_MM * ink.pixelsPerMm(), x) ? ANCHOR_OFF_INK_COST_RATIO : 1;
            verticalOffInkCost = offInkRatio * VERTICAL_OFF_INK_COST;
            horizontalBlankCost = offInkRatio * (HORIZONTAL_OFF_INK_COST + HORIZONTAL_OFF_CENTRE_COST);
            moveHorizontally(x);
            int first = firstOpenY;
            int last = lastOpenY;
            moveVertically(x, first, last, 1);
            moveVertically(x, last, first, -1);
            applyAnchors(x);
            nearAnchor = region.isAnchoredWithin(UNPRUNED_ANCHOR_RADIUS_MM * ink.pixelsPerMm(), x);
            prune(x);
            firstStates[column] = 2 * firstOpenY;
            cameFrom[column] = Arrays.copyOfRange(entryStates, 2 * firstOpenY, 2 * lastOpenY + 2);
        }
        addEndCost(region.to(), lastEnd);
        int state = cheapest(firstOpenY, lastOpenY);
        var heights = new int[columns + 1];
        heights[columns] = state / 2;
        for (int column = columns - 1; column >= 0; column--) {
            state = cameFrom[column][state - firstStates[column]];
            heights[column] = state / 2;
        }
        return new Contour(region.from(), heights);
    }

    /**
     * At a lead's end a stroke is followed only one way, so without this cost any stray stroke would be worth
     * following.
     */
    private void addEndCost(int x, @Nullable ExpectedEnd expected) {
        for (int state = 2 * firstOpenY; state < 2 * lastOpenY + 2; state++) {
            int y = state / 2;
            double distance = expected == null
                    ? FREE_END_COST_RATIO * Math.abs(y - region.baselineY()[x])
                    : EXPECTED_END_COST_RATIO * Math.abs(y - ArrayMath.clamp(y, expected.top, expected.bottom));
            exitCosts[state] += (float) ((reward - VERTICAL_COST) * distance);
        }
    }

    /** Moves every open path one column on. Costs are kept relative to the best path. */
    private void moveHorizontally(int x) {
        float baseline = (float) region.baselineY()[x];

        float offBaselineCost = (float) (OFF_BASELINE_COST_PER_MM / ink.pixelsPerMm());
        for (int y = firstOpenY; y <= lastOpenY; y++) {
            float distance = Math.abs(y - baseline) - baselineZone;
            float cost = (distance > 0 ? offBaselineCost * distance : 0) - bestCost;
            if (ink.isBackground(x, y) || assignment.isNoTrace(x, y)) {
                cost += horizontalBlankCost;
                verticalCosts[y] = VERTICAL_COST + verticalOffInkCost;
            } else {
                cost += HORIZONTAL_OFF_INK_COST * offInk(x, y) + HORIZONTAL_OFF_CENTRE_COST * (1 - ink.coverage(x, y));
                cost += assignment.isClutter(x, y) ? HORIZONTAL_CLUTTER_COST : 0;
                verticalCosts[y] = verticalCost(x, y);
            }
            for (int state = 2 * y; state < 2 * y + 2; state++) {
                exitCosts[state] += cost;
                entryCosts[state] = exitCosts[state];
                entryStates[state] = state;
            }
        }
    }

    private float offInk(int x, int y) {
        return (ink.isHidden(x, y) ? HIDDEN_COST_FRACTION : 1) * (1 - ink.confidence(x, y));
    }

    private float verticalCost(int x, int y) {
        if (!ink.isRidge(x, y) || assignment.isNoTrace(x, y)) {
            return VERTICAL_COST + verticalOffInkCost * offInk(x, y);
        }
        float confidence = Math.min(1, ridgeWeight * ink.confidence(x, y));
        float ridgeReward = assignment.belongsToOtherRow(region.row(), x, y)
                ? OTHER_ROW_REWARD
                : assignment.isClutter(x, y) ? CLUTTER_REWARD : reward;
        return VERTICAL_COST + verticalOffInkCost * Math.min(1 - confidence, offInk(x, y)) - confidence * ridgeReward;
    }

    /** Relaxes the open paths along the column in one direction, and then extends the open range. */
    private void moveVertically(int x, int first, int last, int step) {
        int direction = step > 0 ? DOWNWARD : 0;
        float cost = INFINITE_COST;
        int entry = 0;
        for (int y = first; y != last + step; y += step) {
            int state = 2 * y + direction;
            cost += verticalCosts[y];
            if (cost < entryCosts[state]) {
                exitCosts[state] = cost;
                entryStates[state] = entry;
            } else {
                cost = entryCosts[state];
                entry = state;
            }
            if (entryCosts[state ^ 1] + reversalCost < cost) {
                cost = entryCosts[state ^ 1] + reversalCost;
                entry = state ^ 1;
            }
        }
        extendOpenRange(x, last, step, cost, entry);
    }

    /**
     * Extends the open range as far as ink may repay it. Blank paper at the far end is left out, since a later column
     * can cross it at the same cost.
     */
    private void extendOpenRange(int x, int last, int step, float costAtLast, int entry) {
        int direction = step > 0 ? DOWNWARD : 0;
        float blankCost = VERTICAL_COST + verticalOffInkCost;
        int edge = step > 0 ? region.bottom() : region.top();
        int baseline = (int) region.baselineY()[x];
        float cost = costAtLast;
        int y = last;
        while (y != edge) {
            int affordableSteps = Math.max(
                    (int) Math.ceil((costLimit - cost) / blankCost), step * (baseline - y) + (int) baselineZone);
            int maxSteps = Math.min(affordableSteps, step * (edge - y));
            int toInk = ink.stepsToNonBackground(x, y, step, maxSteps);
            int steps = nearAnchor
                    ? maxSteps
                    : toInk > 0 ? toInk : Math.min(maxSteps, step * (baseline - y) - (int) baselineZone);
            if (steps <= 0) {
                break;
            }
            for (int taken = 0; taken < steps; taken++) {
                y += step;
                cost += ink.isBackground(x, y) ? blankCost : verticalCost(x, y);
                exitCosts[2 * y + direction] = cost;
                exitCosts[(2 * y + direction) ^ 1] = INFINITE_COST;
                entryStates[2 * y + direction] = entry;
            }
        }
        firstOpenY = Math.min(firstOpenY, y);
        lastOpenY = Math.max(lastOpenY, y);
    }

    private void applyAnchors(int x) {
        for (var anchor : region.anchors()) {
            if (ArrayMath.round(anchor.x()) == x) {
                firstOpenY = ArrayMath.clamp(ArrayMath.round(anchor.y()), firstOpenY, lastOpenY);
                lastOpenY = firstOpenY;
            }
        }
    }

    /**
     * Prunes expensive paths at both ends of the open range. The baseline zone is kept, so that a wrong path can
     * recover.
     */
    private void prune(int x) {
        bestCost = exitCosts[cheapest(firstOpenY, lastOpenY)];
        int top = ArrayMath.clamp((int) (region.baselineY()[x] - baselineZone), firstOpenY, lastOpenY);
        int bottom = ArrayMath.clamp((int) (region.baselineY()[x] + baselineZone), firstOpenY, lastOpenY);

        costLimit = nearAnchor ? INFINITE_COST / 2 : exitCosts[cheapest(top, bottom)] - bestCost + beamWidth;
        while ((firstOpenY < top && exceedsLimit(firstOpenY))
                || (firstOpenY < bottom && canBeDeferred(x, 2 * firstOpenY))) {
            firstOpenY++;
        }
        top = Math.max(top, firstOpenY);
        while ((lastOpenY > bottom && exceedsLimit(lastOpenY))
                || (lastOpenY > top && canBeDeferred(x, 2 * lastOpenY + DOWNWARD))) {
            lastOpenY--;
        }
    }

    /** Whether the only useful path at this y has just reached it over blank paper, which a later column can do too. */
    private boolean canBeDeferred(int x, int state) {
        return !nearAnchor
                && entryStates[state] / 2 != state / 2
                && ink.isBackground(x, state / 2)
                && exitCosts[state ^ 1] >= exitCosts[state] + reversalCost;
    }

    private int cheapest(int top, int bottom) {
        int best = 2 * top;
        float cost = exitCosts[best];
        for (int state = best + 1; state < 2 * bottom + 2; state++) {
            if (exitCosts[state] < cost) {
                cost = exitCosts[state];
                best = state;
            }
        }
        return best;
    }

    private boolean exceedsLimit(int y) {
        return exitCosts[2 * y] > bestCost + costLimit && exitCosts[2 * y + 1] > bestCost + costLimit;
    }
}
