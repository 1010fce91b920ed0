package org.fiducia.core.paper.ink;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;

/** Erases frames and other long ruled lines from the ink. Ink that crosses one stays. */
final class RuledLines {
    /** A shorter straight line may be a part of a trace. */
    private static final double MIN_LENGTH_MM = 60;

    /** A line that crosses this much of the grid is neither one lead nor QRS complexes above one another. */
    private static final double MIN_GRID_FRACTION = 0.8;

    /** A horizontal line within the grid is a flat lead, unless a vertical line of this length begins at its end. */
    private static final double MIN_SIDE_MM = 22;

    /** A faint line is interrupted for this long where it crosses the grid. The foot of a QRS is wider. */
    private static final double MAX_GAP_MM = 1;

    /** The letters of a line of text also follow one another with short gaps, but cover less of its length. */
    private static final double MIN_INKED_FRACTION = 0.85;

    /** A line may move sideways by one pixel within this length, which allows for print that is askew on its grid. */
    private static final double DRIFT_LENGTH_MM = 4;

    /** Half the width of the thickest line, with its blur. */
    private static final double MAX_HALF_WIDTH_MM = 0.6;

    /** A line is looked for at this many places along each axis. */
    private static final int PROBES = 6;

    /** The grid is tracked to within about this distance of its border. */
    private static final double GRID_BORDER_MM = 3;

    /** A line's pixels: its position across, for each position along it from {@code first}. */
    private record Line(boolean vertical, int first, List<Integer> across) {
        int last() {
            return first + across.size() - 1;
        }
    }

    private final InkMap ink;

    private RuledLines(InkMap ink) {
        this.ink = ink;
    }

    static void erase(InkMap ink) {
        var finder = new RuledLines(ink);
        var lines = new ArrayList<Line>();
        finder.find(false, lines);
        finder.find(true, lines);
        lines.forEach(finder::erase);
    }

    private void find(boolean vertical, List<Line> lines) {
        for (int probe = 0; probe < PROBES; probe++) {
            int along = (vertical ? ink.height() : ink.width()) * (2 * probe + 1) / (2 * PROBES);
            for (int across = 0; across < (vertical ? ink.width() : ink.height()); across++) {
                int start = across;
                while (isInk(vertical, along, across)) {
                    across++;
                }
                int middle = (start + across - 1) / 2;
                if (across > start
                        && across - start <= ink.pixels(2 * MAX_HALF_WIDTH_MM)
                        && lines.stream().noneMatch(line -> passes(line, vertical, along, middle))) {
                    Optional.of(through(vertical, along, middle))
                            .filter(this::isRuled)
                            .ifPresent(lines::add);
                }
            }
        }
    }

    private boolean passes(Line line, boolean vertical, int along, int across) {
        return line.vertical == vertical
                && along >= line.first
                && along <= line.last()
                && Math.abs(line.across.get(along - line.first) - across) <= ink.pixels(MAX_HALF_WIDTH_MM);
    }

    private boolean isRuled(Line line) {
        if (line.across.size() < ink.pixels(MIN_LENGTH_MM) || inkedFraction(line) < MIN_INKED_FRACTION) {
            return false;
        }
        var grid = ink.rectification().grid();
        int middle = line.across.get(line.across.size() / 2);
        int border = ink.pixels(GRID_BORDER_MM);
        if (line.vertical) {
            return middle < grid.left() + border
                    || middle > grid.right() - border
                    || line.across.size() > MIN_GRID_FRACTION * grid.height();
        }
        boolean outside = middle < grid.top() + border || middle > grid.bottom() - border;
        // The outermost row can lie outside the tracked grid too, and one of its leads can be nearly flat.
        return (outside && line.across.size() > MIN_GRID_FRACTION * grid.width())
                || middle < border
                || middle >= ink.height() - border
                || hasSide(line.first, line.across.get(0), 1)
                || hasSide(line.last(), line.across.get(line.across.size() - 1), -1);
    }

    private double inkedFraction(Line line) {
        return IntStream.range(0, line.across.size())
                        .filter(i -> isInk(line.vertical, line.first + i, line.across.get(i)))
                        .count()
                / (double) line.across.size();
    }

    /** Whether a vertical line begins at a corner. A QRS that ends a level stretch has more ink beyond it. */
    private boolean hasSide(int x, int y, int inward) {
        return !ink.isInk(x - inward * ink.pixels(3 * MAX_GAP_MM), y)
                && IntStream.rangeClosed(0, ink.pixels(MAX_HALF_WIDTH_MM))
                        .anyMatch(step ->
                                through(true, y, x + inward * step).across.size() > ink.pixels(MIN_SIDE_MM));
    }

    private Line through(boolean vertical, int along, int across) {
        var pixels = follow(vertical, along, across, -1);
        int first = along - pixels.size();
        Collections.reverse(pixels);
        pixels.add(across);
        pixels.addAll(follow(vertical, along, across, 1));
        return new Line(vertical, first, pixels);
    }

    private List<Integer> follow(boolean vertical, int start, int startAcross, int direction) {
        var pixels = new ArrayList<Integer>();
        int across = startAcross;
        int reached = 0;
        int lastDrift = -ink.pixels(DRIFT_LENGTH_MM);
        for (int step = 1; step - reached <= ink.pixels(MAX_GAP_MM); step++) {
            int along = start + direction * step;
            if (!isInk(vertical, along, across) && step - lastDrift > ink.pixels(DRIFT_LENGTH_MM)) {
                int drift = isInk(vertical, along, across - 1) ? -1 : isInk(vertical, along, across + 1) ? 1 : 0;
                across += drift;
                lastDrift = drift == 0 ? lastDrift : step;
            }
            reached = isInk(vertical, along, across) ? step : reached;
            pixels.add(across);
        }
        return new ArrayList<>(pixels.subList(0, reached));
    }

    private void erase(Line line) {
        int limit = ink.pixels(2 * MAX_HALF_WIDTH_MM);
        var before = ArrayMath.tabulate(line.across.size(), i -> inkAcross(line, i, -1, limit));
        var after = ArrayMath.tabulate(line.across.size(), i -> inkAcross(line, i, 1, limit));
        double width = ArrayMath.median(ArrayMath.tabulate(before.length, i -> before[i] + after[i]));
        for (int i = 0; i < before.length; i++) {
            // Where the ink is wider than the line, other ink crosses it.
            if (before[i] + after[i] <= width + 2) {
                for (int offset = -(int) before[i] - 1; offset <= after[i] + 1; offset++) {
                    int across = line.across.get(i) + offset;
                    ink.erase(line.vertical ? across : line.first + i, line.vertical ? line.first + i : across);
                }
            }
        }
    }

    private int inkAcross(Line line, int index, int side, int limit) {
        int count = 0;
        while (count < limit && isInk(line.vertical, line.first + index, line.across.get(index) + side * (count + 1))) {
            count++;
        }
        return count;
    }

    private boolean isInk(boolean vertical, int along, int across) {
        return vertical ? ink.isInk(across, along) : ink.isInk(along, across);
    }
}
