package org.fiducia.core.paper.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/**
 * Paper that comes ruled can run askew under the print head. The rows then begin further and further to one side, and
 * would be out of step in time if they were read against the grid.
 */
final class Lean {
    /** From the first row to the last; less than this is no more than the error in finding a row's end. */
    private static final double LEAST_MM = 0.5;

    private static final double MOST_SLOPE = 0.05;

    private Lean() {}

    /** Pixels to the right for each pixel down, if two of the pulses, the starts and the ends agree on it; else 0. */
    static double of(Ink ink, Rows page) {
        var rows = page.rows();
        if (rows.size() < 3) {
            return 0;
        }
        var pulses = page.pulses().stream()
                .map(pulse -> new Pixel(pulse.right(), pulse.zero()))
                .toList();
        var starts =
                rows.stream().map(row -> new Pixel(row.start(), row.baseline())).toList();
        var ends =
                rows.stream().map(row -> new Pixel(row.end(), row.baseline())).toList();
        var slopes = Stream.of(pulses, starts, ends)
                .filter(points -> points.size() >= 3)
                .mapToDouble(Lean::slope)
                .toArray();
        double lean = Series.median(slopes);
        long agreeing = Arrays.stream(slopes)
                .filter(slope -> Math.abs(slope - lean) < 0.3 * Math.abs(lean))
                .count();
        double height = rows.get(rows.size() - 1).baseline() - rows.get(0).baseline();
        return agreeing >= 2 && Math.abs(lean) * height > ink.pixels(LEAST_MM) && Math.abs(lean) < MOST_SLOPE
                ? lean
                : 0;
    }

    /** The median over all pairs (Theil and Sen). */
    private static double slope(List<Pixel> points) {
        return Series.median(points.stream()
                .flatMapToDouble(upper -> points.stream()
                        .filter(lower -> lower.y() > upper.y())
                        .mapToDouble(lower -> (lower.x() - upper.x()) / (lower.y() - upper.y())))
                .toArray());
    }
}
