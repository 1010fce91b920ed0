package org.fiducia.core.paper.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.image.PixelBox;
import org.fiducia.core.paper.image.Plane;
import org.fiducia.core.paper.numeric.Series;

/** Finds a picture's grid, or its tilt alone where it has none. */
public final class GridFinder {
    /** A little past the 15 degrees that are promised. */
    private static final double MOST_TILT_RADIANS = Math.toRadians(17);

    /** A longer picture is halved for the search, so that a tile holds several large squares. */
    private static final int LONGEST_SEARCHED_PIXELS = 4400;

    /** The length of a usual sheet, which gives a first scale where there is no grid. */
    private static final double USUAL_SHEET_MM = 285;

    /** In pixels to the millimetre: a small picture is more likely a part of a page than a coarse whole one. */
    private static final double COARSEST_GUESS = 3;

    /** A strip that is lower than this is not taken for a sheet's length either. */
    private static final double LOWEST_STRIP_MM = 20;

    /** A grid that reaches less of the picture than this may be a pattern of something else. */
    private static final double LEAST_SHARE_FOLLOWED = 0.08;

    private static final double SHARE_THAT_SETTLES = 0.4;

    /** Where tiles are cut, as shares of the picture's width and height. */
    private static final double[][] TILES = {
        {0.5, 0.5}, {0.3, 0.7}, {0.7, 0.3}, {0.7, 0.75}, {0.25, 0.3}, {0.5, 0.85}, {0.1, 0.55}, {0.9, 0.55}
    };

    private record Followed(Seed seed, List<Node> nodes, double share) {}

    private final Plane plane;
    private final int reduction;
    private final GridMode mode;

    private GridFinder(Plane full, GridMode mode) {
        this.reduction = Math.min(
                Math.max(full.width(), full.height()) / LONGEST_SEARCHED_PIXELS + 1,
                Math.max(1, Math.min(full.width(), full.height()) / 200));
        this.plane = full.reduced(reduction);
        this.mode = mode;
    }

    public static Grid find(Picture picture, GridMode mode) {
        var finder = new GridFinder(picture.luminance(), mode);
        var grid = finder.follow().map(finder::measured).orElseGet(finder::withoutGrid);
        int factor = finder.reduction;
        var map = grid.map();
        if (map instanceof FlatMap flat) {
            return grid.withMap(flat.enlarged(factor));
        }
        var enlargement = FlatMap.of(new Pixel(0, 0), 1, 0).enlarged(factor);
        return grid.withMap((u, v) -> {
            var pixel = map.pixelAt(u, v);
            return enlargement.pixelAt(pixel.x(), pixel.y());
        });
    }

    /** Follows the seeds that most tiles agree on first, until one of them leads across the page. */
    private Optional<Followed> follow() {
        var expected = expectation();
        var seeds = new ArrayList<Seed>();
        double pen = darkestLinesPixels();
        for (var tile : tiles()) {
            Seed.in(plane, tile, expected, pen).ifPresent(seeds::add);
            if (seeds.stream().anyMatch(seed -> alike(seeds, seed).count() >= 3)) {
                break;
            }
        }
        var ranked = seeds.stream()
                .sorted(Comparator.comparingDouble(seed -> -alike(seeds, seed).count() - seed.clarity() / 10))
                .limit(3)
                .toList();
        var tried = new ArrayList<Followed>();
        for (var seed : ranked) {
            var nodes = GridFollower.follow(plane, seed.map());
            double area = Series.square(Node.STEP_MM)
                    * seed.map().pixelsPerMmAlong()
                    * seed.map().pixelsPerMmAcross();
            tried.add(new Followed(seed, nodes, nodes.size() * area / plane.width() / plane.height()));
            if (tried.get(tried.size() - 1).share > SHARE_THAT_SETTLES) {
                break;
            }
        }
        return tried.stream()
                .filter(followed -> followed.nodes.size() >= 3)
                .filter(followed -> followed.share >= LEAST_SHARE_FOLLOWED || mode instanceof GridMode.Rectangle)
                .max(Comparator.comparingDouble(Followed::share));
    }

    /** The usual thickness of the darkest lines that a column of the picture crosses. */
    private double darkestLinesPixels() {
        var thicknesses = DoubleStream.builder();
        for (int x = 0; x < plane.width(); x += plane.width() / 60 + 1) {
            int column = x;
            var levels = Series.of(plane.height(), y -> plane.at(column, y));
            double dark = 0.6 * Series.quantile(levels, 0) + 0.4 * Series.median(levels);
            int run = 0;
            for (double level : levels) {
                if (level >= dark && run > 0) {
                    thicknesses.add(run);
                }
                run = level < dark ? run + 1 : 0;
            }
        }
        return Series.median(thicknesses.build().toArray());
    }

