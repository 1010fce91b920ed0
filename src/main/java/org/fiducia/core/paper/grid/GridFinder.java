package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.image.ImageChannel;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;

/** Finds a picture's grid. If it has none, estimates only the tilt. */
public final class GridFinder {
    /** Slightly more than the documented limit of 15 degrees. */
    private static final double MAX_TILT_RADIANS = Math.toRadians(17);

    /** A longer picture is downsampled for the search, so that a spectrum tile holds several large squares. */
    private static final int MAX_SEARCH_LENGTH_PIXELS = 4400;

    /** Between Letter and A4. It gives a first scale where there is no grid. */
    private static final double TYPICAL_PAGE_LENGTH_MM = 285;

    /** A small picture is more likely part of a page than a whole page at a lower resolution than this. */
    private static final double MIN_GUESSED_PIXELS_PER_MM = 3;

    /** The guessed scale must leave the picture at least this high, so that a long strip is not taken for a page. */
    private static final double MIN_STRIP_HEIGHT_MM = 20;

    /** A pattern that covers less of the picture than this may not be a grid. */
    private static final double MIN_TRACKED_AREA_FRACTION = 0.08;

    /** 200 by 100 mm. So much grid is a page, however large the picture around it. */
    private static final int NODES_OF_A_PAGE = 200;

    /** Once a seed has been tracked over this much of the picture, no other seed is tried. */
    private static final double SUFFICIENT_TRACKED_AREA_FRACTION = 0.4;

    /** The centres of the tiles, as fractions of the picture's width and height. */
    private static final double[][] TILE_CENTRES = {
        {0.5, 0.5},
        {0.3, 0.7},
        {0.7, 0.3},
        {0.7, 0.75},
        {0.25, 0.3},
        {0.5, 0.85},
        {0.1, 0.55},
        {0.9, 0.55},
        {0.8, 0.15},
        {0.2, 0.15},
        {0.2, 0.85},
        {0.8, 0.85},
        {0.5, 0.15}
    };

    /** Downsampling stops before the short side falls below this, so that a long strip keeps its grid. */
    private static final int MIN_SEARCH_HEIGHT_PIXELS = 200;

    /** Once this many tiles agree on the scale, no further tile is analysed. */
    private static final int AGREEING_SEEDS = 3;

    /** Tracking is slow, so only the best seeds are tried. */
    private static final int MAX_SEEDS_TRACKED = 3;

    /** An affine map needs three points. */
    private static final int MIN_NODES = 3;

    /** Seeds are ranked by the tiles that agree. Clarity is divided by this so that it mainly breaks ties. */
    private static final int CLARITY_PER_VOTE = 10;

    /** The pen's width is estimated from about this many pixel columns, for speed. */
    private static final int SAMPLED_COLUMNS = 60;

    /**
     * From a column's darkest level (0) to its median (1). Darker pixels count as trace, lighter ones as grid or paper.
     */
    private static final double DARK_LINE_LEVEL_FRACTION = 0.4;

    /** Seeds whose scales differ by less than this agree; perspective changes the scale from tile to tile. */
    private static final double SAME_SCALE_TOLERANCE_FRACTION = 0.1;

    /** A smaller rectangle holds too few periods of the grid for a spectrum. */
    private static final int MIN_RECTANGLE_PIXELS = 30;

    /** A shorter picture is often a photograph, whose scale changes within a full-sized tile. */
    private static final int SMALL_PICTURE_PIXELS = 1300;

    /** The size of a small picture's tiles, relative to a full-sized tile. */
    private static final double SMALL_TILE_FRACTION = 0.6;

    /** Even at a known resolution the grid can be slightly off, since printers and paper stretch it. */
    private static final double EXACT_DPI_TOLERANCE_FRACTION = 0.02;

    /** Allows for the error in the angle between two clicked points. */
    private static final int TWO_POINT_TILT_TOLERANCE_DEGREES = 2;

    /** Allows for the error in the distance between two clicked points. */
    private static final double TWO_POINT_SCALE_TOLERANCE_FRACTION = 0.06;

    private record TrackedGrid(GridSeed seed, List<GridNode> nodes, double areaFraction) {}

    private final ImageChannel channel;
    private final int downsampling;
    private final GridMode mode;

    private GridFinder(ImageChannel full, GridMode mode) {
        this.downsampling = Math.min(
                Math.max(full.width(), full.height()) / MAX_SEARCH_LENGTH_PIXELS + 1,
                Math.max(1, Math.min(full.width(), full.height()) / MIN_SEARCH_HEIGHT_PIXELS));
        this.channel = full.downsampled(downsampling);
        this.mode = mode;
    }

