package org.fiducia.core.paper;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.grid.AffineMap;
import org.fiducia.core.paper.grid.Grid;
import org.fiducia.core.paper.grid.GridFinder;
import org.fiducia.core.paper.grid.GridMode;
import org.fiducia.core.paper.image.Picture;
import org.fiducia.core.paper.layout.CalibrationPulse;
import org.fiducia.core.paper.layout.PageStructure;

/** Compares a page's scale with its pulses, its usual sizes and its grid, and notes where they disagree. */
final class ScaleChecks {
    /** From 0 to 1. Slightly above the correlation at which tracking stops, so the grid was barely tracked. */
    static final double MIN_GRID_RELIABILITY = 0.65;

    /** A given scale may differ this much from the grid's, as paper and copies do. More suggests a typing error. */
    private static final double GIVEN_SCALE_TOLERANCE_FRACTION = 0.03;

    /** A width or a pulse this close to its standard size confirms the squares, whose alternative is five times off. */
    private static final double STANDARD_SIZE_TOLERANCE_FRACTION = 0.1;

    /** Rows of several columns that are further from the standard width suggest a wrong scale; a cropped page is within it. */
    private static final double MAX_WIDTH_DEVIATION_FRACTION = 0.35;

    /** Rows are 250 mm long, and the squares of a scan are square, to within this. */
    private static final double EXACT_SIZE_TOLERANCE_FRACTION = 0.025;

    /** A photograph at an angle shortens one axis by up to this ratio. More may be a miscount of the thin lines. */
    private static final double MAX_UNCONFIRMED_STRETCH_RATIO = 1.17;

    /** Pulses of one page differ by less than this in height. */
    private static final double SAME_HEIGHT_MM = 0.5;

    /** Just under 100 dpi. A coarser picture's precision is stated. */
    private static final double FULL_PRECISION_PIXELS_PER_MM = 3.9;

    private ScaleChecks() {}

    static boolean isGiven(GridMode mode) {
        return mode instanceof GridMode.Exact
                || mode instanceof GridMode.Range
                || (mode instanceof GridMode.TwoPoints line && line.distanceMm() != null);
    }

    /** A given scale is always used, but a mistyped one would silently stretch every interval, so it is compared with the grid. */
    static void checkGiven(AffineMap given, Picture picture, PageNotes notes) {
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

    static void checkGrid(Grid grid, PageStructure structure, PageNotes notes) {
        if (grid.reliability() < MIN_GRID_RELIABILITY) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The grid is faint or uneven, so the scale may be off in places. Compare an RR interval with the paper.");
        }
        double unusualMm = unusualPulseHeightMm(structure);
        double widthMm = (structure.rows().end() - structure.rows().start())
                / structure.ink().pixelsPerMm();
        double deviation = Math.abs(widthMm / Grid.STANDARD_TRACE_WIDTH_MM - 1);
        var local = structure.ink().rectification().tangentAtCentre();
        double stretch = local.pixelsPerMmU() / local.pixelsPerMmV();
        double halfPageDeviation = Math.abs(2 * widthMm / Grid.STANDARD_TRACE_WIDTH_MM - 1);
        boolean confirmed = deviation < STANDARD_SIZE_TOLERANCE_FRACTION || hasStandardPulse(structure);
        if (!Double.isNaN(unusualMm)) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The pulses measure " + PageNotes.format(unusualMm)
                            + " mm, where 5, 10 or 20 is usual. Check the scale with two points on the grid.");
        } else if (Math.max(stretch, 1 / stretch) > MAX_UNCONFIRMED_STRETCH_RATIO && usualSizes(structure, 1, 1) < 2) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The grid's squares are far from square in this picture, and nothing else confirms the scale. Compare an RR interval with the paper.");
        } else if (!confirmed && grid.squares() == Grid.SquareEvidence.BY_PAGE_SIZE) {
            notes.assume(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The grid has squares of one size only; 1 or 5 mm was chosen by the size of the page and of its beats. Confirm the scale with two points on the grid.");
        } else if (!confirmed
                && structure.arrangement().columns().count() > 1
                && deviation > MAX_WIDTH_DEVIATION_FRACTION
                && halfPageDeviation > STANDARD_SIZE_TOLERANCE_FRACTION) {
            notes.warn(
                    PageNotes.DOUBTFUL_QUALITY,
                    "The rows measure " + Math.round(widthMm) + " mm, where 250 is usual. Check the scale.");
        }
    }

    static void statePrecision(PageFacts facts, PageNotes notes) {
        var scale = facts.scale();
        if (scale.pixelsPerMmX() < FULL_PRECISION_PIXELS_PER_MM) {
            notes.warn(
                    1,
                    String.format(
                            Locale.ROOT,
                            "The picture has only %.0f dpi, so its precision is lower: one pixel is %.0f ms and %.0f uV.",
                            scale.pixelsPerMmX() * Grid.MM_PER_INCH,
                            1000
                                    / scale.pixelsPerMmX()
                                    / facts.speedMmPerSecond().value(),
                            1000 / scale.pixelsPerMmY() / facts.gainMmPerMv().value()));
        }
    }

    /** Counts the usual sizes that the page would have if its pixels per millimetre were multiplied by these factors. */
    static int usualSizes(PageStructure structure, double across, double down) {
        var local = structure.ink().rectification().tangentAtCentre();
        double pixelsPerMm = structure.ink().pixelsPerMm();
        double pulseWidthMm = ArrayMath.median(
                        structure.rows().pulses().stream()
                                .filter(CalibrationPulse::complete)
                                .toList(),
                        CalibrationPulse::width)
                / pixelsPerMm;
        return (int) Stream.of(
                        isNear(
                                across * local.pixelsPerMmU() / (down * local.pixelsPerMmV()),
                                EXACT_SIZE_TOLERANCE_FRACTION,
                                1),
                        isNear(
                                (structure.rows().end() - structure.rows().start()) / pixelsPerMm / across,
                                EXACT_SIZE_TOLERANCE_FRACTION,
                                Grid.STANDARD_TRACE_WIDTH_MM),
                        isNear(pulseHeightMm(structure) / down, STANDARD_SIZE_TOLERANCE_FRACTION / 2, 5, 10, 20),
                        isNear(pulseWidthMm / across, STANDARD_SIZE_TOLERANCE_FRACTION, 2.5, 5, 10))
                .filter(usual -> usual)
                .count();
    }

    private static boolean isNear(double value, double toleranceFraction, double... usual) {
        return Arrays.stream(usual).anyMatch(each -> Math.abs(value / each - 1) < toleranceFraction);
    }

    static boolean hasStandardPulse(PageStructure structure) {
        return Math.abs(pulseHeightMm(structure) / PageGain.STANDARD_MM_PER_MV - 1) < STANDARD_SIZE_TOLERANCE_FRACTION;
    }

    /** Returns the height on which most pulses agree, if no usual gain gives it; otherwise {@code NaN}. */
    static double unusualPulseHeightMm(PageStructure structure) {
        double median = pulseHeightMm(structure);
        var pulses = structure.rows().pulses();
        long agreeing = pulses.stream()
                .filter(pulse -> Math.abs(pulse.height() / structure.ink().pixelsPerMm() - median) < SAME_HEIGHT_MM)
                .count();
        return agreeing > 1 && 2 * agreeing > pulses.size() && Double.isNaN(PageGain.usualGainNear(median))
                ? median
                : Double.NaN;
    }

    private static double pulseHeightMm(PageStructure structure) {
        return ArrayMath.median(structure.rows().pulses(), CalibrationPulse::height)
                / structure.ink().pixelsPerMm();
    }
}
