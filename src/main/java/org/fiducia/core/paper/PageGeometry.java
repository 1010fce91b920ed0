package org.fiducia.core.paper;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.paper.grid.FlatMap;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.grid.GridFinder;
import org.fiducia.core.paper.image.Page;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.ink.Channels;
import org.fiducia.core.paper.ink.Frame;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.ink.Sheet;
import org.fiducia.core.paper.layout.Layout;
import org.fiducia.core.paper.layout.Pulse;
import org.fiducia.core.paper.layout.Survey;
import org.fiducia.core.paper.numeric.Series;
import org.jspecify.annotations.Nullable;

/** A page's scale, and what stands where on it. */
record PageGeometry(Survey survey, PageFacts.Scale scale) {
    /** 75 dpi: a QRS is then a few pixels wide. */
    private static final double COARSEST_PIXELS_PER_MM = 2.95;

    private static final double RELIABLE_GRID = 0.65;
    private static final double SAME_SCALE_WITHIN = 0.03;
    private static final double ROUNDED_IN_PICTURE = 0.0012;
    private static final double ROUNDED_IN_PDF = 0.01;
    private static final double USUAL_WIDTH_MM = 250;
    private static final double USUAL_PULSE_MM = 10;
    private static final double USUAL_PEN_MM = 0.2;

    /** A few beats with T waves reach this; the outlines in a picture do not. */
    private static final double CLEARLY_FORWARD = 0.15;

    static PageGeometry of(Page page, DigitizerSettings settings, Notes notes) {
        var picture = page.picture();
        var grid = atTrueSize(GridFinder.find(picture, settings.grid()), page);
        var survey = survey(picture, grid, settings);
        var basis = grid.source() == Grid.Source.GRID ? Basis.GRID : Basis.GIVEN;
        if (grid.source() == Grid.Source.GUESSED) {
            basis = survey.rows().pulses().isEmpty() ? Basis.ASSUMED : Basis.PULSE;
            var map = grid.map().flatAt(0, 0).scaled(trueScaleOverGuess(survey, notes));
            survey = survey(picture, grid.withMap(map), settings);
        } else if (grid.source() == Grid.Source.GRID) {
            noteDoubts(grid, survey, notes);
        }
        var flat = survey.ink().frame().atCentre();
        if (!settings.grid().equals(DigitizerSettings.AUTOMATIC.grid())) {
            holdAgainstOwnGrid(flat, picture, notes);
        }
        double direction = Math.toDegrees(flat.tiltRadians());
        int turns = Series.round(direction / 90);
        return new PageGeometry(
                survey,
                new PageFacts.Scale(
                        flat.pixelsPerMmAlong(),
                        flat.pixelsPerMmAcross(),
                        direction - 90 * turns,
                        Math.floorMod(turns, 4),
                        grid.reliability(),
                        grid.squares() == Grid.Squares.BOTH_SEEN,
                        basis));
    }

    /**
     * A program that draws a page often rounds the grid to whole dots, and not the traces: 59 dots in place of 59.06
     * would be 9 ms in 10 s. So a page that has never been paper gets the resolution that it was evidently drawn at.
     */
    private static Grid atTrueSize(Grid grid, Page page) {
        boolean drawn = !page.lines().isEmpty();
        var centre = page.picture().bounds().centre();
        if (drawn && grid.source() == Grid.Source.GUESSED) {
            return new Grid(
                    FlatMap.of(centre, Page.DRAWING_DPI / Grid.MM_PER_INCH, 0),
                    Grid.Source.GIVEN,
                    Grid.Squares.GIVEN,
                    0);
        }
        var flat = grid.map().flatAt(0, 0);
        boolean level = grid.map() instanceof FlatMap
                && Frame.isLevel(flat, page.picture().bounds());
        if (grid.source() != Grid.Source.GRID || !(drawn || level)) {
            return grid;
        }
        return (drawn ? DoubleStream.of(Page.DRAWING_DPI) : DoubleStream.of(100, 150, 200, 300, 400, 600))
                .map(dpi -> dpi / Grid.MM_PER_INCH)
                .filter(scale ->
                        Math.abs(flat.pixelsPerMmAlong() / scale - 1) < (drawn ? ROUNDED_IN_PDF : ROUNDED_IN_PICTURE))
                .mapToObj(scale -> grid.withMap(FlatMap.of(centre, scale, 0)))
                .findFirst()
                .orElse(grid);
    }

