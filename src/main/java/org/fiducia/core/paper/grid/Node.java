package org.fiducia.core.paper.grid;

import org.fiducia.core.paper.image.Pixel;

/** A place on the paper, counted in steps from the seed, and how the grid showed the paper to lie there. */
record Node(int column, int row, FlatMap local, double likeness) {
    static final double STEP_MM = 2 * Grid.LARGE_SQUARE_MM;

    double uMm() {
        return column * STEP_MM;
    }

    double vMm() {
        return row * STEP_MM;
    }

    Pixel pixel() {
        return local.pixelAt(uMm(), vMm());
    }
}
