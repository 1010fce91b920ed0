package org.fiducia.core.paper.grid;

import static org.fiducia.core.paper.grid.Grid.SMALL_SQUARES_PER_LARGE;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/** The grid as measured in one tile of the picture. Tracking starts from it. */
record GridSeed(AffineMap map, Grid.SquareEvidence squares, double clarity) {
    /** The comb's peaks must exceed its gaps by this fraction of the gaps; noise and text stay below. */
    private static final double MIN_CLARITY_RATIO = 0.35;

    /** A spectral peak counts as present if it is this many times as high as its surroundings. */
    private static final double MIN_PROMINENCE_RATIO = 1.35;

    /** Thin lines between the bold ones raise the fifth harmonic this far above the fourth and the sixth. */
    private static final double MIN_FIFTH_HARMONIC_RATIO = 1.1;

    /** A page is about 56 large squares or 280 small squares long; this lies between the two. */
    private static final double MAX_LARGE_SQUARES_ALONG_PAGE = 125;

    /** A large square at just under 700 dpi, which is finer than any supported scan. */
    private static final double MAX_PERIOD_PIXELS = 135;

    /** A shorter period is too close to the Nyquist limit of two pixels. */
    private static final double MIN_PERIOD_PIXELS = 2.8;

    /** If taking the period as 5 mm would make the pen wider than this, the period is 1 mm. */
    private static final double MAX_PEN_WIDTH_MM = 1;

    /** How far the two sets of lines may be from perpendicular, for the perspective of a photograph. */
    private static final double MAX_SHEAR_RADIANS = Math.toRadians(9);

    /** The largest ratio between the two axes' scales, for photographs and copies. */
    private static final double MAX_STRETCH_RATIO = 1.25;

    /** The ratio between the two axes' scales that an ordinary scan stays within. */
    private static final double TYPICAL_STRETCH_RATIO = 1.02;
    /** Lets the stronger comb win if neither has a perpendicular comb of the same period, as in a stretched picture. */
    private static final double UNPAIRED_SCORE_FRACTION = 0.01;
    /** No picture of a page is half a metre wide, even with the table around it. */
    private static final double MAX_LARGE_SQUARES_ACROSS_PAGE = 100;
    /** A fax in its standard mode has 204 by 98 dots an inch. Scanners have a mode with a stretch of exactly 2. */
    private static final double FAX_STRETCH_RATIO = 204.0 / 98;

    /** About the geometric mean of 1 and 5 mm: a shorter period is that of the small squares. */
    private static final double SQUARE_SIZE_BOUNDARY_MM = 2.2;

    /** A fax's stretch is fixed, so only a narrow range around it is searched. */
    private static final double FAX_TOLERANCE_RATIO = 1.01;

    /** Faxes are rare, so their comb must be clearly stronger than the unstretched one. */
    private static final double MIN_FAX_SCORE_RATIO = 1.5;

    /** Of the comb's frequency: halfway between two of the peaks that a bolder fifth line adds. */
    private static final double SUBHARMONIC_OFFSET_FRACTION = 0.1;

    /**
     * What is known about the grid before the search.
     *
     * @param pixelsPerMm NaN if unknown
     */
    record Prior(double tiltRadians, double tiltToleranceRadians, double pixelsPerMm, double scaleToleranceFraction) {}

    static Optional<GridSeed> measure(ImageChannel channel, PixelBox tile, Prior prior, double penPixels) {
        var spectrum =
                new TileSpectrum(channel, (int) tile.left(), (int) tile.top(), (int) tile.width(), (int) tile.height());
        var uComb = bestComb(spectrum, prior.tiltRadians, prior);
        var vComb = bestComb(spectrum, prior.tiltRadians + Math.PI / 2, prior);
        boolean uIsPrimary = pairedScore(spectrum, uComb, vComb) >= pairedScore(spectrum, vComb, uComb);
        var primary = uIsPrimary ? uComb : vComb;
        var squares = Grid.SquareEvidence.GIVEN;
        double largePeriodPixels = primary.periodPixels();
        if (!Double.isNaN(prior.pixelsPerMm)) {
            largePeriodPixels *=
                    largePeriodPixels < SQUARE_SIZE_BOUNDARY_MM * prior.pixelsPerMm ? SMALL_SQUARES_PER_LARGE : 1;
        } else {
            boolean fifthBolder = largePeriodPixels * SMALL_SQUARES_PER_LARGE <= MAX_PERIOD_PIXELS
                    && everyFifthIsBolder(spectrum, primary);
            // Sharp dots 1 mm apart also have a fifth harmonic, so the page's size is checked too.
            boolean subdivided =
                    Math.min(channel.width(), channel.height()) / largePeriodPixels < MAX_LARGE_SQUARES_ACROSS_PAGE
                            && spectrum.prominence(primary, SMALL_SQUARES_PER_LARGE, 1) > MIN_FIFTH_HARMONIC_RATIO
                            && spectrum.prominence(primary, SMALL_SQUARES_PER_LARGE, 0.5) > MIN_PROMINENCE_RATIO;
            boolean smallByPageSize =
                    Math.max(channel.width(), channel.height()) / largePeriodPixels > MAX_LARGE_SQUARES_ALONG_PAGE;
            squares = fifthBolder || subdivided ? Grid.SquareEvidence.BOTH_SEEN : Grid.SquareEvidence.BY_PAGE_SIZE;
            boolean smallByPen = largePeriodPixels * SMALL_SQUARES_PER_LARGE <= MAX_PERIOD_PIXELS
                    && penPixels > MAX_PEN_WIDTH_MM * largePeriodPixels / Grid.LARGE_SQUARE_MM;
            squares = smallByPen && !fifthBolder ? Grid.SquareEvidence.BY_PAGE_SIZE : squares;
            largePeriodPixels *= smallByPen || (fifthBolder == subdivided ? smallByPageSize : fifthBolder)
                    ? SMALL_SQUARES_PER_LARGE
                    : 1;
        }
        var secondary = perpendicularComb(
                spectrum, primary.angleRadians() + (uIsPrimary ? 1 : -1) * Math.PI / 2, largePeriodPixels);
        double clarity = Math.min(primary.clarity(), secondary.clarity());
        if (clarity < MIN_CLARITY_RATIO) {
            return Optional.empty();
        }
        var first =
                new TileSpectrum.Comb(primary.angleRadians(), largePeriodPixels, primary.score(), primary.clarity());
        var map = uIsPrimary ? map(tile.centre(), first, secondary) : map(tile.centre(), secondary, first);
        return Optional.of(new GridSeed(map, squares, clarity));
    }