    private static Survey survey(Picture picture, Grid grid, DigitizerSettings settings) {
        var frame = Frame.covering(grid.map(), picture.bounds());
        double pixelsPerMm =
                Math.min(frame.atCentre().pixelsPerMmAlong(), frame.atCentre().pixelsPerMmAcross());
        if (pixelsPerMm < COARSEST_PIXELS_PER_MM) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "The picture is too coarse to read, at about %.0f dpi, or does not look like an ECG."
                            + " Scan it at 200 dpi or more.",
                    pixelsPerMm * Grid.MM_PER_INCH));
        }
        boolean hasGrid = grid.reliability() > 0;
        var calmest = Channels.calmest(picture, pixelsPerMm);
        var sheet = Sheet.of(calmest, frame);
        return Survey.upright(sheet, settings.layout())
                // The colour that hides the grid can hide the trace too.
                .or(() -> calmest.equals(picture.luminance())
                        ? Optional.empty()
                        : Survey.upright(Sheet.of(picture.luminance(), frame), settings.layout()))
                .orElseThrow(() -> new BadInputException(whyNothing(sheet, hasGrid, settings.layout())));
    }

    private static String whyNothing(Sheet sheet, boolean hasGrid, @Nullable Layout given) {
        if (new Ink(sheet).isBlank()) {
            return hasGrid ? "The page is blank: it has a grid, but no trace." : "The page is blank.";
        }
        if (given != null && Survey.upright(sheet, null).isPresent()) {
            return "The page has too few rows of traces for the layout " + given + ".";
        }
        return hasGrid
                ? "The page has no trace on its grid, or only flat lines, so it does not look like an ECG."
                : "This does not look like an ECG: it has neither a grid nor a trace.";
    }

    private static double trueScaleOverGuess(Survey survey, Notes notes) {
        var rows = survey.rows();
        double mm = survey.ink().pixelsPerMm();
        boolean beating = survey.waves()
                .filter(waves -> waves.forward() > CLEARLY_FORWARD)
                .isPresent();
        if (survey.arrangement().support() <= 0
                && !(beating && 2 * rows.pulses().size() > rows.rows().size())) {
            throw new BadInputException(
                    "This does not look like an ECG: it has no grid, and too little else to give a scale."
                            + " If it is one, give its resolution.");
        }
        double byWidth = (rows.end() - rows.start() + 1) / mm / (USUAL_WIDTH_MM + USUAL_PEN_MM);
        double byPulse = Series.median(rows.pulses(), Pulse::height) / mm / USUAL_PULSE_MM;
        boolean wholePage = rows.rows().size() >= 3;
        // The width is 25 times as long as the pulse, and so much the better ruler once the pulse bears it out.
        if (wholePage && DoubleStream.of(0.5, 1, 2).anyMatch(gain -> Math.abs(byPulse / gain / byWidth - 1) < 0.04)) {
            notes.assume(1, "There is no grid. The traces are taken to be 250 mm long, which the pulse bears out.");
            return byWidth;
        }
        if (!rows.pulses().isEmpty()) {
            notes.assume(Notes.DOUBTFUL, "There is no grid. The pulse is taken to be 10 mm high.");
            return byPulse;
        }
        notes.assume(Notes.DOUBTFUL, "There is neither a grid nor a pulse. The traces are taken to be 250 mm long.");
        return byWidth;
    }

    /** A hint holds, but a mistyped one would stretch every interval unnoticed. */
    private static void holdAgainstOwnGrid(FlatMap hinted, Picture picture, Notes notes) {
        var own = GridFinder.find(picture, DigitizerSettings.AUTOMATIC.grid());
        if (own.reliability() < RELIABLE_GRID || own.squares() != Grid.Squares.BOTH_SEEN) {
            return;
        }
        var centre = own.map().placeOf(picture.bounds().centre());
        var flat = own.map().flatAt(centre.getX(), centre.getY());
        double ratio = (hinted.pixelsPerMmAlong() + hinted.pixelsPerMmAcross())
                / (flat.pixelsPerMmAlong() + flat.pixelsPerMmAcross());
        if (Math.abs(ratio - 1) > SAME_SCALE_WITHIN) {
            notes.warn(
                    Notes.DOUBTFUL,
                    "The scale is used as given, but the page's grid shows "
                            + Math.round(flat.pixelsPerMmAlong() * Grid.MM_PER_INCH) + " dpi.");
        }
    }

    private static void noteDoubts(Grid grid, Survey survey, Notes notes) {
        if (grid.reliability() < RELIABLE_GRID) {
            notes.warn(Notes.DOUBTFUL, "The grid is faint or uneven, so the scale may be off in places.");
        }
        double widthMm =
                (survey.rows().end() - survey.rows().start()) / survey.ink().pixelsPerMm();
        double pulseMm = Series.median(survey.rows().pulses(), Pulse::height)
                / survey.ink().pixelsPerMm();
        boolean borneOut = Math.abs(widthMm / USUAL_WIDTH_MM - 1) < 0.1 || Math.abs(pulseMm / USUAL_PULSE_MM - 1) < 0.1;
        if (survey.arrangement().columns().count() > 1 && Math.abs(widthMm / USUAL_WIDTH_MM - 1) > 0.35) {
            notes.warn(
                    Notes.DOUBTFUL,
                    "The rows measure " + Math.round(widthMm) + " mm, where 250 is usual. Check the scale.");
        }
        if (grid.squares() == Grid.Squares.BY_PAGE_SIZE && !borneOut) {
            notes.assume(
                    Notes.DOUBTFUL, "The grid has squares of one size only; 1 or 5 mm was chosen by the page's size.");
        }
    }
}
