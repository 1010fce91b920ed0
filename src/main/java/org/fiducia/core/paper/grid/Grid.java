package org.fiducia.core.paper.grid;

/**
 * What is known of a page's geometry.
 *
 * @param reliability from 0 to 1: how regular the grid was where it was followed; 0 where there is none
 * @param squares how the small squares were told from the large
 */
public record Grid(PaperMap map, Source source, Squares squares, double reliability) {
    public static final double MM_PER_INCH = 25.4;
    public static final double LARGE_SQUARE_MM = 5;

    /** Where the scale comes from. */
    public enum Source {
        GRID,
        GIVEN,
        /** There is no grid: the scale is a first guess, which the pulse or the traces' length must put right. */
        GUESSED
    }

    /** What settled 1 mm against 5 mm. */
    public enum Squares {
        BOTH_SEEN,
        BY_PAGE_SIZE,
        GIVEN
    }

    public Grid withMap(PaperMap other) {
        return new Grid(other, source, squares, reliability);
    }
}
