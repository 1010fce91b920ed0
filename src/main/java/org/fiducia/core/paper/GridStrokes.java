package org.fiducia.core.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.layout.Row;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.Claims;
import org.fiducia.core.paper.trace.Contour;

/**
 * Finds the upright grid lines that a row has climbed. What is left of a bold line looks like a narrow QRS, but the
 * other rows are at rest beside it.
 */
final class GridStrokes {
    private static final double LEAST_HEIGHT_MM = 2.5;
    private static final double HALF_WIDTH_MM = 0.3;

    /** A row is at rest where it moves less than this within 60 ms to either side. */
    private static final double AT_REST_MM = 0.3 * LEAST_HEIGHT_MM;

    private static final double SAME_WAVE_MM = 1.5;

    /** The grid takes at least this share of the ink's darkness along a line of it. */
    private static final double LEAST_GRID = 0.12;

    /** The row crosses the line, and needs this much of it. */
    private static final double CROSSING_MM = 0.5;

    private GridStrokes() {}

    static void mark(Ink ink, List<Row> rows, Claims claims) {
        int half = Math.max(1, ink.pixels(HALF_WIDTH_MM));
        for (var row : rows.size() < 3 ? List.<Row>of() : rows) {
            var contour = row.contour();
            for (int x = row.start() + half; x <= row.end() - half; x++) {
                if (isSteep(ink, contour, x) && liesOnGrid(ink, contour, x) && othersRest(ink, rows, row, x)) {
                    double level = Series.median(new double[] {
                        contour.middle(x - 2 * half), row.flanks().middle(x), row.baseline()
                    });
                    double crossing = CROSSING_MM * ink.pixelsPerMm();
                    claims.markNoTrace(new PixelBox(x - half, row.course().top(), x + half, level - crossing));
                    claims.markNoTrace(new PixelBox(
                            x - half, level + crossing, x + half, row.course().bottom()));
                }
            }
        }
    }

    private static boolean isSteep(Ink ink, Contour contour, int x) {
        return contour.bottom(x) - contour.top(x) > ink.pixels(LEAST_HEIGHT_MM);
    }

    private static boolean liesOnGrid(Ink ink, Contour contour, int x) {
        int top = contour.top(x);
        return Series.median(Series.of(contour.bottom(x) - top, i -> ink.gridNear(x, top + i))) > LEAST_GRID;
    }

    private static boolean othersRest(Ink ink, List<Row> rows, Row row, int x) {
        int reach = ink.pixels(SAME_WAVE_MM);
        var others = rows.stream().filter(other -> !other.equals(row)).toList();
        return Series.median(
                        others, other -> steepest(other.contour(), x - reach, x + reach, ink.pixels(HALF_WIDTH_MM)))
                < AT_REST_MM * ink.pixelsPerMm();
    }

    private static int steepest(Contour contour, int from, int to, int span) {
        return IntStream.range(from, to)
                .map(x -> Math.abs(contour.entry(x + span) - contour.entry(x)))
                .max()
                .orElse(0);
    }
}
