package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.numeric.BandedLeastSquares;
import org.fiducia.core.paper.image.PageTimeLimit;
import org.fiducia.core.paper.image.Pixel;

/** Fits a paper map to the tracked grid nodes. */
final class PaperMapFitter {
    /**
     * Lines drawn on whole pixels have about this median residual from a perfect grid; a mesh would only add jitter.
     */
    private static final double AFFINE_RESIDUAL_PIXELS = 0.3;

    /** The mesh follows folds and a scanner's uneven feed down to about this size. */
    private static final double SMOOTHING_MM = 9;

    /** A larger median residual from the affine map indicates a photograph of bent paper. */
    private static final double BENT_RESIDUAL_MM = 0.4;

    /** For bent paper: follows it more closely, at the cost of some jitter. */
    private static final double FINE_SMOOTHING_MM = 5;

    /** A node this far from where its neighbours predict it was disturbed by a trace or by text. */
    private static final double OUTLIER_RESIDUAL_MM = 0.4;

    /** Regularises a local fit: its initial scale and tilt have the weight of a node at this distance. */
    private static final double STIFFNESS_MM = 7;

    /** The mesh extends this far beyond the outermost nodes, since traces can lie outside the tracked area. */
    private static final int MESH_MARGIN_NODES = 5;

    /** A node is compared with the neighbours within this radius. */
    private static final int OUTLIER_RADIUS_NODES = 2;

    /** Fewer neighbours do not determine an affine map, so they cannot reject a node. */
    private static final int MIN_NEIGHBOURS = 3;

    /** Stands for the largest residual, while ignoring a few bad nodes. */
    private static final double WORST_RESIDUAL_QUANTILE = 0.95;

    /** The worst residual may be this multiple of {@link #AFFINE_RESIDUAL_PIXELS}; more indicates a local fold. */
    private static final double WORST_RESIDUAL_RATIO = 2.5;

    /** Lets a mesh point at the edge of the margin still reach a few rows of nodes. */
    private static final int FIT_BEYOND_MARGIN_NODES = 3;

    /** The fit that gives the local scale is this many times wider than the fit of the position. */
    private static final int WIDE_SMOOTHING_RATIO = 3;

    /** With the eighth power, it makes the weight close to a Gaussian whose SD is the radius. */
    private static final int WEIGHT_TAIL_RATIO = 16;

    /** Almost none; it only keeps the system solvable when there are no nodes. */
    private static final double POSITION_DAMPING_WEIGHT = 1e-9;

    private PaperMapFitter() {}

    /**
     * Fits an affine map to the nodes near a paper position. Where they give little information it stays close to
     * {@code start}.
     */
    static AffineMap localAffine(List<GridNode> nodes, AffineMap start, double u, double v, double radiusMm) {
        var systems = List.of(new BandedLeastSquares(3, 2), new BandedLeastSquares(3, 2));
        double total = Double.MIN_NORMAL;
        for (var node : nodes) {
            double[] coefficients = {1, node.uMm() - u, node.vMm() - v};
            double distance = (ArrayMath.square(coefficients[1]) + ArrayMath.square(coefficients[2]))
                    / ArrayMath.square(radiusMm);
            // Close to a Gaussian nearby, but with a heavy tail that still reaches a distant margin.
            double weight = node.correlation()
                    / ArrayMath.square(ArrayMath.square(ArrayMath.square(1 + distance / WEIGHT_TAIL_RATIO)));
            var expected = start.pixelAt(node.uMm(), node.vMm());
            systems.get(0).addEquation(0, coefficients, node.pixel().x() - expected.x(), weight);
            systems.get(1).addEquation(0, coefficients, node.pixel().y() - expected.y(), weight);
            total += weight;
        }
        for (var system : systems) {
            system.addDamping(0, POSITION_DAMPING_WEIGHT * Math.min(1, total) + Double.MIN_NORMAL);
            system.addDamping(1, ArrayMath.square(STIFFNESS_MM) * Math.min(1, total));
            system.addDamping(2, ArrayMath.square(STIFFNESS_MM) * Math.min(1, total));
        }
        var x = systems.get(0).solve();
        var y = systems.get(1).solve();
        var here = start.pixelAt(u, v);
        return new AffineMap(
                        0, 0, start.xPerU() + x[1], start.yPerU() + y[1], start.xPerV() + x[2], start.yPerV() + y[2])
                .translatedTo(u, v, new Pixel(here.x() + x[0], here.y() + y[0]));
    }

