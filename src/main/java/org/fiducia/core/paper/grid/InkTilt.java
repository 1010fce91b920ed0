package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;

/** The tilt of a page without a grid: the angle at which its baselines and its text line up best. */
final class InkTilt {
    private static final int EDGE_LEVELS = 50;
    private static final int EDGE_REACH_PIXELS = 3;
    private static final int MOST_POINTS = 20_000;

    private InkTilt() {}

    static double of(Plane plane, double mostRadians) {
        var points = thinInk(plane);
        double best = 0;
        for (double reach = mostRadians; reach > Math.toRadians(0.1); reach /= 20) {
            double centre = best;
            double step = reach / 60;
            var sharpness = Series.of(121, i -> sharpness(points, centre + (i - 60) * step, plane));
            best = points.isEmpty() ? 0 : centre + (Series.indexOfMax(sharpness) - 60) * step;
        }
        // Baselines wander, so a tilt this slight is more likely theirs than the paper's.
        return Math.abs(best) < Math.toRadians(0.15) ? 0 : best;
    }

    private static List<Pixel> thinInk(Plane plane) {
        var points = new ArrayList<Pixel>();
        int reach = EDGE_REACH_PIXELS;
        for (int y = reach; y < plane.height() - reach; y++) {
            for (int x = reach + y % 3; x < plane.width() - reach; x += 3) {
                int upright = Math.min(plane.at(x, y - reach), plane.at(x, y + reach));
                int sideways = Math.min(plane.at(x - reach, y), plane.at(x + reach, y));
                if (Math.max(upright, sideways) - plane.at(x, y) > EDGE_LEVELS) {
                    points.add(new Pixel(x, y));
                }
            }
        }
        int stride = points.size() / MOST_POINTS + 1;
        return IntStream.range(0, points.size() / stride)
                .mapToObj(i -> points.get(i * stride))
                .toList();
    }

    private static double sharpness(List<Pixel> points, double angle, Plane plane) {
        int span = plane.width() + plane.height();
        var rows = new double[2 * span];
        var columns = new double[2 * span];
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (var point : points) {
            rows[(int) (span + point.y() * cos - point.x() * sin)]++;
            columns[(int) (span + point.x() * cos + point.y() * sin)]++;
        }
        return Stream.of(rows, columns)
                .flatMapToDouble(counts -> Arrays.stream(Series.smoothed(counts, 1)))
                .map(Series::square)
                .sum();
    }
}
