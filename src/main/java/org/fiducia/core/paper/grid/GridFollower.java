package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;

/** Walks outward from a seed, clearest ground first, and measures at each step where the lines really are. */
final class GridFollower {
    private static final int SAMPLES = Ruling.SQUARES * Ruling.SAMPLES_PER_SQUARE;
    private static final double SAMPLE_MM = Grid.LARGE_SQUARE_MM / Ruling.SAMPLES_PER_SQUARE;
    private static final double HALF_PATCH_MM = SAMPLES * SAMPLE_MM / 2;
    private static final double LEAST_LIKENESS = 0.6;
    private static final double CLEAR_LIKENESS = 0.85;
    private static final double FOLD_RADIANS = Math.toRadians(2.5);

    /** Blank paper can be like the grid by chance, but never nearly as strong. */
    private static final double LEAST_SHARE_OF_STRENGTH = 0.12;

    /** The walk can step over one patch that is spoiled. */
    private static final int STRIDE = 2;

    private static final int PREDICTED_FROM_STEPS = 3;

    private record Key(int column, int row) {}

    private record Step(Key key, FlatMap from, double promise) {}

    private record Patch(Ruling along, Ruling across) {}

    private final Plane plane;
    private final Patch pattern = new Patch(new Ruling(), new Ruling());
    private final Map<Key, Node> nodes = new LinkedHashMap<>();
    private final Map<Key, Integer> neighboursAtLastTry = new HashMap<>();
    private final PriorityQueue<Step> frontier = new PriorityQueue<>(Comparator.comparingDouble(step -> -step.promise));
    private final float[] levels = new float[SAMPLES * SAMPLES];
    private double leastStrength;

    private GridFollower(Plane plane) {
        this.plane = plane;
    }

    static List<Node> follow(Plane plane, FlatMap seed) {
        var follower = new GridFollower(plane);
        var first = follower.turnedEachWay(follower.patch(seed, 0, 0), seed, 0, 0);
        follower.pattern.along.learn(first.along, 0);
        follower.pattern.across.learn(first.across, 0);
        follower.leastStrength = LEAST_SHARE_OF_STRENGTH * Math.min(first.along.strength(), first.across.strength());
        follower.frontier.add(new Step(new Key(0, 0), seed, 1));
        while (!follower.frontier.isEmpty()) {
            follower.take(follower.frontier.remove());
        }
        return List.copyOf(follower.nodes.values());
    }

    private void take(Step step) {
        // A patch that failed is tried again once it is much better known where to look.
        int neighbours =
                (int) around(step.key, 1).stream().filter(nodes::containsKey).count();
        if (nodes.containsKey(step.key) || neighbours < neighboursAtLastTry.getOrDefault(step.key, -2) + 2) {
            return;
        }
        neighboursAtLastTry.put(step.key, neighbours);
        double u = step.key.column * Node.STEP_MM;
        double v = step.key.row * Node.STEP_MM;
        var map = predicted(step, u, v);
        if (!inPicture(map, u, v)) {
            return;
        }
        var patch = sharpest(map, u, v);
        var along = patch.along.match(pattern.along);
        var across = patch.across.match(pattern.across);
        double likeness = Math.min(along.likeness(), across.likeness());
        if (likeness < LEAST_LIKENESS || Math.min(patch.along.strength(), patch.across.strength()) < leastStrength) {
            return;
        }
        pattern.along.learn(patch.along, along.shiftMm());
        pattern.across.learn(patch.across, across.shiftMm());
        var pixel = map.pixelAt(u + along.shiftMm(), v + across.shiftMm());
        nodes.put(step.key, new Node(step.key.column, step.key.row, pixel, likeness));
        for (var key : around(step.key, STRIDE)) {
            if (!nodes.containsKey(key)) {
                double distance = Math.hypot(key.column - step.key.column, key.row - step.key.row);
                frontier.add(new Step(key, map.through(u, v, pixel), likeness / distance));
            }
        }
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

    private FlatMap predicted(Step step, double u, double v) {
        var near = new ArrayList<Node>();
        for (var key : around(step.key, PREDICTED_FROM_STEPS)) {
            var node = nodes.get(key);
            if (node != null) {
                near.add(node);
            }
        }
        return MapFit.near(near, step.from, u, v, 1.5 * Node.STEP_MM);
    }

    private Patch sharpest(FlatMap map, double u, double v) {
        var patch = patch(map, u, v);
        boolean clear = Math.min(
                        patch.along.match(pattern.along).likeness(),
                        patch.across.match(pattern.across).likeness())
                > CLEAR_LIKENESS;
        boolean blank = Math.max(patch.along.strength(), patch.across.strength()) < leastStrength;
        return clear || blank ? patch : turnedEachWay(patch, map, u, v);
    }

    /** At a fold the lines change their direction, and show only in a patch that is turned with them. */
    private Patch turnedEachWay(Patch straight, FlatMap map, double u, double v) {
        var best = straight;
        for (double turn : new double[] {-FOLD_RADIANS, FOLD_RADIANS}) {
            var turned = new FlatMap(
                    0,
                    0,
                    map.xPerU() + turn * map.xPerV(),
                    map.yPerU() + turn * map.yPerV(),
                    map.xPerV() - turn * map.xPerU(),
                    map.yPerV() - turn * map.yPerU());
            var other = patch(turned.through(u, v, map.pixelAt(u, v)), u, v);
            best = new Patch(
                    other.along.strength() > best.along.strength() ? other.along : best.along,
                    other.across.strength() > best.across.strength() ? other.across : best.across);
        }
        return best;
    }

    private Patch patch(FlatMap map, double u, double v) {
        double sum = 0;
        double squares = 0;
        float stepX = (float) (map.xPerU() * SAMPLE_MM);
        float stepY = (float) (map.yPerU() * SAMPLE_MM);
        for (int row = 0; row < SAMPLES; row++) {
            var start = map.pixelAt(u - HALF_PATCH_MM, v - HALF_PATCH_MM + row * SAMPLE_MM);
            for (int column = 0; column < SAMPLES; column++) {
                float level = plane.linear((float) start.x() + column * stepX, (float) start.y() + column * stepY);
                levels[row * SAMPLES + column] = level;
                sum += level;
                squares += level * level;
            }
        }
        double mean = sum / levels.length;
        return profiles((float) (mean - Math.sqrt(Math.max(0, squares / levels.length - mean * mean))));
    }

    /** With darkness capped, a trace weighs little, and thin lines count as much as bold ones. */
    private Patch profiles(float darkest) {
        var along = new double[SAMPLES];
        var across = new double[SAMPLES];
        for (int row = 0; row < SAMPLES; row++) {
            for (int column = 0; column < SAMPLES; column++) {
                float level = Math.max(darkest, levels[row * SAMPLES + column]);
                along[column] += level;
                across[row] += level;
            }
        }
        return new Patch(new Ruling(along), new Ruling(across));
    }
}