    /**
     * Scores a comb together with the perpendicular one of the same period. A regular rhythm also makes a comb, which
     * can be stronger than a faint grid, but only in one direction.
     */
    private static double pairedScore(TileSpectrum spectrum, TileSpectrum.Comb comb, TileSpectrum.Comb other) {
        double period = comb.periodPixels();
        double vComb = DoubleStream.of(period / SMALL_SQUARES_PER_LARGE, period, period * SMALL_SQUARES_PER_LARGE)
                .filter(each -> each >= MIN_PERIOD_PIXELS && each <= MAX_PERIOD_PIXELS)
                .map(each -> spectrum.bestComb(
                                other.angleRadians(), 0, each / TYPICAL_STRETCH_RATIO, each * TYPICAL_STRETCH_RATIO)
                        .score())
                .max()
                .orElse(0);
        return comb.score() * (vComb + UNPAIRED_SCORE_FRACTION * comb.score());
    }

    private static TileSpectrum.Comb bestComb(TileSpectrum spectrum, double angle, Prior prior) {
        if (Double.isNaN(prior.pixelsPerMm)) {
            return spectrum.bestComb(angle, prior.tiltToleranceRadians, MIN_PERIOD_PIXELS, MAX_PERIOD_PIXELS);
        }
        return bestCombOfEitherSquare(
                spectrum,
                angle,
                prior.tiltToleranceRadians,
                Grid.LARGE_SQUARE_MM * prior.pixelsPerMm,
                1 + prior.scaleToleranceFraction);
    }

    /** Returns the stronger of the small and the large squares' combs, with the period of the large squares. */
    private static TileSpectrum.Comb bestCombOfEitherSquare(
            TileSpectrum spectrum, double angle, double toleranceRadians, double largePeriod, double stretch) {
        var largePeriodPixels =
                spectrum.bestComb(angle, toleranceRadians, largePeriod / stretch, largePeriod * stretch);
        var small = spectrum.bestComb(
                angle,
                toleranceRadians,
                largePeriod / SMALL_SQUARES_PER_LARGE / stretch,
                largePeriod / SMALL_SQUARES_PER_LARGE * stretch);
        return largePeriodPixels.score() >= small.score()
                ? largePeriodPixels
                : new TileSpectrum.Comb(
                        small.angleRadians(),
                        SMALL_SQUARES_PER_LARGE * small.periodPixels(),
                        small.score(),
                        small.clarity());
    }

    private static TileSpectrum.Comb perpendicularComb(TileSpectrum spectrum, double angle, double largePeriod) {
        var best = bestCombOfEitherSquare(spectrum, angle, MAX_SHEAR_RADIANS, largePeriod, MAX_STRETCH_RATIO);
        for (double stretch : new double[] {FAX_STRETCH_RATIO, 1 / FAX_STRETCH_RATIO, 2, 0.5}) {
            var fax = bestCombOfEitherSquare(
                    spectrum, angle, MAX_SHEAR_RADIANS, largePeriod * stretch, FAX_TOLERANCE_RATIO);
            best = fax.score() > MIN_FAX_SCORE_RATIO * best.score() ? fax : best;
        }
        return best;
    }

    private static boolean everyFifthIsBolder(TileSpectrum spectrum, TileSpectrum.Comb comb) {
        return ArrayMath.median(ArrayMath.tabulate(
                        SMALL_SQUARES_PER_LARGE - 1,
                        i -> spectrum.prominence(
                                comb, (i + 1.0) / SMALL_SQUARES_PER_LARGE, SUBHARMONIC_OFFSET_FRACTION)))
                > MIN_PROMINENCE_RATIO;
    }

    /** The combs give u and v as functions of x and y; the map is their inverse. */
    private static AffineMap map(Pixel origin, TileSpectrum.Comb uComb, TileSpectrum.Comb vComb) {
        double uPerX = Grid.LARGE_SQUARE_MM * Math.cos(uComb.angleRadians()) / uComb.periodPixels();
        double uPerY = Grid.LARGE_SQUARE_MM * Math.sin(uComb.angleRadians()) / uComb.periodPixels();
        double vPerX = Grid.LARGE_SQUARE_MM * Math.cos(vComb.angleRadians()) / vComb.periodPixels();
        double vPerY = Grid.LARGE_SQUARE_MM * Math.sin(vComb.angleRadians()) / vComb.periodPixels();
        double determinant = uPerX * vPerY - uPerY * vPerX;
        return new AffineMap(
                origin.x(),
                origin.y(),
                vPerY / determinant,
                -vPerX / determinant,
                -uPerY / determinant,
                uPerX / determinant);
    }
}
