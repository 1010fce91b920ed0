package org.fiducia.core.paper;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.AffineMap;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.grid.GridFinder;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.image.DecodedPage;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.ink.ChannelSelector;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.ink.Rectification;
import org.fiducia.core.paper.ink.RectifiedPage;
import org.fiducia.core.paper.layout.CalibrationPulse;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.PageStructure;
import org.jspecify.annotations.Nullable;

/** A page's scale and structure. */
record PageGeometry(PageStructure structure, PageFacts.Scale scale) {
    /** 75 dpi, at which a QRS is only a few pixels wide. */
    private static final double MIN_PIXELS_PER_MM = 2.95;

    /** From 0 to 1. Slightly above the correlation at which tracking stops, so the grid was barely tracked. */
    private static final double MIN_GRID_RELIABILITY = 0.65;

    /** A given scale may differ this much from the grid's, as paper and copies do. More suggests a typing error. */
    private static final double GIVEN_SCALE_TOLERANCE_FRACTION = 0.03;

    /** Just covers a large square of 59 dots in place of 59.06. A wider range would also catch real scans. */
    private static final double PICTURE_DPI_TOLERANCE_FRACTION = 0.0012;

    /** Wider, since a PDF with vector traces is certainly not a scan. */
    private static final double PDF_DPI_TOLERANCE_FRACTION = 0.01;

    /** 1 mV at the standard gain. */
    private static final double STANDARD_PULSE_HEIGHT_MM = 10;

    /** The ink of a row is longer than its trace by this much. */
    private static final double TYPICAL_PEN_WIDTH_MM = 0.2;

    /** From -1 to 1. A few beats with T waves reach this; the outlines in an ordinary picture do not. */
    private static final double MIN_BEAT_ASYMMETRY = 0.15;

    /** The resolutions at which programs usually render pages. */
    private static final double[] COMMON_DPIS = {100, 150, 200, 300, 400, 600};

    /** Fewer rows are strips, which can have any length. */
    private static final int MIN_ROWS_OF_FULL_PAGE = 3;

    /** The scales from the pulse and from the width agree within this: 0.4 mm of the pulse's height. */
    private static final double PULSE_WIDTH_AGREEMENT_FRACTION = 0.04;

    /** A width or a pulse this close to its standard size confirms the squares, whose alternative is five times off. */
    private static final double STANDARD_SIZE_TOLERANCE_FRACTION = 0.1;

    /**
     * Rows of several columns that are further from the standard width suggest a wrong scale; a cropped page is within
     * it.
     */
    private static final double MAX_WIDTH_DEVIATION_FRACTION = 0.35;

    static PageGeometry of(DecodedPage page, DigitizerSettings settings, PageNotes notes) {
        var picture = page.picture();
        var grid = snappedToRenderedDpi(GridFinder.find(picture, settings.grid()), page);
        var structure = structure(picture, grid, settings);
        var basis = grid.source() == Grid.ScaleSource.GRID ? Basis.GRID : Basis.GIVEN;
        if (grid.source() == Grid.ScaleSource.GUESSED) {
            basis = structure.rows().pulses().isEmpty() ? Basis.ASSUMED : Basis.PULSE;
            var map = grid.map().tangentAt(0, 0).scaled(scaleCorrectionWithoutGrid(structure, notes));
            structure = structure(picture, grid.withMap(map), settings);
        } else if (grid.source() == Grid.ScaleSource.GRID) {
            warnAboutGrid(grid, structure, notes);
        }
        var affine = structure.ink().rectification().tangentAtCentre();
        if (givesScale(settings.grid())) {
            checkGivenScale(affine, picture, notes);
        }
        double direction = Math.toDegrees(affine.tiltRadians());
        int turns = ArrayMath.round(direction / 90);
        return new PageGeometry(
                structure,
                new PageFacts.Scale(
                        affine.pixelsPerMmU(),
                        affine.pixelsPerMmV(),
                        direction - 90 * turns,
                        Math.floorMod(turns, 4),
                        grid.reliability(),
                        grid.squares() == Grid.SquareEvidence.BOTH_SEEN,
                        basis));
    }

