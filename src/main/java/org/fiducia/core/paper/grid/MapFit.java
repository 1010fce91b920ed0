package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.numeric.BandedSystem;
import org.fiducia.core.paper.numeric.Series;

/** Maps that fit the measured nodes. */
final class MapFit {
    /** Lines drawn on whole pixels lie this far from a perfect grid; following that would only add jitter. */
    private static final double FLAT_WITHIN_PIXELS = 0.3;

    /** Folds and a scanner's uneven feed are followed down to about this size. */
    private static final double SMOOTHING_MM = 9;

    /** Paper that is this far from flat was photographed, and is followed more closely at the price of some jitter. */
    private static final double BENT_MM = 0.4;

    private static final double FINE_SMOOTHING_MM = 5;

    /** A node this far from where its neighbours put it was misled by a trace or by text. */
    private static final double STRAY_MM = 0.4;

    /** How firmly a local fit keeps the scale and tilt that it starts from, as the weight of a node this far off. */
    private static final double STIFFNESS_MM = 7;

    private static final int MARGIN_STEPS = 5;

    private MapFit() {}

    /** The flat map that fits the nodes near a place, and stays near {@code start} where they say little. */
    static FlatMap near(List<Node> nodes, FlatMap start, double u, double v, double radiusMm) {
        var systems = List.of(new BandedSystem(3, 2), new BandedSystem(3, 2));
        double total = Double.MIN_NORMAL;
        for (var node : nodes) {
            double[] factors = {1, node.uMm() - u, node.vMm() - v};
            double distance = (Series.square(factors[1]) + Series.square(factors[2])) / Series.square(radiusMm);
            // Like a bell near by, but with a tail that still reaches a far margin.
            double weight = node.likeness() / Series.square(Series.square(Series.square(1 + distance / 16)));
            var expected = start.pixelAt(node.uMm(), node.vMm());
            systems.get(0).observe(0, factors, node.pixel().x() - expected.x(), weight);
            systems.get(1).observe(0, factors, node.pixel().y() - expected.y(), weight);
            total += weight;
        }
        for (var system : systems) {
            system.damp(0, 1e-9 * Math.min(1, total) + Double.MIN_NORMAL);
            system.damp(1, Series.square(STIFFNESS_MM) * Math.min(1, total));
            system.damp(2, Series.square(STIFFNESS_MM) * Math.min(1, total));
        }
        var x = systems.get(0).solve();
        var y = systems.get(1).solve();
        var here = start.pixelAt(u, v);
        return new FlatMap(0, 0, start.xPerU() + x[1], start.yPerU() + y[1], start.xPerV() + x[2], start.yPerV() + y[2])
                .through(u, v, new Pixel(here.x() + x[0], here.y() + y[0]));
    }

    static FlatMap flat(List<Node> nodes, FlatMap start) {
        return near(nodes, start, 0, 0, Double.POSITIVE_INFINITY);
    }

    /** The nodes that agree with their neighbours. */
    static List<Node> withoutStrays(List<Node> nodes, FlatMap flat) {
        return nodes.stream()
                .filter(node -> {
                    var others = within(nodes, node.column(), node.row(), 2);
                    others.remove(node);
                    var local = near(others, node.local(), node.uMm(), node.vMm(), SMOOTHING_MM);
                    return others.size() < 3 || miss(local, node) < STRAY_MM * flat.pixelsPerMmAlong();
                })
                .toList();
    }

    /** A flat map where one will do, and a mesh where the paper is bent, stretched or seen at an angle. */
    static PaperMap best(List<Node> nodes, FlatMap start) {
        var flat = flat(nodes, start);
        var misses = nodes.stream().mapToDouble(node -> miss(flat, node)).toArray();
        if (Series.median(misses) < FLAT_WITHIN_PIXELS && Series.quantile(misses, 0.95) < 2.5 * FLAT_WITHIN_PIXELS) {
            return flat;
        }
        double smoothingMm =
                Series.median(misses) > BENT_MM * flat.pixelsPerMmAlong() ? FINE_SMOOTHING_MM : SMOOTHING_MM;
        var columns = nodes.stream().mapToInt(Node::column).summaryStatistics();
        var rows = nodes.stream().mapToInt(Node::row).summaryStatistics();
        int left = columns.getMin() - MARGIN_STEPS;
        int top = rows.getMin() - MARGIN_STEPS;
        var mesh = new Pixel[rows.getMax() + MARGIN_STEPS - top + 1][columns.getMax() + MARGIN_STEPS - left + 1];
        for (int row = 0; row < mesh.length; row++) {
            for (int column = 0; column < mesh[row].length; column++) {
                mesh[row][column] = smoothed(nodes, flat, left + column, top + row, smoothingMm);
            }
        }
        return (u, v) -> between(mesh, u / Node.STEP_MM - left, v / Node.STEP_MM - top);
    }

    /** The wide fit gives the local scale, which is what carries the map on past the last nodes. */
    private static Pixel smoothed(List<Node> nodes, FlatMap flat, int column, int row, double smoothingMm) {
        double u = column * Node.STEP_MM;
        double v = row * Node.STEP_MM;
        var around = within(nodes, column, row, MARGIN_STEPS + 3);
        var wide = near(around.isEmpty() ? nodes : around, flat, u, v, 3 * SMOOTHING_MM);
        return near(around, wide, u, v, smoothingMm).pixelAt(u, v);
    }

    private static List<Node> within(List<Node> nodes, int column, int row, int steps) {
        var near = new ArrayList<Node>();
        for (var node : nodes) {
            if (Math.abs(node.column() - column) <= steps && Math.abs(node.row() - row) <= steps) {
                near.add(node);
            }
        }
        return near;
    }

    private static Pixel between(Pixel[][] mesh, double column, double row) {
        int left = Series.clamp((int) column, 0, mesh[0].length - 2);
        int top = Series.clamp((int) row, 0, mesh.length - 2);
        var upper = mesh[top][left].toward(mesh[top][left + 1], column - left);
        var lower = mesh[top + 1][left].toward(mesh[top + 1][left + 1], column - left);
        return upper.toward(lower, row - top);
    }

    private static double miss(PaperMap map, Node node) {
        return map.pixelAt(node.uMm(), node.vMm()).distanceTo(node.pixel());
    }
}
