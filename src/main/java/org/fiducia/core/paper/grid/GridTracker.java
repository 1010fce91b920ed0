package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.PageTimeLimit;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/**
 * Tracks the grid outward from a seed by region growing, best match first, and measures the lines' position at each
 * node.
 */
final class GridTracker {
    private static final int SAMPLES = GridProfile.SQUARES * GridProfile.SAMPLES_PER_SQUARE;
    private static final double SAMPLE_MM = Grid.LARGE_SQUARE_MM / GridProfile.SAMPLES_PER_SQUARE;
    private static final double HALF_PATCH_MM = SAMPLES * SAMPLE_MM / 2;

    /** Only every third diagonal of a patch is sampled, for speed. Three divides no period of the grid. */
    private static final int SAMPLE_STRIDE = 3;

    /** A patch that correlates less with the grid's template is covered by print or is off the grid. */
    private static final double MIN_CORRELATION = 0.6;

    /** Below this correlation the patch may lie on a fold, and rotated lines are tried. */
    private static final double GOOD_CORRELATION = 0.85;

    /** The step in which the lines' direction is searched at a fold. */
    private static final double ROTATION_STEP_RADIANS = Math.toRadians(2.5);

    /** Limits that search to 7.5 degrees each way. */
    private static final int MAX_ROTATION_STEPS = 3;

    /** A rotation is accepted only if it strengthens the lines by this ratio, which noise alone should not. */
    private static final double MIN_STRENGTH_GAIN_RATIO = 1.08;

    /** Of the seed's strength. Blank paper can correlate with the grid by chance, but is far weaker. */
    private static final double MIN_STRENGTH_FRACTION = 0.12;

    /** Two, so that tracking can skip one unreadable patch. */
    private static final int NEIGHBOUR_RADIUS_NODES = 2;

    /** The local scale is fitted to the nodes within this radius, which averages out their errors. */
    private static final int PREDICTION_RADIUS_NODES = 3;

    /** A patch that failed is tried again once this many more neighbours predict its position. */
    private static final int NEW_NEIGHBOURS_FOR_RETRY = 2;

    /** This much of a patch's width must lie in the picture, so that tracking gets close to the edges. */
    private static final double MIN_INSIDE_PICTURE_FRACTION = 0.7;

    private record NodeIndex(int column, int row) {}

    private record Candidate(NodeIndex index, AffineMap neighbourMap, double priority) {}

    private record Patch(AffineMap map, GridProfile uProfile, GridProfile vProfile) {}

    private final ImageChannel channel;
    private final GridProfile uTemplate = new GridProfile();
    private final GridProfile vTemplate = new GridProfile();
    private final Map<NodeIndex, GridNode> nodes = new LinkedHashMap<>();
    private final Map<NodeIndex, Integer> neighboursAtLastTry = new HashMap<>();
    private final PriorityQueue<Candidate> frontier =
            new PriorityQueue<>(Comparator.comparingDouble(candidate -> -candidate.priority));
    private final float[] levels = new float[SAMPLES * SAMPLES / SAMPLE_STRIDE];
    private double minStrength;

    private GridTracker(ImageChannel channel) {
        this.channel = channel;
    }

    static List<GridNode> track(ImageChannel channel, AffineMap seed) {
        var tracker = new GridTracker(channel);
        var first = tracker.bestRotated(tracker.patch(seed, 0, 0), 0, 0);
        tracker.uTemplate.accumulate(first.uProfile, 0);
        tracker.vTemplate.accumulate(first.vProfile, 0);
        tracker.minStrength = MIN_STRENGTH_FRACTION * Math.min(first.uProfile.strength(), first.vProfile.strength());
        tracker.frontier.add(new Candidate(new NodeIndex(0, 0), first.map, 1));
        while (!tracker.frontier.isEmpty()) {
            PageTimeLimit.check();
            tracker.visit(tracker.frontier.remove());
        }
        return List.copyOf(tracker.nodes.values());
    }

    private void visit(Candidate candidate) {
        if (nodes.containsKey(candidate.index)) {
            return;
        }
        int neighbours = nodesAround(candidate.index, 1).size();
        if (neighbours
                < neighboursAtLastTry.getOrDefault(candidate.index, -NEW_NEIGHBOURS_FOR_RETRY)
                        + NEW_NEIGHBOURS_FOR_RETRY) {
            return;
        }
        neighboursAtLastTry.put(candidate.index, neighbours);
        double u = candidate.index.column * GridNode.SPACING_MM;
        double v = candidate.index.row * GridNode.SPACING_MM;
        var near = nodesAround(candidate.index, neighbours > 0 ? 1 : NEIGHBOUR_RADIUS_NODES);
        var expected = predicted(candidate, near, u, v);
        if (!isInsidePicture(expected, u, v)) {
            return;
        }
        var patch = patch(expected, u, v);
        if (!isBlank(patch) && correlation(patch) < GOOD_CORRELATION) {
            patch = acrossFold(patch, near, u, v);
        }
        if (correlation(patch) < MIN_CORRELATION
                || Math.min(patch.uProfile.strength(), patch.vProfile.strength()) < minStrength) {
            return;
        }
        var along = patch.uProfile.match(uTemplate);
        var across = patch.vProfile.match(vTemplate);
        var local = patch.map.translatedTo(u, v, patch.map.pixelAt(u + along.shiftMm(), v + across.shiftMm()));
        var node = new GridNode(candidate.index.column, candidate.index.row, local, correlation(patch));
        uTemplate.accumulate(patch.uProfile, along.shiftMm());
        vTemplate.accumulate(patch.vProfile, across.shiftMm());
        nodes.put(candidate.index, node);
        for (var index : indicesAround(candidate.index, NEIGHBOUR_RADIUS_NODES)) {
            if (!nodes.containsKey(index)) {
                frontier.add(new Candidate(
                        index,
                        local,
                        node.correlation()
                                / Math.hypot(index.column - candidate.index.column, index.row - candidate.index.row)));
            }
        }
    }

