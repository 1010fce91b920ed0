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
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;

/** Walks outward from a seed, clearest ground first, and measures at each step where the lines really are. */
final class GridFollower {
    private static final int SAMPLES = Ruling.SQUARES * Ruling.SAMPLES_PER_SQUARE;
    private static final double SAMPLE_MM = Grid.LARGE_SQUARE_MM / Ruling.SAMPLES_PER_SQUARE;
    private static final double HALF_PATCH_MM = SAMPLES * SAMPLE_MM / 2;

    /** Every third diagonal is sampled, which is in step with no grid. */
    private static final int THINNING = 3;

    private static final double LEAST_LIKENESS = 0.6;
    private static final double CLEAR_LIKENESS = 0.85;
    private static final double TURN_RADIANS = Math.toRadians(2.5);
    private static final int MOST_TURNS = 3;
    private static final double SHARPER = 1.08;

    /** Blank paper can be like the grid by chance, but never nearly as strong. */
    private static final double LEAST_SHARE_OF_STRENGTH = 0.12;

    /** The walk can step over one patch that is spoiled. */
    private static final int STRIDE = 2;

    private static final int PREDICTED_FROM_STEPS = 3;

    private record Key(int column, int row) {}

    private record Step(Key key, FlatMap from, double promise) {}

    private record Patch(FlatMap map, Ruling along, Ruling across) {}

    private final Plane plane;
    private final Ruling usualAlong = new Ruling();
    private final Ruling usualAcross = new Ruling();
    private final Map<Key, Node> nodes = new LinkedHashMap<>();
    private final Map<Key, Integer> neighboursAtLastTry = new HashMap<>();
    private final PriorityQueue<Step> frontier = new PriorityQueue<>(Comparator.comparingDouble(step -> -step.promise));
    private final float[] levels = new float[SAMPLES * SAMPLES / THINNING];
    private double leastStrength;

    private GridFollower(Plane plane) {
        this.plane = plane;
    }

    static List<Node> follow(Plane plane, FlatMap seed) {
        var follower = new GridFollower(plane);
        var first = follower.sharpest(follower.patch(seed, 0, 0), 0, 0);
        follower.usualAlong.learn(first.along, 0);
        follower.usualAcross.learn(first.across, 0);
        follower.leastStrength = LEAST_SHARE_OF_STRENGTH * Math.min(first.along.strength(), first.across.strength());
        follower.frontier.add(new Step(new Key(0, 0), first.map, 1));
        while (!follower.frontier.isEmpty()) {
            follower.take(follower.frontier.remove());
        }
        return List.copyOf(follower.nodes.values());
    }

    private void take(Step step) {
        if (nodes.containsKey(step.key)) {
            return;
        }
        // A patch that failed is tried again once it is much better known where to look.
        int neighbours = nodesAround(step.key, 1).size();
        if (neighbours < neighboursAtLastTry.getOrDefault(step.key, -2) + 2) {
            return;
        }
        neighboursAtLastTry.put(step.key, neighbours);
        double u = step.key.column * Node.STEP_MM;
        double v = step.key.row * Node.STEP_MM;
        var near = nodesAround(step.key, neighbours > 0 ? 1 : STRIDE);
        var expected = predicted(step, near, u, v);
        if (!inPicture(expected, u, v)) {
            return;
        }
        var patch = patch(expected, u, v);
        if (!isBlank(patch) && likeness(patch) < CLEAR_LIKENESS) {
            patch = acrossFold(patch, near, u, v);
        }
        if (likeness(patch) < LEAST_LIKENESS
                || Math.min(patch.along.strength(), patch.across.strength()) < leastStrength) {
            return;
        }
        var along = patch.along.match(usualAlong);
        var across = patch.across.match(usualAcross);
        var local = patch.map.through(u, v, patch.map.pixelAt(u + along.shiftMm(), v + across.shiftMm()));
        var node = new Node(step.key.column, step.key.row, local, likeness(patch));
        usualAlong.learn(patch.along, along.shiftMm());
        usualAcross.learn(patch.across, across.shiftMm());
        nodes.put(step.key, node);
        for (var key : around(step.key, STRIDE)) {
            if (!nodes.containsKey(key)) {
                frontier.add(new Step(
                        key,
                        local,
                        node.likeness() / Math.hypot(key.column - step.key.column, key.row - step.key.row)));
            }
        }
    }

