package org.fiducia.core.paper.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.InkMap;

/**
 * Estimates the shear of the print relative to the grid. Preprinted paper can run askew under the print head. Each row
 * then starts further to one side, and the rows would be out of step in time if they were read against the grid.
 */
final class ShearEstimator {
    /** From the first row to the last. A smaller offset is within the error of finding a row's end. */
    private static final double MIN_OFFSET_MM = 0.5;

    /** About 3 degrees. A larger value is taken for an error in the rows' ends. */
    private static final double MAX_SHEAR_RATIO = 0.05;

    /** Any two points lie on a line, so a third is needed as evidence. */
    private static final int MIN_POINTS = 3;

    /** An estimate agrees if it lies within this fraction of the median estimate. */
    private static final double AGREEMENT_FRACTION = 0.3;

    /** Of the three, from the pulses, the starts and the ends. One alone can come from ragged rows. */
    private static final int MIN_AGREEING_ESTIMATES = 2;

    private ShearEstimator() {}

    /** Returns the shear in pixels to the right for each pixel down, or 0 if the estimates do not agree on one. */
    static double estimate(InkMap ink, TraceRows pageRows) {
        var rows = pageRows.rows();
        if (rows.size() < MIN_POINTS) {
            return 0;
        }
        var pulses = pageRows.pulses().stream()
                .map(pulse -> new Pixel(pulse.right(), pulse.zeroY()))
                .toList();
        var starts =
                rows.stream().map(row -> new Pixel(row.start(), row.baseline())).toList();
        var ends =
                rows.stream().map(row -> new Pixel(row.end(), row.baseline())).toList();
        var slopes = Stream.of(pulses, starts, ends)
                .filter(points -> points.size() >= MIN_POINTS)
                .mapToDouble(ShearEstimator::slope)
                .toArray();
        double shear = ArrayMath.median(slopes);
        long agreeing = Arrays.stream(slopes)
                .filter(slope -> Math.abs(slope - shear) < AGREEMENT_FRACTION * Math.abs(shear))
                .count();
        double height = rows.get(rows.size() - 1).baseline() - rows.get(0).baseline();
        return agreeing >= MIN_AGREEING_ESTIMATES
                        && Math.abs(shear) * height > ink.pixels(MIN_OFFSET_MM)
                        && Math.abs(shear) < MAX_SHEAR_RATIO
                ? shear
                : 0;
    }

    /** The Theil-Sen estimator: the median slope over all pairs. */
    private static double slope(List<Pixel> points) {
        return ArrayMath.median(points.stream()
                .flatMapToDouble(upper -> points.stream()
                        .filter(lower -> lower.y() > upper.y())
                        .mapToDouble(lower -> (lower.x() - upper.x()) / (lower.y() - upper.y())))
                .toArray());
    }
}