    public static Grid find(Picture picture, GridMode mode) {
        if (mode instanceof GridMode.Corners corners) {
            var perspective = new Perspective(corners.points(), picture.bounds());
            var flat = picture.luminance().resampled(perspective.width(), perspective.height(), perspective::toPicture);
            return find(flat, new GridMode.Automatic()).in(pixel -> perspective.toPicture(pixel.x(), pixel.y()));
        }
        return find(picture.luminance(), mode);
    }

    private static Grid find(ImageChannel luminance, GridMode mode) {
        var finder = new GridFinder(luminance, mode);
        var grid = finder.trackBestSeed().map(finder::fitGrid).orElseGet(finder::withoutGrid);
        var enlargement = AffineMap.of(new Pixel(0, 0), 1, 0).forResizedPicture(finder.downsampling);
        var enlarged = grid.in(pixel -> enlargement.pixelAt(pixel.x(), pixel.y()));
        return grid.map() instanceof AffineMap affine
                ? enlarged.withMap(affine.forResizedPicture(finder.downsampling))
                : enlarged;
    }

    /** Tracks the seeds, starting with the one that most tiles agree on, until one covers enough of the page. */
    private Optional<TrackedGrid> trackBestSeed() {
        var prior = prior();
        var seeds = new ArrayList<GridSeed>();
        double penWidthPixels = penWidthPixels();
        for (var tile : tiles()) {
            GridSeed.measure(channel, tile, prior, penWidthPixels).ifPresent(seeds::add);
            if (seeds.stream().anyMatch(seed -> withSameScale(seeds, seed).count() >= AGREEING_SEEDS)) {
                break;
            }
        }
        var ranked = seeds.stream()
                .sorted(Comparator.comparingDouble(
                        seed -> -withSameScale(seeds, seed).count() - seed.clarity() / CLARITY_PER_VOTE))
                .limit(MAX_SEEDS_TRACKED)
                .toList();
        var tried = new ArrayList<TrackedGrid>();
        for (var seed : ranked) {
            var nodes = GridTracker.track(channel, seed.map());
            double area = ArrayMath.square(GridNode.SPACING_MM)
                    * seed.map().pixelsPerMmU()
                    * seed.map().pixelsPerMmV();
            tried.add(new TrackedGrid(seed, nodes, nodes.size() * area / channel.width() / channel.height()));
            if (tried.get(tried.size() - 1).areaFraction > SUFFICIENT_TRACKED_AREA_FRACTION
                    || (nodes.size() >= 2 * NODES_OF_A_PAGE
                            && withSameScale(seeds, seed).count() == seeds.size())) {
                break;
            }
        }
        return tried.stream()
                .filter(tracked -> tracked.nodes.size() >= MIN_NODES)
                .filter(tracked -> tracked.areaFraction >= MIN_TRACKED_AREA_FRACTION
                        || tracked.nodes.size() >= NODES_OF_A_PAGE
                        || mode instanceof GridMode.Rectangle)
                .max(Comparator.comparingDouble(TrackedGrid::areaFraction));
    }

    /** Returns the median thickness of the darkest lines that the pixel columns cross. */
    private double penWidthPixels() {
        var thicknesses = DoubleStream.builder();
        for (int x = 0; x < channel.width(); x += channel.width() / SAMPLED_COLUMNS + 1) {
            int column = x;
            var levels = ArrayMath.tabulate(channel.height(), y -> channel.at(column, y));
            double dark = (1 - DARK_LINE_LEVEL_FRACTION) * ArrayMath.quantile(levels, 0)
                    + DARK_LINE_LEVEL_FRACTION * ArrayMath.median(levels);
            int run = 0;
            for (double level : levels) {
                if (level >= dark && run > 0) {
                    thicknesses.add(run);
                }
                run = level < dark ? run + 1 : 0;
            }
        }
        return ArrayMath.median(thicknesses.build().toArray());
    }

    private static Stream<GridSeed> withSameScale(List<GridSeed> seeds, GridSeed seed) {
        double scale = seed.map().pixelsPerMmU();
        return seeds.stream()
                .filter(other -> Math.abs(other.map().pixelsPerMmU() / scale - 1) < SAME_SCALE_TOLERANCE_FRACTION);
    }

    private List<PixelBox> tiles() {
        if (mode instanceof GridMode.Rectangle rectangle) {
            var box = rectangle.box();
            var centre = new Pixel(box.centre().x() / downsampling, box.centre().y() / downsampling);
            if (!channel.contains(centre.x(), centre.y())
                    || Math.min(box.width(), box.height()) < MIN_RECTANGLE_PIXELS * downsampling) {
                throw new BadInputException("The rectangle of clean grid must lie on the page and hold a few squares.");
            }
            return List.of(tile(centre, box.width() / downsampling, box.height() / downsampling));
        }
        double size = Math.max(channel.width(), channel.height()) < SMALL_PICTURE_PIXELS
                ? SMALL_TILE_FRACTION * TileSpectrum.SIZE_PIXELS
                : TileSpectrum.SIZE_PIXELS;
        return Stream.of(TILE_CENTRES)
                .map(at -> tile(new Pixel(at[0] * channel.width(), at[1] * channel.height()), size, size))
                .distinct()
                .toList();
    }

