package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Pixel;

/** Estimates the tilt of a page without a grid, as the angle that gives the sharpest projection profiles of its ink. */
final class TiltEstimator {
    /** In grey levels of 255: a pixel this much darker than both sides is ink, not noise or shading. */
    private static final int MIN_CONTRAST_LEVELS = 50;

    /** Where the two sides are sampled: beyond a thin line, but inside a large dark area. */
    private static final int SIDE_DISTANCE_PIXELS = 3;

    /** Limits the running time. */
    private static final int MAX_POINTS = 20_000;

    /** The coarse-to-fine search stops when its range falls below this. */
    private static final double FINEST_RANGE_DEGREES = 0.1;

    /** Each pass searches a range this many times narrower: three of the previous pass's steps each way. */
    private static final int RANGE_SHRINK_RATIO = 20;

    /** The angles that each pass tries on either side of its centre. */
    private static final int STEPS_EACH_WAY = 60;

    /** A smaller tilt is more likely baseline wander than a rotation of the paper. */
    private static final double MIN_TILT_DEGREES = 0.15;

    /** Only every third diagonal is examined, for speed. */
    private static final int SAMPLE_STRIDE_PIXELS = 3;

    private TiltEstimator() {}

    static double estimateRadians(ImageChannel channel, double maxRadians) {
        var points = thinLinePixels(channel);
        double best = 0;
        for (double range = maxRadians; range > Math.toRadians(FINEST_RANGE_DEGREES); range /= RANGE_SHRINK_RATIO) {
            double centre = best;
            double step = range / STEPS_EACH_WAY;
            var sharpness = ArrayMath.tabulate(
                    2 * STEPS_EACH_WAY + 1, i -> sharpness(points, centre + (i - STEPS_EACH_WAY) * step, channel));
            best = points.isEmpty() ? 0 : centre + (ArrayMath.indexOfMax(sharpness) - STEPS_EACH_WAY) * step;
        }
        return Math.abs(best) < Math.toRadians(MIN_TILT_DEGREES) ? 0 : best;
    }

    private static List<Pixel> thinLinePixels(ImageChannel channel) {
        var points = new ArrayList<Pixel>();
        int range = SIDE_DISTANCE_PIXELS;
        for (int y = range; y < channel.height() - range; y++) {
            for (int x = range + y % SAMPLE_STRIDE_PIXELS; x < channel.width() - range; x += SAMPLE_STRIDE_PIXELS) {
                int verticalSides = Math.min(channel.at(x, y - range), channel.at(x, y + range));
                int horizontalSides = Math.min(channel.at(x - range, y), channel.at(x + range, y));
                if (Math.max(verticalSides, horizontalSides) - channel.at(x, y) > MIN_CONTRAST_LEVELS) {
                    points.add(new Pixel(x, y));
                }
            }
        }
        int stride = points.size() / MAX_POINTS + 1;
        return IntStream.range(0, points.size() / stride)
                .mapToObj(i -> points.get(i * stride))
                .toList();
    }

    private static double sharpness(List<Pixel> points, double angle, ImageChannel channel) {
        int span = channel.width() + channel.height();
        var rows = new double[2 * span];
        var columns = new double[2 * span];
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        for (var point : points) {
            rows[(int) (span + point.y() * cos - point.x() * sin)]++;
            columns[(int) (span + point.x() * cos + point.y() * sin)]++;
        }
        return Stream.of(rows, columns)
                .flatMapToDouble(counts -> Arrays.stream(ArrayMath.triangularMean(counts, 1)))
                .map(ArrayMath::square)
                .sum();
    }
}
