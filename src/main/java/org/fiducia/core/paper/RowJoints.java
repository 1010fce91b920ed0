package org.fiducia.core.paper;

import java.util.List;
import org.fiducia.core.numeric.ArrayMath;

/** Finds the zero lines of rows that continue one another, so that the signal has no step where they join. */
final class RowJoints {
    /** The flatness of a joint is measured over this length to either side: 40 ms at 25 mm/s. */
    private static final double RADIUS_MM = 1;

    /** A joint that a QRS crosses seems this much higher or lower than it is. Beyond that, its rows have another spacing. */
    private static final double MAX_STEP_ERROR_MM = 6;

    private RowJoints() {}

    /** A machine spaces its rows evenly. The joint at which the trace is flattest gives that spacing. */
    static double[] zeroLines(List<TracedLead> rows, double pixelsPerMm) {
        var zeros = new double[rows.size()];
        zeros[0] = rows.get(0).place().row().baseline();
        int radius = (int) (RADIUS_MM * pixelsPerMm);
        var steps = new double[rows.size() - 1];
        var flatness = new double[steps.length];
        for (int i = 0; i < steps.length; i++) {
            var ending = rows.get(i);
            var beginning = rows.get(i + 1);
            var before = ArrayMath.tabulate(
                    radius, x -> ending.centreline().heightAt(ending.place().to() - x));
            var after = ArrayMath.tabulate(
                    radius,
                    x -> beginning.centreline().heightAt(beginning.place().from() + x));
            steps[i] = after[0] - before[0];
            flatness[i] = -range(before) - range(after);
        }
        for (int i = 0; i < steps.length; i++) {
            double spacing = steps[ArrayMath.indexOfMax(flatness)];
            zeros[i + 1] =
                    zeros[i] + (Math.abs(steps[i] - spacing) < MAX_STEP_ERROR_MM * pixelsPerMm ? spacing : steps[i]);
        }
        return zeros;
    }

    private static double range(double[] values) {
        return ArrayMath.quantile(values, 1) - ArrayMath.quantile(values, 0);
    }
}