    private static Stream<Seed> alike(List<Seed> seeds, Seed seed) {
        double scale = seed.map().pixelsPerMmAlong();
        return seeds.stream().filter(other -> Math.abs(other.map().pixelsPerMmAlong() / scale - 1) < 0.1);
    }

    private List<PixelBox> tiles() {
        if (mode instanceof GridMode.Rectangle rectangle) {
            var box = rectangle.box();
            var centre = new Pixel(box.centre().x() / reduction, box.centre().y() / reduction);
            if (!plane.holds(centre.x(), centre.y()) || Math.min(box.width(), box.height()) < 30 * reduction) {
                throw new BadInputException("The rectangle of clean grid must lie on the page and hold a few squares.");
            }
            return List.of(tile(centre, box.width() / reduction, box.height() / reduction));
        }
        // In a small picture, which is often a photograph, the scale changes within a whole tile.
        double size = Math.max(plane.width(), plane.height()) < 1300 ? 0.6 * TileSpectrum.SIZE : TileSpectrum.SIZE;
        return Stream.of(TILES)
                .map(at -> tile(new Pixel(at[0] * plane.width(), at[1] * plane.height()), size, size))
                .distinct()
                .toList();
    }

    private PixelBox tile(Pixel centre, double wantedWidth, double wantedHeight) {
        int width = (int) Math.min(wantedWidth, Math.min(TileSpectrum.SIZE, plane.width()));
        int height = (int) Math.min(wantedHeight, Math.min(TileSpectrum.SIZE, plane.height()));
        int left = Series.clamp((int) centre.x() - width / 2, 0, plane.width() - width);
        int top = Series.clamp((int) centre.y() - height / 2, 0, plane.height() - height);
        return new PixelBox(left, top, left + width, top + height);
    }

    private Seed.Expectation expectation() {
        double perDpi = 1 / Grid.MM_PER_INCH / reduction;
        if (mode instanceof GridMode.Exact exact) {
            return new Seed.Expectation(0, MOST_TILT_RADIANS, exact.dpi() * perDpi, 0.02);
        }
        if (mode instanceof GridMode.Range range) {
            return new Seed.Expectation(0, MOST_TILT_RADIANS, range.dpi() * perDpi, range.tolerancePercent() / 100);
        }
        if (mode instanceof GridMode.TwoPoints line) {
            double angle = Math.atan2(
                    line.second().y() - line.first().y(),
                    line.second().x() - line.first().x());
            var distanceMm = line.distanceMm();
            double scale = distanceMm == null ? Double.NaN : line.first().distanceTo(line.second()) / distanceMm;
            return new Seed.Expectation(
                    Math.IEEEremainder(angle, Math.PI / 2), Math.toRadians(2), scale / reduction, 0.06);
        }
        return new Seed.Expectation(0, MOST_TILT_RADIANS, Double.NaN, 0);
    }

    private Grid measured(Followed followed) {
        var flat = MapFit.flat(followed.nodes, followed.seed.map());
        var agreeing = MapFit.withoutStrays(followed.nodes, flat);
        double reliability = Series.median(followed.nodes, Node::likeness) * agreeing.size() / followed.nodes.size();
        if (mode instanceof GridMode.Exact) {
            var exact = FlatMap.of(flat.pixelAt(0, 0), expectation().pixelsPerMm(), flat.tiltRadians());
            return new Grid(exact, Grid.Source.GIVEN, Grid.Squares.GIVEN, reliability);
        }
        var map = MapFit.best(agreeing.size() < 3 ? followed.nodes : agreeing, flat);
        return new Grid(map, Grid.Source.GRID, followed.seed.squares(), Math.min(1, reliability));
    }

    private Grid withoutGrid() {
        if (mode instanceof GridMode.Rectangle) {
            throw new BadInputException("No grid was found in the given rectangle.");
        }
        var expected = expectation();
        double tilt =
                mode instanceof GridMode.TwoPoints ? expected.tiltRadians() : InkTilt.of(plane, MOST_TILT_RADIANS);
        var centre = new Pixel(plane.width() / 2.0, plane.height() / 2.0);
        if (!Double.isNaN(expected.pixelsPerMm()) && !(mode instanceof GridMode.Range)) {
            return new Grid(FlatMap.of(centre, expected.pixelsPerMm(), tilt), Grid.Source.GIVEN, Grid.Squares.GIVEN, 0);
        }
        double bySheet = Math.min(
                Math.max(plane.width(), plane.height()) / USUAL_SHEET_MM,
                Math.min(plane.width(), plane.height()) / LOWEST_STRIP_MM);
        double guess =
                Double.isNaN(expected.pixelsPerMm()) ? Math.max(bySheet, COARSEST_GUESS) : expected.pixelsPerMm();
        return new Grid(FlatMap.of(centre, guess, tilt), Grid.Source.GUESSED, Grid.Squares.GIVEN, 0);
    }
}
