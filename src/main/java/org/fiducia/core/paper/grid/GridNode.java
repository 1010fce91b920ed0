package org.fiducia.core.paper.grid;

import org.fiducia.core.paper.image.Pixel;

/**
 * A tracked point of the grid, indexed in steps from the seed, with the local map and the correlation measured there.
 */
record GridNode(int column, int row, AffineMap local, double correlation) {
    /** A whole number of large squares, so that the lines have the same phase at every node. */
    static final double SPACING_MM = 2 * Grid.LARGE_SQUARE_MM;

    double uMm() {
        return column * SPACING_MM;
    }

    double vMm() {
        return row * SPACING_MM;
    }

    Pixel pixel() {
        return local.pixelAt(uMm(), vMm());
    }
}
