package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.InkMap;

/** Separates the rows of traces from ruled lines, text, the paper's edge and grid residue. */
final class RowFilter {
    /** A line that never leaves its trend by this much is a ruled line or a flat lead. */
    private static final double MIN_AMPLITUDE_MM = 0.3;

    /** Candidates whose baselines are closer than this are the same row. */
    private static final double SAME_ROW_MM = 4;

    /** A candidate with less ink than this is kept only if its position fits the other rows. */
    private static final double MIN_FRACTION_OF_BEST_SCORE = 0.4;

    /** The rows of a page show the same beats, so their steepness correlates; that of text does not. */
    private static final double MIN_FRACTION_OF_TYPICAL_CORRELATION = 0.45;

    /** A row is aligned with the others if both its ends are this close to theirs. */
    private static final double ALIGNED_ENDS_MM = 1;

    /** The amplitude leaves out the row's ends, where a pulse or a frame may touch it. */
    private static final int END_MARGIN_MM = 2;

    /** Wider than a QRS, and narrow enough to follow the bend of a ruled line. */
    private static final int TREND_RADIUS_MM = 5;

    /** High enough to fall on the QRS complexes, and low enough to ignore a speck. */
    private static final double AMPLITUDE_QUANTILE = 0.98;

    /** With fewer rows there is no majority to compare a row with. */
    private static final int MIN_ROWS_FOR_CORRELATION = 4;

    /** A row is judged by the rows that it correlates with best, since some of the others may be false. */
    private static final double BEST_PARTNERS_QUANTILE = 0.75;

    /** Above the median, so that it comes from a true row even if half are false. */
    private static final double TYPICAL_CORRELATION_QUANTILE = 0.7;

    /** About half a QRS, so that complexes of different shapes still correlate. */
    private static final int STEEPNESS_RADIUS_MM = 1;

    /** A row between two others must be this fraction of the row spacing away from both. */
    private static final double MIN_SPACING_FRACTION = 0.7;

    /** An aligned row must lie one row spacing from its neighbour, within this fraction. */
    private static final double SPACING_TOLERANCE_FRACTION = 0.15;

    /** @param score how much thin, horizontal ink it has */
    record Candidate(TraceRow row, double score) {}

    private RowFilter() {}

    /** Returns the true rows. An unconvincing one, such as a flat lead, is kept if its position fits the others. */
    static List<TraceRow> traces(InkMap ink, List<Candidate> candidates) {
        var lines = candidates.stream()
                .filter(line -> line.row.end() - line.row.start() > ink.pixels(TraceRows.MIN_ROW_LENGTH_MM))
                .filter(line -> candidates.stream()
                        .noneMatch(other -> other.score > line.score
                                && Math.abs(other.row.baseline() - line.row.baseline()) < ink.pixels(SAME_ROW_MM)))
                .toList();
        var notFlat = lines.stream()
                .filter(line -> amplitudeMm(ink, line.row) > MIN_AMPLITUDE_MM)
                .toList();
        double best = notFlat.stream().mapToDouble(Candidate::score).max().orElse(0);
        var confirmed = correlatedRows(
                ink,
                notFlat.stream()
                        .filter(line -> line.score > MIN_FRACTION_OF_BEST_SCORE * best)
                        .map(Candidate::row)
                        .toList());
        var kept = lines.stream()
                .map(Candidate::row)
                .filter(row -> confirmed.contains(row) || fitsRowPattern(ink, row, confirmed))
                .toList();
        return IntStream.range(0, kept.size())
                .mapToObj(i -> kept.get(i).withIndex(i))
                .toList();
    }

    private static double amplitudeMm(InkMap ink, TraceRow row) {
        var signal = row.signal(row.start() + ink.pixels(END_MARGIN_MM), row.end() - ink.pixels(END_MARGIN_MM));
        var trend = ArrayMath.movingMean(signal, ink.pixels(TREND_RADIUS_MM));
        return ArrayMath.quantile(
                        ArrayMath.tabulate(signal.length, i -> Math.abs(signal[i] - trend[i])), AMPLITUDE_QUANTILE)
                / ink.pixelsPerMm();
    }

    private static List<TraceRow> correlatedRows(InkMap ink, List<TraceRow> rows) {
        if (rows.size() < MIN_ROWS_FOR_CORRELATION) {
            return rows;
        }
        var steepness = rows.stream().map(row -> steepness(ink, row)).toList();
        var correlations = ArrayMath.tabulate(
                rows.size(),
                i -> ArrayMath.quantile(
                        IntStream.range(0, rows.size())
                                .filter(other -> other != i)
                                .mapToDouble(other -> ArrayMath.correlation(steepness.get(i), steepness.get(other)))
                                .toArray(),
                        BEST_PARTNERS_QUANTILE));
        double minCorrelation =
                MIN_FRACTION_OF_TYPICAL_CORRELATION * ArrayMath.quantile(correlations, TYPICAL_CORRELATION_QUANTILE);
        return IntStream.range(0, rows.size())
                .filter(i -> correlations[i] >= minCorrelation)
                .mapToObj(rows::get)
                .toList();
    }

    private static double[] steepness(InkMap ink, TraceRow row) {
        var contour = row.flankContour();
        return ArrayMath.movingMean(
                ArrayMath.tabulate(
                        ink.width(),
                        x -> x < row.start() || x > row.end() ? 0 : Math.sqrt(contour.bottomY(x) - contour.topY(x))),
                ink.pixels(STEEPNESS_RADIUS_MM));
    }

    private static boolean fitsRowPattern(InkMap ink, TraceRow row, List<TraceRow> confirmed) {
        if (confirmed.size() < 2) {
            return false;
        }
        // The smallest spacing is used, since the row in question may be missing between two others.
        double spacing = IntStream.range(1, confirmed.size())
                .mapToDouble(
                        i -> confirmed.get(i).baseline() - confirmed.get(i - 1).baseline())
                .min()
                .orElseThrow();
        double nearest = confirmed.stream()
                .mapToDouble(other -> Math.abs(other.baseline() - row.baseline()))
                .min()
                .orElseThrow();
        boolean inside = row.baseline() > confirmed.get(0).baseline()
                && row.baseline() < confirmed.get(confirmed.size() - 1).baseline();
        boolean aligned = Math.abs(row.start() - ArrayMath.median(confirmed, TraceRow::start))
                        < ink.pixels(ALIGNED_ENDS_MM)
                && Math.abs(row.end() - ArrayMath.median(confirmed, TraceRow::end)) < ink.pixels(ALIGNED_ENDS_MM);
        return (inside && nearest > MIN_SPACING_FRACTION * spacing)
                || (aligned && Math.abs(nearest / spacing - 1) < SPACING_TOLERANCE_FRACTION);
    }
}