    private boolean isBlank(Patch patch) {
        return Math.max(patch.along.strength(), patch.across.strength()) < leastStrength;
    }

    private double likeness(Patch patch) {
        return Math.min(
                patch.along.match(usualAlong).likeness(),
                patch.across.match(usualAcross).likeness());
    }

    private boolean inPicture(FlatMap map, double u, double v) {
        double reach = 0.7 * HALF_PATCH_MM;
        return new PixelBox(u - reach, v - reach, u + reach, v + reach)
                .corners().stream()
                        .map(corner -> map.pixelAt(corner.x(), corner.y()))
                        .allMatch(pixel -> plane.holds(pixel.x(), pixel.y()));
    }

    private static List<Key> around(Key centre, int reach) {
        var keys = new ArrayList<Key>();
        for (int row = -reach; row <= reach; row++) {
            for (int column = -reach; column <= reach; column++) {
                keys.add(new Key(centre.column + column, centre.row + row));
            }
        }
        return keys;
    }

    private List<Node> nodesAround(Key centre, int reach) {
        return around(centre, reach).stream()
                .map(nodes::get)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The scale comes from the nodes round about, and the position from the nearest, each going on as it lies. */
    private FlatMap predicted(Step step, List<Node> near, double u, double v) {
        if (near.isEmpty()) {
            return step.from;
        }
        var map = MapFit.near(nodesAround(step.key, PREDICTED_FROM_STEPS), step.from, u, v, Node.STEP_MM);
        return map.through(u, v, mean(near, node -> node.local().pixelAt(u, v)));
    }

    private static Pixel mean(List<Node> near, Function<Node, Pixel> estimate) {
        var mean = estimate.apply(near.get(0));
        for (int i = 1; i < near.size(); i++) {
            mean = mean.toward(estimate.apply(near.get(i)), 1.0 / (i + 1));
        }
        return mean;
    }

    /** At a fold the lines change their direction, halfway from the neighbours for all that is known. */
    private Patch acrossFold(Patch straight, List<Node> near, double u, double v) {
        var sharpest = sharpest(straight, u, v);
        if (near.isEmpty() || sharpest.equals(straight)) {
            return sharpest;
        }
        var byNewLines = mean(
                near,
                node -> sharpest.map
                        .through(node.uMm(), node.vMm(), node.pixel())
                        .pixelAt(u, v));
        return patch(sharpest.map.through(u, v, straight.map.pixelAt(u, v).toward(byNewLines, 0.5)), u, v);
    }

    /** Turns each family of lines for as long as that makes it show more strongly. */
    private Patch sharpest(Patch straight, double u, double v) {
        var best = straight;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int turns = 0; turns < MOST_TURNS; turns++) {
                double turn = sign * TURN_RADIANS;
                var both = patch(best.map.slanted(turn, turn, u, v), u, v);
                boolean along = both.along.strength() > SHARPER * best.along.strength();
                boolean across = both.across.strength() > SHARPER * best.across.strength();
                if (!along && !across) {
                    break;
                }
                best = along && across
                        ? both
                        : patch(best.map.slanted(across ? turn : 0, along ? turn : 0, u, v), u, v);
            }
        }
        return best;
    }

    private Patch patch(FlatMap map, double u, double v) {
        var step = new Pixel(map.xPerU() * THINNING * SAMPLE_MM, map.yPerU() * THINNING * SAMPLE_MM);
        for (int row = 0; row < SAMPLES; row++) {
            var start =
                    map.pixelAt(u - HALF_PATCH_MM + row % THINNING * SAMPLE_MM, v - HALF_PATCH_MM + row * SAMPLE_MM);
            plane.linearAlong(start, step, SAMPLES / THINNING, levels, row * SAMPLES / THINNING);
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

    /** With darkness capped, a trace weighs little, and thin lines count as much as bold ones. */
    private Patch profiles(FlatMap map, float darkest) {
        var along = new double[SAMPLES];
        var across = new double[SAMPLES];
        for (int row = 0; row < SAMPLES; row++) {
            int first = row * SAMPLES / THINNING;
            int firstColumn = row % THINNING;
            float sum = 0;
            for (int i = 0; i < SAMPLES / THINNING; i++) {
                float level = levels[first + i] < darkest ? darkest : levels[first + i];
                along[firstColumn + i * THINNING] += level;
                sum += level;
            }
            across[row] = sum;
        }
        return new Patch(map, new Ruling(along), new Ruling(across));
    }
}