    private boolean isBlank(Patch patch) {
        return Math.max(patch.uProfile.strength(), patch.vProfile.strength()) < minStrength;
    }

    private double correlation(Patch patch) {
        return Math.min(
                patch.uProfile.match(uTemplate).correlation(),
                patch.vProfile.match(vTemplate).correlation());
    }

    private boolean isInsidePicture(AffineMap map, double u, double v) {
        double radius = MIN_INSIDE_PICTURE_FRACTION * HALF_PATCH_MM;
        return new PixelBox(u - radius, v - radius, u + radius, v + radius)
                .corners().stream()
                        .map(corner -> map.pixelAt(corner.x(), corner.y()))
                        .allMatch(pixel -> channel.contains(pixel.x(), pixel.y()));
    }

    private static List<NodeIndex> indicesAround(NodeIndex centre, int radius) {
        var keys = new ArrayList<NodeIndex>();
        for (int row = -radius; row <= radius; row++) {
            for (int column = -radius; column <= radius; column++) {
                keys.add(new NodeIndex(centre.column + column, centre.row + row));
            }
        }
        return keys;
    }

    private List<GridNode> nodesAround(NodeIndex centre, int radius) {
        return indicesAround(centre, radius).stream()
                .map(nodes::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Predicts the map at a node: the scale from the surrounding nodes, and the position from the nearest ones. */
    private AffineMap predicted(Candidate candidate, List<GridNode> near, double u, double v) {
        if (near.isEmpty()) {
            return candidate.neighbourMap;
        }
        var map = PaperMapFitter.localAffine(
                nodesAround(candidate.index, PREDICTION_RADIUS_NODES),
                candidate.neighbourMap,
                u,
                v,
                GridNode.SPACING_MM);
        return map.translatedTo(u, v, mean(near, node -> node.local().pixelAt(u, v)));
    }

    private static Pixel mean(List<GridNode> near, Function<GridNode, Pixel> estimate) {
        var mean = estimate.apply(near.get(0));
        for (int i = 1; i < near.size(); i++) {
            mean = mean.toward(estimate.apply(near.get(i)), 1.0 / (i + 1));
        }
        return mean;
    }

    /**
     * At a fold the lines change direction. The fold is assumed to lie halfway between this node and its neighbours.
     */
    private Patch acrossFold(Patch straight, List<GridNode> near, double u, double v) {
        var rotated = bestRotated(straight, u, v);
        if (near.isEmpty() || rotated.equals(straight)) {
            return rotated;
        }
        var byNewLines = mean(
                near,
                node -> rotated.map
                        .translatedTo(node.uMm(), node.vMm(), node.pixel())
                        .pixelAt(u, v));
        return patch(rotated.map.translatedTo(u, v, straight.map.pixelAt(u, v).toward(byNewLines, 0.5)), u, v);
    }

    /** Rotates the horizontal and the vertical lines separately, for as long as that increases their strength. */
    private Patch bestRotated(Patch straight, double u, double v) {
        var best = straight;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int turns = 0; turns < MAX_ROTATION_STEPS; turns++) {
                double turn = sign * ROTATION_STEP_RADIANS;
                var both = patch(best.map.skewed(turn, turn, u, v), u, v);
                boolean along = both.uProfile.strength() > MIN_STRENGTH_GAIN_RATIO * best.uProfile.strength();
                boolean across = both.vProfile.strength() > MIN_STRENGTH_GAIN_RATIO * best.vProfile.strength();
                if (!along && !across) {
                    break;
                }
                best = along && across ? both : patch(best.map.skewed(across ? turn : 0, along ? turn : 0, u, v), u, v);
            }
        }
        return best;
    }

    private Patch patch(AffineMap map, double u, double v) {
        var step = new Pixel(map.xPerU() * SAMPLE_STRIDE * SAMPLE_MM, map.yPerU() * SAMPLE_STRIDE * SAMPLE_MM);
        for (int row = 0; row < SAMPLES; row++) {
            var start = map.pixelAt(
                    u - HALF_PATCH_MM + row % SAMPLE_STRIDE * SAMPLE_MM, v - HALF_PATCH_MM + row * SAMPLE_MM);
            channel.bilinearAlong(start, step, SAMPLES / SAMPLE_STRIDE, levels, row * SAMPLES / SAMPLE_STRIDE);
        }
        double sum = 0;
        double squares = 0;
        for (float level : levels) {
            sum += level;
            squares += level * level;
        }
        double mean = sum / levels.length;
        return profiles(map, (float) (mean - Math.sqrt(Math.max(0, squares / levels.length - mean * mean))));
    }

    /**
     * Projects the patch on both axes. Darkness is capped, so that a trace has little weight and thin lines count like
     * bold ones.
     */
    private Patch profiles(AffineMap map, float darkest) {
        var along = new double[SAMPLES];
        var across = new double[SAMPLES];
        for (int row = 0; row < SAMPLES; row++) {
            int first = row * SAMPLES / SAMPLE_STRIDE;
            int firstColumn = row % SAMPLE_STRIDE;
            float sum = 0;
            for (int i = 0; i < SAMPLES / SAMPLE_STRIDE; i++) {
                float level = levels[first + i] < darkest ? darkest : levels[first + i];
                along[firstColumn + i * SAMPLE_STRIDE] += level;
                sum += level;
            }
            across[row] = sum;
        }
        return new Patch(map, new GridProfile(along), new GridProfile(across));
    }
}
