package org.fiducia.core.paper.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.ConnectedComponents;
import org.fiducia.core.paper.ink.InkMap;

/**
 * Finds the rows' approximate baselines as long, nearly horizontal paths through thin ink, by dynamic programming on
 * cells 1 mm wide. A path scores 1 for each millimetre of trace that it covers.
 */
final class BaselineFinder {
    /** Coarse for speed; the contour search finds the exact trace later. */
    private static final double CELL_HEIGHT_MM = 0.5;

    /** For a millimetre of ink that is not part of a long component, so that text scores almost nothing net. */
    private static final float SHORT_COMPONENT_SCORE = 0.6f;

    /** Subtracted along the whole path, so that a path ends where the ink does. */
    private static final float COST_PER_MM = 0.3f;

    /** Lets a path follow baseline wander, but not each wave. */
    private static final float COST_PER_VERTICAL_CELL = 0.15f;

    /** A wave's ink still scores this far (2.5 mm) from the baseline. */
    private static final int WAVE_RADIUS_CELLS = 5;

    /** Ink this close to a baseline is erased before the next one is searched for. */
    private static final double MIN_ROW_SPACING_MM = 6.5;

    /** A path that moves this far vertically within the same horizontal distance has switched rows. */
    private static final double ROW_JUMP_MM = 9;

    /** About 11 mm of unbroken trace; a lower score is a word or a mark. */
    private static final double MIN_SCORE_MM = 8;

    /** Low, so that a faint or broken row is kept; {@link RowFilter} rejects false rows later. */
    private static final double MIN_FRACTION_OF_BEST_SCORE = 0.15;

    /** Twelve leads, plus lines of text and frames. */
    private static final int MAX_ROWS = 20;

    /** Ink scores this fraction less for each cell of distance, so that the path centres on the baseline. */
    private static final float SCORE_LOSS_PER_CELL = 0.12f;

    /** The path's running median over about one beat (1 s at 25 mm/s) removes the waves. */
    private static final int MEDIAN_RADIUS_MM = 12;

    /** A row that a person points at is searched for within 5 mm of that point. */
    private static final int GIVEN_ROW_RADIUS_CELLS = 10;

    /** A baseline, as its y in each pixel column of the page. It is constant beyond its ends. */
    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    record Baseline(int from, int to, double[] heights, double score) {
        double medianY() {
            return ArrayMath.median(heights, from, to + 1);
        }
    }

    private final InkMap ink;
    private final float[][] cellScores;

    private BaselineFinder(InkMap ink, ConnectedComponents components) {
        this.ink = ink;
        int rows = (int) (ink.height() / ink.pixelsPerMm() / CELL_HEIGHT_MM) + 1;
        cellScores = new float[(int) (ink.width() / ink.pixelsPerMm())][rows];
        for (int column = 0; column < cellScores.length; column++) {
            int from = ink.pixels(column);
            int to = Math.min(ink.width(), ink.pixels(column + 1));
            for (int x = from; x < to; x++) {
                add(cellScores[column], inkScores(components, x, rows), 1f / (to - from));
            }
        }
    }

    private float[] inkScores(ConnectedComponents components, int x, int rows) {
        var scores = new float[rows];
        for (int y = ink.nextInk(x, 0); y < ink.height(); y = ink.nextInk(x, y + 1)) {
            boolean isLong = components.isLong(x, y);
            int cell = (int) (y / ink.pixelsPerMm() / CELL_HEIGHT_MM);
            int radius = isLong ? WAVE_RADIUS_CELLS : 1;
            for (int row = Math.max(0, cell - radius); row <= Math.min(rows - 1, cell + radius); row++) {
                float value = (isLong ? 1 : SHORT_COMPONENT_SCORE) * (1 - SCORE_LOSS_PER_CELL * Math.abs(row - cell));
                scores[row] = value > scores[row] ? value : scores[row];
            }
        }
        return scores;
    }

