package org.fiducia.core.paper.grid;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;

/** The grid as one tile of the picture shows it, from where it is followed. */
record Seed(FlatMap map, Grid.Squares squares, double clarity) {
    /** Teeth must stand this much above the gaps; noise and text stay below. */
    private static final double LEAST_CLARITY = 0.35;

    /** A peak this many times as high as its surroundings is there. */
    private static final double PROMINENT = 1.35;

    /** Fine lines between the bold ones lift the fifth tooth this far above the fourth and the sixth. */
    private static final double ABOVE_ITS_FELLOWS = 1.1;

    /** Between a sheet measured in large squares, 56 long, and one in small squares, 280 long. */
    private static final double MOST_LARGE_SQUARES_ALONG_PAGE = 125;

    /** Large squares of more pixels than this would be finer than any scan that is read. */
    private static final double LARGEST_PERIOD_PIXELS = 135;

    private static final double SMALLEST_PERIOD_PIXELS = 2.8;

    /** Squares that would make the pen wider than this are small ones. */
    private static final double WIDEST_PEN_MM = 1;

    /** How far the two families of lines may be from square, as a photograph's perspective leaves them. */
    private static final double MOST_SHEAR_RADIANS = Math.toRadians(9);

    /** How unlike a photograph or a copier may make the two scales. */
    private static final double MOST_STRETCH = 1.25;

    private static final double USUAL_STRETCH = 1.02;
    /** So that the stronger comb still leads where neither has its like, as in a stretched picture. */
    private static final double SHARE_WITHOUT_ITS_LIKE = 0.01;
    /** No sheet is half a metre wide, even with the table around it. */
    private static final double MOST_LARGE_SQUARES_ACROSS_PAGE = 100;
    /** A fax in its standard mode has 204 by 98 dots an inch. */
    private static final double FAX_STRETCH = 204.0 / 98;

    /**
     * What is known beforehand.
     *
     * @param pixelsPerMm NaN if unknown
     */
    record Expectation(double tiltRadians, double leewayRadians, double pixelsPerMm, double tolerance) {}

    static Optional<Seed> in(Plane plane, PixelBox tile, Expectation expected, double penPixels) {
        var spectrum =
                new TileSpectrum(plane, (int) tile.left(), (int) tile.top(), (int) tile.width(), (int) tile.height());
        var along = bestComb(spectrum, expected.tiltRadians, expected);
        var across = bestComb(spectrum, expected.tiltRadians + Math.PI / 2, expected);
        boolean alongLeads = squareness(spectrum, along, across) >= squareness(spectrum, across, along);
        var leader = alongLeads ? along : across;
        var squares = Grid.Squares.GIVEN;
        double large = leader.periodPixels();
        if (!Double.isNaN(expected.pixelsPerMm)) {
            large *= large < 2.2 * expected.pixelsPerMm ? 5 : 1;
        } else {
            boolean fifthBolder = large * 5 <= LARGEST_PERIOD_PIXELS && everyFifthIsBolder(spectrum, leader);
            // Sharp dots a millimetre apart have a fifth harmonic too.
            boolean subdivided = Math.min(plane.width(), plane.height()) / large < MOST_LARGE_SQUARES_ACROSS_PAGE
                    && spectrum.prominence(leader, 5, 1) > ABOVE_ITS_FELLOWS
                    && spectrum.prominence(leader, 5, 0.5) > PROMINENT;
            boolean smallByPageSize = Math.max(plane.width(), plane.height()) / large > MOST_LARGE_SQUARES_ALONG_PAGE;
            squares = fifthBolder || subdivided ? Grid.Squares.BOTH_SEEN : Grid.Squares.BY_PAGE_SIZE;
            boolean smallByPen =
                    large * 5 <= LARGEST_PERIOD_PIXELS && penPixels > WIDEST_PEN_MM * large / Grid.LARGE_SQUARE_MM;
            squares = smallByPen && !fifthBolder ? Grid.Squares.BY_PAGE_SIZE : squares;
            large *= smallByPen || (fifthBolder == subdivided ? smallByPageSize : fifthBolder) ? 5 : 1;
        }
        var partner = partner(spectrum, leader.angleRadians() + (alongLeads ? 1 : -1) * Math.PI / 2, large);
        double clarity = Math.min(leader.clarity(), partner.clarity());
        if (clarity < LEAST_CLARITY) {
            return Optional.empty();
        }
        var first = new TileSpectrum.Comb(leader.angleRadians(), large, leader.score(), leader.clarity());
        var map = alongLeads ? map(tile.centre(), first, partner) : map(tile.centre(), partner, first);
        return Optional.of(new Seed(map, squares, clarity));
    }

