package org.fiducia.core.paper;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.AffineMap;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.grid.GridFinder;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.image.DecodedPage;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.image.Pixel;
import org.fiducia.core.paper.ink.ChannelSelector;
import org.fiducia.core.paper.ink.InkMap;
import org.fiducia.core.paper.ink.Rectification;
import org.fiducia.core.paper.ink.RectifiedPage;
import org.fiducia.core.paper.layout.BeatDimensions;
import org.fiducia.core.paper.layout.CalibrationPulse;
import org.fiducia.core.paper.layout.LayoutHints;
import org.fiducia.core.paper.layout.PageStructure;

/** A page's scale and structure. */
record PageGeometry(PageStructure structure, PageFacts.Scale scale) {
    /** 60 dpi, at which a QRS is only five pixels wide. */
    private static final double MIN_PIXELS_PER_MM = 2.35;

    /** 700 dpi, which is finer than any supported scan. */
    private static final double MAX_PIXELS_PER_MM = 27.5;

    /** The thin lines also fit a large square of four of them, whose scale is too small by this ratio, or of about six. */
    private static final double MISCOUNT_RATIO = 1.25;

    /** Another count of thin lines is taken only if it gives the page this many more of its usual sizes. */
    private static final int MIN_MORE_USUAL_SIZES = 2;

    /** Beats that are less typical than this, about 2.5 SDs, are also measured with the other size of square. */
    private static final double TYPICAL_BEATS_LOG_LIKELIHOOD = -3;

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

