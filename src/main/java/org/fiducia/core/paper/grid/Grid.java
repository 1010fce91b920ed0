package org.fiducia.core.paper.grid;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fiducia.core.paper.image.Pixel;

/**
 * The result of the grid search: how the paper lies in the picture, and how certain that is.
 *
 * @param reliability from 0 to 1: how regular the grid was where it was tracked; 0 if there is no grid
 * @param squares how 1 mm squares were distinguished from 5 mm squares
 * @param tracked the points of the picture at which the grid was found
 */
public record Grid(PaperMap map, ScaleSource source, SquareEvidence squares, double reliability, List<Pixel> tracked) {
    public static final double MM_PER_INCH = 25.4;
    public static final double LARGE_SQUARE_MM = 5;

    /** A large square is five small squares wide. */
    public static final int SMALL_SQUARES_PER_LARGE = 5;

    /** Ten seconds at 25 mm/s, or five at 50 mm/s: the width of the traces on nearly every machine's page. */
    public static final double STANDARD_TRACE_WIDTH_MM = 250;

    /** Where the scale comes from. */
    public enum ScaleSource {
        GRID,
        GIVEN,
        /** There is no grid. The scale is a first guess, to be corrected from the pulse or the traces' length. */
        GUESSED
    }

    /** The evidence for whether the grid's period is 1 mm or 5 mm. */
    public enum SquareEvidence {
        BOTH_SEEN,
        BY_PAGE_SIZE,
        GIVEN
    }

    /** A scale that does not come from a grid. */
    public static Grid untracked(PaperMap map, ScaleSource source) {
        return new Grid(map, source, SquareEvidence.GIVEN, 0, List.of());
    }

    public Grid withMap(PaperMap other) {
        return new Grid(other, source, squares, reliability, tracked);
    }

    /** Returns the grid in another picture, given where each pixel of this one lies there. */
    Grid in(UnaryOperator<Pixel> otherPicture) {
        return new Grid(
                (u, v) -> otherPicture.apply(map.pixelAt(u, v)),
                source,
                squares,
                reliability,
                tracked.stream().map(otherPicture).toList());
    }

    /** Returns the grid with its pixels per millimetre multiplied by a factor along each of the paper's axes. */
    public Grid scaled(double alongU, double alongV) {
        return withMap(
                map instanceof AffineMap affine
                        ? new AffineMap(
                                affine.x(),
                                affine.y(),
                                affine.xPerU() * alongU,
                                affine.yPerU() * alongU,
                                affine.xPerV() * alongV,
                                affine.yPerV() * alongV)
                        : (u, v) -> map.pixelAt(alongU * u, alongV * v));
    }
}