    /** A regular heartbeat makes a comb too, which can outshine a faint grid; but it has no like across it. */
    private static double squareness(TileSpectrum spectrum, TileSpectrum.Comb comb, TileSpectrum.Comb other) {
        double period = comb.periodPixels();
        double across = DoubleStream.of(period / 5, period, period * 5)
                .filter(each -> each >= SMALLEST_PERIOD_PIXELS && each <= LARGEST_PERIOD_PIXELS)
                .map(each -> spectrum.bestComb(other.angleRadians(), 0, each / USUAL_STRETCH, each * USUAL_STRETCH)
                        .score())
                .max()
                .orElse(0);
        return comb.score() * (across + SHARE_WITHOUT_ITS_LIKE * comb.score());
    }

    private static TileSpectrum.Comb bestComb(TileSpectrum spectrum, double angle, Expectation expected) {
        if (Double.isNaN(expected.pixelsPerMm)) {
            return spectrum.bestComb(angle, expected.leewayRadians, SMALLEST_PERIOD_PIXELS, LARGEST_PERIOD_PIXELS);
        }
        return eitherSquare(spectrum, angle, expected.leewayRadians, 5 * expected.pixelsPerMm, 1 + expected.tolerance);
    }

    /** The comb of the small or of the large squares, whichever is stronger, given with the large period. */
    private static TileSpectrum.Comb eitherSquare(
            TileSpectrum spectrum, double angle, double leeway, double largePeriod, double stretch) {
        var large = spectrum.bestComb(angle, leeway, largePeriod / stretch, largePeriod * stretch);
        var small = spectrum.bestComb(angle, leeway, largePeriod / 5 / stretch, largePeriod / 5 * stretch);
        return large.score() >= small.score()
                ? large
                : new TileSpectrum.Comb(small.angleRadians(), 5 * small.periodPixels(), small.score(), small.clarity());
    }

    private static TileSpectrum.Comb partner(TileSpectrum spectrum, double angle, double largePeriod) {
        var best = eitherSquare(spectrum, angle, MOST_SHEAR_RADIANS, largePeriod, MOST_STRETCH);
        for (double stretch : new double[] {FAX_STRETCH, 1 / FAX_STRETCH}) {
            var fax = eitherSquare(spectrum, angle, MOST_SHEAR_RADIANS, largePeriod * stretch, 1.01);
            best = fax.score() > 1.5 * best.score() ? fax : best;
        }
        return best;
    }

    private static boolean everyFifthIsBolder(TileSpectrum spectrum, TileSpectrum.Comb comb) {
        return Series.median(Series.of(4, i -> spectrum.prominence(comb, (i + 1) / 5.0, 0.1))) > PROMINENT;
    }

    /** The combs say how u and v change with x and y; the map says the reverse. */
    private static FlatMap map(Pixel origin, TileSpectrum.Comb along, TileSpectrum.Comb across) {
        double uPerX = Grid.LARGE_SQUARE_MM * Math.cos(along.angleRadians()) / along.periodPixels();
        double uPerY = Grid.LARGE_SQUARE_MM * Math.sin(along.angleRadians()) / along.periodPixels();
        double vPerX = Grid.LARGE_SQUARE_MM * Math.cos(across.angleRadians()) / across.periodPixels();
        double vPerY = Grid.LARGE_SQUARE_MM * Math.sin(across.angleRadians()) / across.periodPixels();
        double area = uPerX * vPerY - uPerY * vPerX;
        return new FlatMap(origin.x(), origin.y(), vPerY / area, -vPerX / area, -uPerY / area, uPerX / area);
    }
}
