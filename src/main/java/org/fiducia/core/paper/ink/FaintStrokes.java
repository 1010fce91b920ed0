package org.fiducia.core.paper.ink;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Confirms steep strokes that are too faint or broken to be ink pixel by pixel. A long chain of faint ridge pixels is not
 * noise, as in Canny's hysteresis.
 */
public final class FaintStrokes {
    /** Noise forms shorter chains. It is 0.25 mV at the standard gain. */
    private static final double MIN_LENGTH_MM = 2.5;

    /** A grid line or a fault of the print head interrupts a stroke for up to this long. */
    private static final double MAX_GAP_MM = 2;

    /** Of a chain's length. A dotted line has less. */
    private static final double MIN_RIDGE_FRACTION = 0.5;

    /** A chain must be this much darker than the grid under it, or it may be the residue of a grid line. */
    private static final double MIN_EXCESS_TO_GRID_RATIO = 1.2;

    /** Of the ink's darkness. A fainter chain is the ringing of a JPEG or a trace on the back of the sheet. */
    private static final double MIN_EXCESS_FRACTION = 0.13;

    /** Of the ink's darkness. A darker stroke needs no help. */
    private static final double FAINT_FRACTION = 0.5;

    /** A stroke that is faint for less than this fraction of its length is left as it is. */
    private static final double MIN_FAINT_LENGTH_FRACTION = 0.5;

    /** Noise makes a faint ridge waver, and a contour cannot go back in time, so the chain is smoothed over this radius. */
    private static final double STRAIGHTENING_MM = 1;

    /** The rows are found again only if the strokes add this much ink, about two complexes. */
    private static final double MIN_ADDED_MM = 15;

    private FaintStrokes() {}

    /**
     * Returns a copy with the faint strokes confirmed; empty if there are few.
     *
     * @param expected the pixel columns where steep strokes are expected; elsewhere they are grid residue
     */
    public static Optional<InkMap> confirmed(InkMap ink, IntPredicate expected) {
        var ridges = ink.ridges();
        var visited = new BitSet(ridges.size());
        var chains = new ArrayList<List<Integer>>();
        for (int at = ridges.nextSetBit(0); at >= 0; at = ridges.nextSetBit(at + 1)) {
            if (!visited.get(at) && expected.test(at / ink.height())) {
                var chain = follow(ink, at, -1, visited);
                Collections.reverse(chain);
                chain.add(at);
                chain.addAll(follow(ink, at, 1, visited));
                if (isStroke(ink, chain)) {
                    chains.add(chain);
                }
            }
        }
        long added = chains.stream()
                .flatMap(List::stream)
                .filter(at -> !ink.isInk(at / ink.height(), at % ink.height()))
                .count();
        if (added < ink.pixels(MIN_ADDED_MM)) {
            return Optional.empty();
        }
        var copy = ink.copy();
        chains.forEach(chain -> chain.forEach(copy.ridges()::clear));
        for (var chain : chains) {
            var columns = ArrayMath.triangularMean(
                    chain.stream()
                            .mapToInt(at -> at / ink.height())
                            .asDoubleStream()
                            .toArray(),
                    ink.pixels(STRAIGHTENING_MM));
            for (int i = 0; i < columns.length; i++) {
                copy.confirmStroke(ArrayMath.round(columns[i]), chain.get(i) % ink.height());
            }
        }
        return Optional.of(copy);
    }

    /** Returns the chain's pixels in one direction, one for each row, with its gaps filled. */
    private static List<Integer> follow(InkMap ink, int start, int direction, BitSet visited) {
        var chain = new ArrayList<Integer>();
        int x = start / ink.height();
        int reached = 0;
        int maxGap = ink.pixels(MAX_GAP_MM);
        for (int y = start % ink.height() + direction;
                y >= 0 && y < ink.height() && x > 0 && x < ink.width() - 1 && chain.size() - reached <= maxGap;
                y += direction) {
            x += ink.isRidge(x, y)
                    ? 0
                    : ink.isRidge(x - 1, y)
                            ? -1
                            : ink.isRidge(x + 1, y)
                                    ? 1
                                    : chain.size() == reached
                                            ? 0
                                            : x > 1 && ink.isRidge(x - 2, y)
                                                    ? -2
                                                    : x < ink.width() - 2 && ink.isRidge(x + 2, y) ? 2 : 0;
            int at = x * ink.height() + y;
            chain.add(at);
            if (ink.isRidge(x, y)) {
                reached = chain.size();
                if (visited.get(at)) {
                    break;
                }
                visited.set(at);
            }
        }
        chain.subList(reached, chain.size()).clear();
        return chain;
    }

    private static boolean isStroke(InkMap ink, List<Integer> chain) {
        if (chain.size() < ink.pixels(MIN_LENGTH_MM)) {
            return false;
        }
        double ridges = 0;
        double excess = 0;
        double grid = 0;
        double faint = 0;
        for (int at : chain) {
            int x = at / ink.height();
            int y = at % ink.height();
            ridges += ink.isRidge(x, y) ? 1 : 0;
            excess += ink.excess(x, y);
            faint += ink.excess(x, y) + 1 - ink.visibility(x, y) < FAINT_FRACTION ? 1 : 0;
            grid += 1 - ink.visibility(x, y);
        }
        return faint > MIN_FAINT_LENGTH_FRACTION * chain.size()
                && ridges > MIN_RIDGE_FRACTION * chain.size()
                && excess > MIN_EXCESS_TO_GRID_RATIO * grid
                && excess > MIN_EXCESS_FRACTION * chain.size();
    }
}