    static PageGeometry of(DecodedPage page, DigitizerSettings settings, PageNotes notes) {
        var picture = page.picture();
        var grid = snappedToRenderedDpi(GridFinder.find(picture, settings.grid()), page);
        var structure = structure(picture, grid, settings);
        if (grid.source() == Grid.ScaleSource.GRID && !ScaleChecks.isGiven(settings.grid())) {
            var first = new Reading(grid, structure);
            var best = withOtherCount(first, picture, settings)
                    .or(() -> withOtherSquares(first, picture, settings))
                    .orElse(first);
            grid = best.grid;
            structure = best.structure;
        }
        var basis = grid.source() == Grid.ScaleSource.GRID ? Basis.GRID : Basis.GIVEN;
        if (grid.source() == Grid.ScaleSource.GUESSED) {
            basis = structure.rows().pulses().isEmpty() ? Basis.ASSUMED : Basis.PULSE;
            var map = grid.map().tangentAt(0, 0).scaled(scaleCorrectionWithoutGrid(structure, notes));
            structure = structure(picture, grid.withMap(map), settings);
        } else if (grid.source() == Grid.ScaleSource.GRID) {
            ScaleChecks.checkGrid(grid, structure, notes);
        }
        var affine = structure.ink().rectification().tangentAtCentre();
        if (ScaleChecks.isGiven(settings.grid())) {
            ScaleChecks.checkGiven(affine, picture, notes);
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

    private record Reading(Grid grid, PageStructure structure) {
        double beatsLogLikelihood() {
            return structure
                    .beatDimensions()
                    .map(BeatDimensions::bestLogLikelihood)
                    .orElse(Double.NEGATIVE_INFINITY);
        }
    }

    /** Corrects a miscount of the thin lines in a large square, along either axis, where the page's usual sizes reveal one. */
    private static Optional<Reading> withOtherCount(Reading first, Picture picture, DigitizerSettings settings) {
        var factors = List.of(1.0, MISCOUNT_RATIO, 1 / MISCOUNT_RATIO);
        var best = factors.stream()
                .flatMap(across -> factors.stream().map(down -> new Pixel(across, down)))
                .max(Comparator.comparingInt(factor -> ScaleChecks.usualSizes(first.structure, factor.x(), factor.y())))
                .orElseThrow();
        if (ScaleChecks.usualSizes(first.structure, best.x(), best.y())
                < ScaleChecks.usualSizes(first.structure, 1, 1) + MIN_MORE_USUAL_SIZES) {
            return Optional.empty();
        }
        boolean sideways = Math.abs(Math.cos(
                        first.structure.ink().rectification().tangentAtCentre().tiltRadians()))
                < 0.5;
        return reading(
                picture,
                sideways ? first.grid.scaled(best.y(), best.x()) : first.grid.scaled(best.x(), best.y()),
                settings);
    }

    /** A grid with one size of square can be of 1 or of 5 mm. Only one of them gives the beats a likely length. */
    private static Optional<Reading> withOtherSquares(Reading first, Picture picture, DigitizerSettings settings) {
        if (first.grid.squares() != Grid.SquareEvidence.BY_PAGE_SIZE
                || ScaleChecks.hasStandardPulse(first.structure)
                || first.beatsLogLikelihood() > TYPICAL_BEATS_LOG_LIKELIHOOD) {
            return Optional.empty();
        }
        return Stream.of(Grid.LARGE_SQUARE_MM, 1 / Grid.LARGE_SQUARE_MM)
                .filter(factor ->
                        isSupported(factor * first.grid.map().tangentAt(0, 0).pixelsPerMmU()))
                .flatMap(factor -> reading(picture, first.grid.scaled(factor, factor), settings).stream())
                .filter(other -> other.beatsLogLikelihood() > first.beatsLogLikelihood()
                        && other.structure.beatDimensions().orElseThrow().areLikely())
                .findFirst();
    }

    private static boolean isSupported(double pixelsPerMm) {
        return pixelsPerMm > MIN_PIXELS_PER_MM && pixelsPerMm < MAX_PIXELS_PER_MM;
    }

    private static Optional<Reading> reading(Picture picture, Grid grid, DigitizerSettings settings) {
        var rectification = Rectification.covering(grid, picture, corners(settings));
        var channel = ChannelSelector.withWeakestGrid(
                picture, rectification.tangentAtCentre().pixelsPerMmU(), grid.tracked());
        return Stream.of(channel, picture.luminance())
                // The channel in which the grid is weakest can also hide the trace.
                .distinct()
                .flatMap(each -> PageStructure.inBestOrientation(
                        RectifiedPage.of(each, rectification), settings.layout(), settings.layoutHints())
                        .stream())
                .findFirst()
                .map(structure -> new Reading(grid, structure));
    }

    private static List<Pixel> corners(DigitizerSettings settings) {
        return settings.grid() instanceof GridMode.Corners corners ? corners.points() : List.of();
    }

    /**
     * Snaps the scale of a computer-rendered page to its nominal resolution. Programs often round the grid to whole
     * dots but not the traces: 59 dots in place of 59.06 would give an error of 9 ms in 10 s.
     */
    private static Grid snappedToRenderedDpi(Grid grid, DecodedPage page) {
        boolean hasVectorTraces = !page.vectorLines().isEmpty();
        var centre = page.picture().bounds().centre();
        if (hasVectorTraces && grid.source() == Grid.ScaleSource.GUESSED) {
            return Grid.untracked(
                    AffineMap.of(centre, DecodedPage.RENDER_DPI / Grid.MM_PER_INCH, 0), Grid.ScaleSource.GIVEN);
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
        var local = grid.map().tangentAt(picture.bounds().centre());
        double pixelsPerMm = Math.min(local.pixelsPerMmU(), local.pixelsPerMmV());
        if (pixelsPerMm < MIN_PIXELS_PER_MM) {
            throw new BadInputException(
                    grid.reliability() > 0
                            ? String.format(
                                    Locale.ROOT,
                                    "The picture is too coarse to read: its grid shows about %.0f dpi, and 60 are needed. Scan it at 200 dpi or more.",
                                    pixelsPerMm * Grid.MM_PER_INCH)
                            : "The picture is too coarse to read, or is too narrow to be an ECG. Scan it at 200 dpi or more.");
        }
        return reading(picture, grid, settings)
                .orElseThrow(() -> new BadInputException(refusalReason(picture, grid, settings)))
                .structure;
    }

    private static String refusalReason(Picture picture, Grid grid, DigitizerSettings settings) {
        var rectified = RectifiedPage.of(picture.luminance(), Rectification.covering(grid, picture, corners(settings)));
        boolean hasGrid = grid.reliability() > 0;
        var given = settings.layout();
        if (new InkMap(rectified).isBlank()) {
            return hasGrid ? "The page is blank: it has a grid, but no trace." : "The page is blank.";
        }
        if (given != null
                && PageStructure.inBestOrientation(rectified, null, settings.layoutHints())
                        .isPresent()) {
            return "The page has too few rows of traces for the layout " + given + ".";
        }
        if (!settings.layoutHints().equals(LayoutHints.NONE)
                && PageStructure.inBestOrientation(rectified, null, LayoutHints.NONE)
                        .isPresent()) {
            return "These corrections leave no row. A row must be 25 mm long or more, and begin before it ends.";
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
}
