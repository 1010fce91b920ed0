package org.fiducia.core.paper.grid;

import org.fiducia.core.paper.image.Pixel;

/** A place on the paper, counted in steps from the seed, and the pixel where the grid showed it to be. */
record Node(int column, int row, Pixel pixel, double likeness) {
    static final double STEP_MM = 2 * Grid.LARGE_SQUARE_MM;

    double uMm() {
        return column * STEP_MM;
    }

    double vMm() {
        return row * STEP_MM;
    }
}
