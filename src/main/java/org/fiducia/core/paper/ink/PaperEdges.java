package org.fiducia.core.paper.ink;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.PaperMap;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.PixelBox;

/** Finds the edges of paper that lies on something darker, by going outward from its grid. Lengths are mm of the paper. */
final class PaperEdges {
    /** The tracked grid can reach this far beyond the paper, since half of a patch is enough to match. */
    private static final int START_INSIDE_MM = 8;

    /** The paper's margin is searched up to this width, which holds any header. */
    private static final int MAX_MARGIN_MM = 90;

    /** The distance between the lines along which an edge is searched for. */
    private static final int LINE_SPACING_MM = 8;

    /** The brightness is compared this far before and after a point. A shadow's border is much wider. */
    private static final int STEP_RADIUS_MM = 2;

    /** What lies beyond an edge is still dark at this distance, which a printed bar is not. */
    private static final int BEYOND_MM = 7;

    /** Of the paper's brightness. A fold or a stain changes it less. */
    private static final double MAX_TABLE_BRIGHTNESS_FRACTION = 0.87;

    /** Lines agree on an edge within this distance, since the map is extrapolated there. */
    private static final double AGREEMENT_MM = 6;

    /** Of the lines. A black box or a finger covers fewer. */
    private static final double MIN_AGREEING_FRACTION = 0.55;

    /** The page is cut near the innermost point of an edge, so that little of the table remains. */
    private static final double INNER_QUANTILE = 0.15;

    /** The brightest of five points this far apart is paper, and not a line of ink. */
    private static final double INK_CLEARANCE_MM = 0.45;

    private final ImageChannel channel;
    private final PaperMap map;

    private PaperEdges(Picture picture, PaperMap map) {
        // Wood, skin and shade all differ from paper most in blue.
        this.channel = picture.redGreenBlue().isEmpty()
                ? picture.luminance()
                : picture.redGreenBlue().get(2);
        this.map = map;
    }

    /** Returns {@code whole}, cut off at each edge that was found around the grid. */
    static PixelBox find(Picture picture, PaperMap map, PixelBox grid, PixelBox whole) {
        var edges = new PaperEdges(picture, map);
        return new PixelBox(
                        edges.edge(grid.left(), -1, grid.top(), grid.bottom(), false)
                                .orElse(whole.left()),
                        edges.edge(grid.top(), -1, grid.left(), grid.right(), true)
                                .orElse(whole.top()),
                        edges.edge(grid.right(), 1, grid.top(), grid.bottom(), false)
                                .orElse(whole.right()),
                        edges.edge(grid.bottom(), 1, grid.left(), grid.right(), true)
                                .orElse(whole.bottom()))
                .clippedTo(whole);
    }

    private OptionalDouble edge(double gridEdge, int outward, double from, double to, boolean horizontal) {
        if (to - from < 2 * LINE_SPACING_MM) {
            return OptionalDouble.empty();
        }
        double start = gridEdge - outward * START_INSIDE_MM;
        var distances = ArrayMath.tabulate((int) ((to - from) / LINE_SPACING_MM) + 1, line -> {
            double along = from + line * LINE_SPACING_MM;
            return firstDrop(mm ->
                    horizontal ? brightness(along, start + outward * mm) : brightness(start + outward * mm, along));
        });
        double median = ArrayMath.median(distances);
        var agreeing = Arrays.stream(distances)
                .filter(mm -> Math.abs(mm - median) < AGREEMENT_MM)
                .toArray();
        return agreeing.length < MIN_AGREEING_FRACTION * distances.length
                ? OptionalDouble.empty()
                : OptionalDouble.of(start + outward * ArrayMath.quantile(agreeing, INNER_QUANTILE));
    }

    /** Returns the last millimetre of paper along a line; {@code NaN} if the picture ends first. */
    private static double firstDrop(IntToDoubleFunction brightness) {
        for (int mm = 0; mm < START_INSIDE_MM + MAX_MARGIN_MM; mm++) {
            double limit = MAX_TABLE_BRIGHTNESS_FRACTION * brightness.applyAsDouble(mm - STEP_RADIUS_MM);
            if (Double.isNaN(limit)) {
                break;
            }
            if (brightness.applyAsDouble(mm + STEP_RADIUS_MM) < limit
                    && IntStream.rangeClosed(mm + STEP_RADIUS_MM, mm + BEYOND_MM)
                            .noneMatch(at -> brightness.applyAsDouble(at) >= limit)) {
                return mm;
            }
        }
        return Double.NaN;
    }

    private double brightness(double u, double v) {
        double brightest = 0;
        for (int step = -2; step <= 2; step++) {
            var pixel = map.pixelAt(u + step * INK_CLEARANCE_MM / 2, v + step * INK_CLEARANCE_MM / 2);
            if (!channel.contains(pixel.x(), pixel.y())) {
                return Double.NaN;
            }
            brightest = Math.max(brightest, channel.bilinear((float) pixel.x(), (float) pixel.y()));
        }
        return brightest;
    }
}