    /**
     * Snaps the scale of a computer-rendered page to its nominal resolution. Programs often round the grid to whole
     * dots but not the traces: 59 dots in place of 59.06 would give an error of 9 ms in 10 s.
     */
    private static Grid snappedToRenderedDpi(Grid grid, DecodedPage page) {
        boolean hasVectorTraces = !page.vectorLines().isEmpty();
        var centre = page.picture().bounds().centre();
        if (hasVectorTraces && grid.source() == Grid.ScaleSource.GUESSED) {
            return new Grid(
                    AffineMap.of(centre, DecodedPage.RENDER_DPI / Grid.MM_PER_INCH, 0),
                    Grid.ScaleSource.GIVEN,
                    Grid.SquareEvidence.GIVEN,
                    0);
        }
        var affine = grid.map().tangentAt(0, 0);
        boolean level = grid.map() instanceof AffineMap
                && Rectification.isLevel(affine, page.picture().bounds());
        if (grid.source() != Grid.ScaleSource.GRID || !(hasVectorTraces || level)) {
            return grid;
        }
        return (hasVectorTraces ? DoubleStream.of(DecodedPage.RENDER_DPI) : DoubleStream.of(COMMON_DPIS))
                .map(dpi -> dpi / Grid.MM_PER_INCH)
                .filter(scale -> Math.abs(affine.pixelsPerMmU() / scale - 1)
                        < (hasVectorTraces ? PDF_DPI_TOLERANCE_FRACTION : PICTURE_DPI_TOLERANCE_FRACTION))
                .mapToObj(scale -> grid.withMap(AffineMap.of(centre, scale, 0)))
                .findFirst()
                .orElse(grid);
    }