    private static void add(float[] sums, float[] values, float weight) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * values[i];
        }
    }

    /**
     * Returns the baselines from top to bottom.
     *
     * @param given points of the rectified page near which a baseline must lie
     */
    static List<Baseline> find(InkMap ink, ConnectedComponents components, List<Pixel> given) {
        var finder = new BaselineFinder(ink, components);
        var found = new ArrayList<Baseline>();
        for (var point : finder.cellScores.length > 0 ? given : List.<Pixel>of()) {
            int level = (int) (point.y() / ink.pixelsPerMm() / CELL_HEIGHT_MM);
            var path = finder.bestPath(level - GIVEN_ROW_RADIUS_CELLS, level + GIVEN_ROW_RADIUS_CELLS);
            if (path.score >= MIN_SCORE_MM) {
                found.add(finder.eraseAndConvert(path.firstColumn, path.cells, path.score));
            }
        }
        while (found.size() < MAX_ROWS && finder.cellScores.length > 0) {
            var next = finder.extractBest();
            if (next.score < MIN_SCORE_MM
                    || (!found.isEmpty() && next.score < MIN_FRACTION_OF_BEST_SCORE * found.get(0).score)) {
                break;
            }
            found.add(next);
        }
        found.sort(Comparator.comparingDouble(Baseline::medianY));
        return found;
    }

    /** If the best path switches rows, it is searched for again within the row that it mostly follows. */
    private Baseline extractBest() {
        var path = bestPath(0, cellScores[0].length);
        var cells = path.cells;
        int jumpCells = (int) (ROW_JUMP_MM / CELL_HEIGHT_MM);
        if (IntStream.range(0, cells.length)
                .anyMatch(i -> Math.abs(ArrayMath.interpolate(cells, i + ROW_JUMP_MM) - cells[i]) > jumpCells)) {
            int level = (int) ArrayMath.median(cells);
            path = bestPath(level - jumpCells, level + jumpCells);
        }
        return eraseAndConvert(path.firstColumn, path.cells, path.score);
    }

    @SuppressWarnings("ArrayRecordComponent") // internal, and too large to copy
    private record CellPath(int firstColumn, double[] cells, double score) {}

    private CellPath bestPath(int top, int bottom) {
        int rows = cellScores[0].length;
        var scores = new float[rows];
        var cameFrom = new int[cellScores.length][rows];
        float best = -1;
        int lastColumn = 0;
        int lastRow = 0;
        for (int column = 0; column < cellScores.length; column++) {
            step(scores, cameFrom[column]);
            for (int row = 0; row < rows; row++) {
                scores[row] += (row >= top && row < bottom ? cellScores[column][row] : 0) - COST_PER_MM;
                if (scores[row] > best) {
                    best = scores[row];
                    lastColumn = column;
                    lastRow = row;
                }
            }
        }
        var path = new ArrayDeque<Integer>();
        for (int column = lastColumn, row = lastRow; row >= 0; row = cameFrom[column--][row]) {
            path.addFirst(row);
        }
        var cells = path.stream().mapToDouble(row -> row).toArray();
        return new CellPath(lastColumn - cells.length + 1, cells, best);
    }

    /** Finds the best predecessor of each cell in the next column, or -1 where it is better to start there. */
    private static void step(float[] scores, int[] cameFrom) {
        for (int row = 0; row < scores.length; row++) {
            cameFrom[row] = scores[row] > 0 ? row : -1;
            scores[row] = scores[row] > 0 ? scores[row] : 0;
        }
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int row = direction > 0 ? 1 : scores.length - 2; row >= 0 && row < scores.length; row += direction) {
                if (scores[row - direction] - COST_PER_VERTICAL_CELL > scores[row]) {
                    scores[row] = scores[row - direction] - COST_PER_VERTICAL_CELL;
                    cameFrom[row] = cameFrom[row - direction];
                }
            }
        }
    }

    private Baseline eraseAndConvert(int firstColumn, double[] path, double score) {
        var cells = ArrayMath.tabulate(
                path.length, i -> ArrayMath.median(path, i - MEDIAN_RADIUS_MM, i + MEDIAN_RADIUS_MM + 1));
        int radius = (int) (MIN_ROW_SPACING_MM / CELL_HEIGHT_MM);
        for (int column = 0; column < cellScores.length; column++) {
            int row = (int) ArrayMath.interpolate(cells, column - firstColumn);
            int onPath = (int) ArrayMath.interpolate(path, column - firstColumn);
            int top = Math.max(0, Math.min(row - radius, onPath - WAVE_RADIUS_CELLS));
            int bottom = Math.min(cellScores[column].length, Math.max(row + radius, onPath + WAVE_RADIUS_CELLS) + 1);
            Arrays.fill(cellScores[column], top, bottom, 0);
        }
        double pixelsPerMm = ink.pixelsPerMm();
        var heights = ArrayMath.tabulate(
                ink.width(),
                x -> (ArrayMath.interpolate(cells, x / pixelsPerMm - 0.5 - firstColumn) + 0.5)
                        * CELL_HEIGHT_MM
                        * pixelsPerMm);
        int to = Math.min(ink.width() - 1, ink.pixels(firstColumn + path.length));
        return new Baseline(ink.pixels(firstColumn), to, heights, score);
    }
}
