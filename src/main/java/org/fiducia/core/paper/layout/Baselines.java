package org.fiducia.core.paper.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.ink.Blots;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/** Finds the rows of a sheet roughly: long, nearly level ways through thin ink, on a map of 1 by 0.5 mm cells. */
final class Baselines {
    private static final double CELL_HEIGHT_MM = 0.5;

    /** What a millimetre of ink is worth that is not part of a long line; text then earns next to nothing. */
    private static final float SMALL_INK = 0.6f;

    private static final float COST_PER_MM = 0.3f;
    private static final float COST_PER_CELL_CLIMBED = 0.15f;

    /** A wave's ink still counts for something this many cells from the baseline. */
    private static final int WAVE_CELLS = 5;

    private static final double NEAREST_ROWS_MM = 6.5;

    /** No baseline climbs this far within the same distance. */
    private static final double LEAP_MM = 9;

    private static final double LEAST_SCORE = 8;
    private static final double LEAST_SHARE_OF_BEST = 0.15;
    private static final int MOST_ROWS = 20;

    /** A baseline, as its height in each column of the sheet; level beyond its ends. */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    record Baseline(int from, int to, double[] heights, double score) {
        double middle() {
            return Series.median(heights, from, to + 1);
        }
    }

    private final Ink ink;
    private final float[][] worth;

    private Baselines(Ink ink, Blots blots) {
        this.ink = ink;
        int rows = (int) (ink.height() / ink.pixelsPerMm() / CELL_HEIGHT_MM) + 1;
        worth = new float[(int) (ink.width() / ink.pixelsPerMm())][rows];
        for (int column = 0; column < worth.length; column++) {
            int from = ink.pixels(column);
            int to = Math.min(ink.width(), ink.pixels(column + 1));
            for (int x = from; x < to; x++) {
                add(worth[column], nearness(blots, x, rows), 1f / (to - from));
            }
        }
    }

    private float[] nearness(Blots blots, int x, int rows) {
        var nearness = new float[rows];
        for (int y = ink.nextInk(x, 0); y < ink.height(); y = ink.nextInk(x, y + 1)) {
            boolean isLong = blots.isLong(x, y);
            int cell = (int) (y / ink.pixelsPerMm() / CELL_HEIGHT_MM);
            int reach = isLong ? WAVE_CELLS : 1;
            for (int row = Math.max(0, cell - reach); row <= Math.min(rows - 1, cell + reach); row++) {
                float value = (isLong ? 1 : SMALL_INK) * (1 - 0.12f * Math.abs(row - cell));
                nearness[row] = value > nearness[row] ? value : nearness[row];
            }
        }
        return nearness;
    }

    private static void add(float[] sums, float[] values, float weight) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * values[i];
        }
    }

    /** From top to bottom. */
    static List<Baseline> find(Ink ink, Blots blots) {
        var map = new Baselines(ink, blots);
        var found = new ArrayList<Baseline>();
        while (found.size() < MOST_ROWS && map.worth.length > 0) {
            var next = map.takeBest();
            if (next.score < LEAST_SCORE
                    || (!found.isEmpty() && next.score < LEAST_SHARE_OF_BEST * found.get(0).score)) {
                break;
            }
            found.add(next);
        }
        found.sort(Comparator.comparingDouble(Baseline::middle));
        return found;
    }

    /** The best way may change rows where another is clearer; it is then found again, held to the row it favours. */
    private Baseline takeBest() {
        var way = bestWay(0, worth[0].length);
        var cells = way.cells;
        int leap = (int) (LEAP_MM / CELL_HEIGHT_MM);
        if (IntStream.range(0, cells.length).anyMatch(i -> Math.abs(Series.at(cells, i + LEAP_MM) - cells[i]) > leap)) {
            int level = (int) Series.median(cells);
            way = bestWay(level - leap, level + leap);
        }
        return take(way.firstColumn, way.cells, way.score);
    }

    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record Way(int firstColumn, double[] cells, double score) {}

    private Way bestWay(int top, int bottom) {
        int rows = worth[0].length;
        var scores = new float[rows];
        var cameFrom = new int[worth.length][rows];
        float best = -1;
        int lastColumn = 0;
        int lastRow = 0;
        for (int column = 0; column < worth.length; column++) {
            step(scores, cameFrom[column]);
            for (int row = 0; row < rows; row++) {
                scores[row] += (row >= top && row < bottom ? worth[column][row] : 0) - COST_PER_MM;
                if (scores[row] > best) {
                    best = scores[row];
                    lastColumn = column;
                    lastRow = row;
                }
            }
        }
        var way = new ArrayDeque<Integer>();
        for (int column = lastColumn, row = lastRow; row >= 0; row = cameFrom[column--][row]) {
            way.addFirst(row);
        }
        var cells = way.stream().mapToDouble(row -> row).toArray();
        return new Way(lastColumn - cells.length + 1, cells, best);
    }

    /** The best way into each cell of the next column, or -1 where it is better to begin there. */
    private static void step(float[] scores, int[] cameFrom) {
        for (int row = 0; row < scores.length; row++) {
            cameFrom[row] = scores[row] > 0 ? row : -1;
            scores[row] = scores[row] > 0 ? scores[row] : 0;
        }
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int row = direction > 0 ? 1 : scores.length - 2; row >= 0 && row < scores.length; row += direction) {
                if (scores[row - direction] - COST_PER_CELL_CLIMBED > scores[row]) {
                    scores[row] = scores[row - direction] - COST_PER_CELL_CLIMBED;
                    cameFrom[row] = cameFrom[row - direction];
                }
            }
        }
    }

    private Baseline take(int firstColumn, double[] way, double score) {
        var cells = Series.of(way.length, i -> Series.median(way, i - 12, i + 13));
        int reach = (int) (NEAREST_ROWS_MM / CELL_HEIGHT_MM);
        for (int column = 0; column < worth.length; column++) {
            int row = (int) Series.at(cells, column - firstColumn);
            int onWay = (int) Series.at(way, column - firstColumn);
            int top = Math.max(0, Math.min(row - reach, onWay - WAVE_CELLS));
            int bottom = Math.min(worth[column].length, Math.max(row + reach, onWay + WAVE_CELLS) + 1);
            Arrays.fill(worth[column], top, bottom, 0);
        }
        double mm = ink.pixelsPerMm();
        var heights =
                Series.of(ink.width(), x -> (Series.at(cells, x / mm - 0.5 - firstColumn) + 0.5) * CELL_HEIGHT_MM * mm);
        int to = Math.min(ink.width() - 1, ink.pixels(firstColumn + way.length));
        return new Baseline(ink.pixels(firstColumn), to, heights, score);
    }
}