    private static PageStructure structure(Picture picture, Grid grid, DigitizerSettings settings) {
        var rectification = Rectification.covering(grid.map(), picture.bounds());
        double pixelsPerMm = Math.min(
                rectification.tangentAtCentre().pixelsPerMmU(),
                rectification.tangentAtCentre().pixelsPerMmV());
        if (pixelsPerMm < MIN_PIXELS_PER_MM) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "The picture is too coarse to read, at about %.0f dpi, or does not look like an ECG."
                            + " Scan it at 200 dpi or more.",
                    pixelsPerMm * Grid.MM_PER_INCH));
        }
        boolean hasGrid = grid.reliability() > 0;
        var channel = ChannelSelector.withWeakestGrid(picture, pixelsPerMm);
        var rectified = RectifiedPage.of(channel, rectification);
        return PageStructure.inBestOrientation(rectified, settings.layout())
                // The channel in which the grid is weakest can also hide the trace.
                .or(() -> channel.equals(picture.luminance())
                        ? Optional.empty()
                        : PageStructure.inBestOrientation(
                                RectifiedPage.of(picture.luminance(), rectification), settings.layout()))
                .orElseThrow(() -> new BadInputException(refusalReason(rectified, hasGrid, settings.layout())));
    }

    private static String refusalReason(RectifiedPage rectified, boolean hasGrid, @Nullable Layout given) {
        if (new InkMap(rectified).isBlank()) {
            return hasGrid ? "The page is blank: it has a grid, but no trace." : "The page is blank.";
        }
        if (given != null && PageStructure.inBestOrientation(rectified, null).isPresent()) {
            return "The page has too few rows of traces for the layout " + given + ".";
        }
        return hasGrid
                ? "The page has no trace on its grid, or only flat lines, so it does not look like an ECG."
                : "This does not look like an ECG: it has neither a grid nor a trace.";
    }

    private static double scaleCorrectionWithoutGrid(PageStructure structure, PageNotes notes) {
        var rows = structure.rows();
        double pixelsPerMm = structure.ink().pixelsPerMm();
        boolean hasBeats = structure
                .beatDimensions()
                .filter(beats -> beats.asymmetry() > MIN_BEAT_ASYMMETRY)
                .isPresent();
        if (structure.arrangement().support() <= 0
                && !(hasBeats && 2 * rows.pulses().size() > rows.rows().size())) {
            throw new BadInputException(
                    "This does not look like an ECG: it has no grid, and too little else to give a scale."
                            + " If it is one, give its resolution.");
        }
        double byWidth =
                (rows.end() - rows.start() + 1) / pixelsPerMm / (Grid.STANDARD_TRACE_WIDTH_MM + TYPICAL_PEN_WIDTH_MM);
        double byPulse =
                ArrayMath.median(rows.pulses(), CalibrationPulse::height) / pixelsPerMm / STANDARD_PULSE_HEIGHT_MM;
        boolean wholePage = rows.rows().size() >= MIN_ROWS_OF_FULL_PAGE;
        // The width is 25 times the pulse's height, so it gives the more precise scale once the pulse confirms it.
        if (wholePage
                && DoubleStream.of(0.5, 1, 2)
                        .anyMatch(gain -> Math.abs(byPulse / gain / byWidth - 1) < PULSE_WIDTH_AGREEMENT_FRACTION)) {
            notes.assume(1, "There is no grid. The traces are taken to be 250 mm long, which the pulse confirms.");
            return byWidth;
        }
        if (!rows.pulses().isEmpty()) {
            notes.assume(PageNotes.DOUBTFUL_QUALITY, "There is no grid. The pulse is taken to be 10 mm high.");
            return byPulse;
        }
        notes.assume(
                PageNotes.DOUBTFUL_QUALITY,
                "There is neither a grid nor a pulse. The traces are taken to be 250 mm long.");
        return byWidth;
    }

    /**
     * A given scale is always used, but a mistyped one would silently stretch every interval, so it is compared with
     * the grid.
     */
    private static void checkGivenScale(AffineMap given, Picture picture, PageNotes notes) {
        var detected = GridFinder.find(picture, DigitizerSettings.AUTOMATIC.grid());
        if (detected.reliability() < MIN_GRID_RELIABILITY || detected.squares() != Grid.SquareEvidence.BOTH_SEEN) {
            return;
        }
        var affine = detected.map().tangentAt(picture.bounds().centre());
        double ratio = (given.pixelsPerMmU() + given.pixelsPerMmV()) / (affine.pixelsPerMmU() + affine.pixelsPerMmV());
        if (Math.abs(ratio - 1) > GIVEN_SCALE_TOLERANCE_FRACTION) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The scale is used as given, but the page's grid shows "
                            + Math.round(affine.pixelsPerMmU() * Grid.MM_PER_INCH) + " dpi.");
        }
    }

    private static boolean givesScale(GridMode mode) {
        return mode instanceof GridMode.Exact
                || mode instanceof GridMode.Range
                || (mode instanceof GridMode.TwoPoints line && line.distanceMm() != null);
    }

    private static void warnAboutGrid(Grid grid, PageStructure structure, PageNotes notes) {
        if (grid.reliability() < MIN_GRID_RELIABILITY) {
            notes.warn(PageNotes.DOUBTFUL_QUALITY, "The grid is faint or uneven, so the scale may be off in places.");
        }
        double widthMm = (structure.rows().end() - structure.rows().start())
                / structure.ink().pixelsPerMm();
        double pulseMm = ArrayMath.median(structure.rows().pulses(), CalibrationPulse::height)
                / structure.ink().pixelsPerMm();
        boolean confirmed = Math.abs(widthMm / Grid.STANDARD_TRACE_WIDTH_MM - 1) < STANDARD_SIZE_TOLERANCE_FRACTION
                || Math.abs(pulseMm / STANDARD_PULSE_HEIGHT_MM - 1) < STANDARD_SIZE_TOLERANCE_FRACTION;
        if (structure.arrangement().columns().count() > 1
                && Math.abs(widthMm / Grid.STANDARD_TRACE_WIDTH_MM - 1) > MAX_WIDTH_DEVIATION_FRACTION) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The rows measure " + Math.round(widthMm) + " mm, where 250 is usual. Check the scale.");
        }
        if (grid.squares() == Grid.SquareEvidence.BY_PAGE_SIZE && !confirmed) {
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The grid has squares of one size only; 1 or 5 mm was chosen by the page's size.");
        }
    }
}
