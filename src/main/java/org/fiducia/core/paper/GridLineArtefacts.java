package org.fiducia.core.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.layout.TraceRow;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.InkAssignment;

/**
 * Finds vertical grid lines that a row's contour has followed. The residue of a bold line looks like a narrow QRS, but
 * the other rows are flat at that time.
 */
final class GridLineArtefacts {
    /** A contour that moves further than this within one pixel column is on a vertical line. */
    private static final double MIN_HEIGHT_MM = 2.5;

    /** Half the width of a bold grid line, with its blur. */
    private static final double HALF_WIDTH_MM = 0.3;

    /** Another row is flat if its largest step is less than this, well below that of the suspect stroke. */
    private static final double MAX_FLAT_STEP_MM = 0.3 * MIN_HEIGHT_MM;

    /** 60 ms at 25 mm/s. A real QRS shows in the other rows within this distance. */
    private static final double QRS_HALF_WIDTH_MM = 1.5;

    /** Of the ink's darkness. A fainter grid line leaves no residue that could be traced. */
    private static final double MIN_GRID_DARKNESS_FRACTION = 0.12;

    /** The real trace crosses the line, so this much on either side of it stays usable. */
    private static final double CROSSING_MM = 0.5;

    /** A single other row could be flat during a real QRS. */
    private static final int MIN_ROWS = 3;

    private GridLineArtefacts() {}

    /** @param rows those that show the same time above one another */
    static void mark(InkMap ink, List<TraceRow> rows, InkAssignment assignment) {
        int half = Math.max(1, ink.pixels(HALF_WIDTH_MM));
        for (var row : rows.size() < MIN_ROWS ? List.<TraceRow>of() : rows) {
            var contour = row.contour();
            for (int x = row.start() + half; x <= row.end() - half; x++) {
                if (isSteep(ink, contour, x) && liesOnGrid(ink, contour, x) && otherRowsAreFlat(ink, rows, row, x)) {
                    double level = ArrayMath.median(new double[] {
                        contour.midY(x - 2 * half), row.flankContour().midY(x), row.baseline()
                    });
                    double crossing = CROSSING_MM * ink.pixelsPerMm();
                    assignment.markNoTrace(new PixelBox(x - half, row.region().top(), x + half, level - crossing));
                    assignment.markNoTrace(new PixelBox(
                            x - half, level + crossing, x + half, row.region().bottom()));
                }
            }
        }
    }

    private static boolean isSteep(InkMap ink, Contour contour, int x) {
        return contour.bottomY(x) - contour.topY(x) > ink.pixels(MIN_HEIGHT_MM);
    }

    private static boolean liesOnGrid(InkMap ink, Contour contour, int x) {
        int top = contour.topY(x);
        return ArrayMath.median(ArrayMath.tabulate(contour.bottomY(x) - top, i -> ink.gridNear(x, top + i)))
                > MIN_GRID_DARKNESS_FRACTION;
    }

    private static boolean otherRowsAreFlat(InkMap ink, List<TraceRow> rows, TraceRow row, int x) {
        int radius = ink.pixels(QRS_HALF_WIDTH_MM);
        var others = rows.stream().filter(other -> !other.equals(row)).toList();
        return ArrayMath.median(
                        others,
                        other -> largestStep(other.contour(), x - radius, x + radius, ink.pixels(HALF_WIDTH_MM)))
                < MAX_FLAT_STEP_MM * ink.pixelsPerMm();
    }

    private static int largestStep(Contour contour, int from, int to, int span) {
        return IntStream.range(from, to)
                .map(x -> Math.abs(contour.entryY(x + span) - contour.entryY(x)))
                .max()
                .orElse(0);
    }
}