    private PixelBox tile(Pixel centre, double wantedWidth, double wantedHeight) {
        int width = (int) Math.min(wantedWidth, Math.min(TileSpectrum.SIZE_PIXELS, channel.width()));
        int height = (int) Math.min(wantedHeight, Math.min(TileSpectrum.SIZE_PIXELS, channel.height()));
        int left = ArrayMath.clamp((int) centre.x() - width / 2, 0, channel.width() - width);
        int top = ArrayMath.clamp((int) centre.y() - height / 2, 0, channel.height() - height);
        return new PixelBox(left, top, left + width, top + height);
    }

    private GridSeed.Prior prior() {
        double perDpi = 1 / Grid.MM_PER_INCH / downsampling;
        if (mode instanceof GridMode.Exact exact) {
            return new GridSeed.Prior(0, MAX_TILT_RADIANS, exact.dpi() * perDpi, EXACT_DPI_TOLERANCE_FRACTION);
        }
        if (mode instanceof GridMode.Range range) {
            return new GridSeed.Prior(0, MAX_TILT_RADIANS, range.dpi() * perDpi, range.tolerancePercent() / 100);
        }
        if (mode instanceof GridMode.TwoPoints line) {
            double angle = Math.atan2(
                    line.second().y() - line.first().y(),
                    line.second().x() - line.first().x());
            var distanceMm = line.distanceMm();
            double scale = distanceMm == null ? Double.NaN : line.first().distanceTo(line.second()) / distanceMm;
            return new GridSeed.Prior(
                    Math.IEEEremainder(angle, Math.PI / 2),
                    Math.toRadians(TWO_POINT_TILT_TOLERANCE_DEGREES),
                    scale / downsampling,
                    TWO_POINT_SCALE_TOLERANCE_FRACTION);
        }
        return new GridSeed.Prior(0, MAX_TILT_RADIANS, Double.NaN, 0);
    }

    private Grid fitGrid(TrackedGrid tracked) {
        var affine = PaperMapFitter.globalAffine(tracked.nodes, tracked.seed.map());
        var inliers = PaperMapFitter.withoutOutliers(tracked.nodes, affine);
        double reliability =
                ArrayMath.median(tracked.nodes, GridNode::correlation) * inliers.size() / tracked.nodes.size();
        var points = inliers.stream().map(GridNode::pixel).toList();
        if (mode instanceof GridMode.Exact) {
            var exact = AffineMap.of(affine.pixelAt(0, 0), prior().pixelsPerMm(), affine.tiltRadians());
            return new Grid(exact, Grid.ScaleSource.GIVEN, Grid.SquareEvidence.GIVEN, reliability, points);
        }
        var map = PaperMapFitter.affineOrMesh(inliers.size() < MIN_NODES ? tracked.nodes : inliers, affine);
        return new Grid(map, Grid.ScaleSource.GRID, tracked.seed.squares(), Math.min(1, reliability), points);
    }

    private Grid withoutGrid() {
        if (mode instanceof GridMode.Rectangle) {
            throw new BadInputException("No grid was found in the given rectangle.");
        }
        var prior = prior();
        double tilt = mode instanceof GridMode.TwoPoints
                ? prior.tiltRadians()
                : TiltEstimator.estimateRadians(channel, MAX_TILT_RADIANS);
        var centre = new Pixel(channel.width() / 2.0, channel.height() / 2.0);
        if (!Double.isNaN(prior.pixelsPerMm()) && !(mode instanceof GridMode.Range)) {
            return Grid.untracked(AffineMap.of(centre, prior.pixelsPerMm(), tilt), Grid.ScaleSource.GIVEN);
        }
        double byPageSize = Math.min(
                Math.max(channel.width(), channel.height()) / TYPICAL_PAGE_LENGTH_MM,
                Math.min(channel.width(), channel.height()) / MIN_STRIP_HEIGHT_MM);
        double guess = Double.isNaN(prior.pixelsPerMm())
                ? Math.max(byPageSize, MIN_GUESSED_PIXELS_PER_MM)
                : prior.pixelsPerMm();
        return Grid.untracked(AffineMap.of(centre, guess, tilt), Grid.ScaleSource.GUESSED);
    }
}