    static AffineMap globalAffine(List<GridNode> nodes, AffineMap start) {
        return localAffine(nodes, start, 0, 0, Double.POSITIVE_INFINITY);
    }

    /** Returns the nodes that agree with their neighbours. */
    static List<GridNode> withoutOutliers(List<GridNode> nodes, AffineMap affine) {
        return nodes.stream()
                .filter(node -> {
                    var others = within(nodes, node.column(), node.row(), OUTLIER_RADIUS_NODES);
                    others.remove(node);
                    var local = localAffine(others, node.local(), node.uMm(), node.vMm(), SMOOTHING_MM);
                    return others.size() < MIN_NEIGHBOURS
                            || residualPixels(local, node) < OUTLIER_RESIDUAL_MM * affine.pixelsPerMmU();
                })
                .toList();
    }

    /** Returns an affine map if one fits, or a mesh if the paper is bent, stretched or seen at an angle. */
    static PaperMap affineOrMesh(List<GridNode> nodes, AffineMap start) {
        var affine = globalAffine(nodes, start);
        var residuals =
                nodes.stream().mapToDouble(node -> residualPixels(affine, node)).toArray();
        if (ArrayMath.median(residuals) < AFFINE_RESIDUAL_PIXELS
                && ArrayMath.quantile(residuals, WORST_RESIDUAL_QUANTILE)
                        < WORST_RESIDUAL_RATIO * AFFINE_RESIDUAL_PIXELS) {
            return affine;
        }
        double smoothingMm = ArrayMath.median(residuals) > BENT_RESIDUAL_MM * affine.pixelsPerMmU()
                ? FINE_SMOOTHING_MM
                : SMOOTHING_MM;
        var columns = nodes.stream().mapToInt(GridNode::column).summaryStatistics();
        var rows = nodes.stream().mapToInt(GridNode::row).summaryStatistics();
        int left = columns.getMin() - MESH_MARGIN_NODES;
        int top = rows.getMin() - MESH_MARGIN_NODES;
        var mesh =
                new Pixel[rows.getMax() + MESH_MARGIN_NODES - top + 1][columns.getMax() + MESH_MARGIN_NODES - left + 1];
        for (int row = 0; row < mesh.length; row++) {
            PageTimeLimit.check();
            for (int column = 0; column < mesh[row].length; column++) {
                mesh[row][column] = meshPoint(nodes, affine, left + column, top + row, smoothingMm);
            }
        }
        return (u, v) -> interpolate(mesh, u / GridNode.SPACING_MM - left, v / GridNode.SPACING_MM - top);
    }

    /** The wide fit gives the local scale, which extrapolates the map beyond the last nodes. */
    private static Pixel meshPoint(List<GridNode> nodes, AffineMap affine, int column, int row, double smoothingMm) {
        double u = column * GridNode.SPACING_MM;
        double v = row * GridNode.SPACING_MM;
        var around = within(nodes, column, row, MESH_MARGIN_NODES + FIT_BEYOND_MARGIN_NODES);
        var wide = localAffine(around.isEmpty() ? nodes : around, affine, u, v, WIDE_SMOOTHING_RATIO * SMOOTHING_MM);
        return localAffine(around, wide, u, v, smoothingMm).pixelAt(u, v);
    }

    private static List<GridNode> within(List<GridNode> nodes, int column, int row, int steps) {
        var near = new ArrayList<GridNode>();
        for (var node : nodes) {
            if (Math.abs(node.column() - column) <= steps && Math.abs(node.row() - row) <= steps) {
                near.add(node);
            }
        }
        return near;
    }

    private static Pixel interpolate(Pixel[][] mesh, double column, double row) {
        int left = ArrayMath.clamp((int) column, 0, mesh[0].length - 2);
        int top = ArrayMath.clamp((int) row, 0, mesh.length - 2);
        var upper = mesh[top][left].toward(mesh[top][left + 1], column - left);
        var lower = mesh[top + 1][left].toward(mesh[top + 1][left + 1], column - left);
        return upper.toward(lower, row - top);
    }

    private static double residualPixels(PaperMap map, GridNode node) {
        return map.pixelAt(node.uMm(), node.vMm()).distanceTo(node.pixel());
    }
}
