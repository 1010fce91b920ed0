package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.ConnectedComponents;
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

    /** A row between two others must be this fraction of the row spacing away from both. */
    private static final double MIN_SPACING_FRACTION = 0.7;

    /** An aligned row must lie one row spacing from its neighbour, within this fraction. */
    private static final double SPACING_TOLERANCE_FRACTION = 0.15;

    /** Of a row's length. Text and grid residue are not one connected line. */
    private static final double MIN_CONNECTED_FRACTION = 0.8;

    /** Rows of different seconds are printed at least this far apart: 1.5 mV at the standard gain. */
    private static final double MIN_OWN_ROW_DISTANCE_MM = 15;

    /** Of a row's length. Two true rows share ink only where they cross. */
    private static final double MAX_SHARED_FRACTION = 0.6;

    /** A connected line with this many beats is a trace, even if it shows other seconds than the other rows. */
    private static final int MIN_BEATS = 3;

    /** Rows of the same seconds correlate far better. Below this there is nothing to compare a row with. */
    private static final double MIN_TYPICAL_CORRELATION = 0.3;

    /**
     * @param score how much thin, horizontal ink it has
     * @param given whether a person pointed at it
     */
    record Candidate(TraceRow row, double score, boolean given) {}

    /** @param doubtful lines that are left out, though they may be traces */
    record Selection(List<TraceRow> traces, List<TraceRow> doubtful) {}

    private RowFilter() {}

    /** Returns the true rows. An unconvincing one, such as a flat lead, is kept if its position fits the others. */
    static Selection select(InkMap ink, ConnectedComponents components, List<Candidate> candidates) {
        var lines = candidates.stream()
                .filter(line -> line.row.end() - line.row.start() > ink.pixels(TraceRows.MIN_ROW_LENGTH_MM))
                .filter(line -> line.given
                        || candidates.stream()
                                .noneMatch(other -> (other.given || other.score > line.score)
                                        && (Math.abs(other.row.baseline() - line.row.baseline())
                                                        < ink.pixels(SAME_ROW_MM)
                                                || runsAlong(line.row, other.row))))
                .toList();
        var notFlat = lines.stream()
                .filter(line -> amplitudeMm(ink, line.row) > MIN_AMPLITUDE_MM)
                .toList();
        double best = notFlat.stream().mapToDouble(Candidate::score).max().orElse(0);
        var strong = notFlat.stream()
                .filter(line -> line.score > MIN_FRACTION_OF_BEST_SCORE * best)
                .map(Candidate::row)
                .toList();
        var correlated = correlatedRows(ink, strong);
        var confirmed = lines.stream()
                .filter(line -> line.given
                        || correlated.contains(line.row)
                        || (notFlat.contains(line) && isConnectedTrace(ink, components, line.row, correlated)))
                .map(Candidate::row)
                .toList();
        var kept = lines.stream()
                .map(Candidate::row)
                .filter(row -> confirmed.contains(row) || fitsRowPattern(ink, row, confirmed))
                .toList();
        return new Selection(
                kept,
                strong.stream()
                        .filter(row -> !kept.contains(row)
                                && connectedFraction(components, row) > MIN_CONNECTED_FRACTION / 2
                                && hasBeats(ink, row))
                        .toList());
    }

    /** A baseline that wanders far is found twice, and both contours then follow the same ink. */
    private static boolean runsAlong(TraceRow row, TraceRow other) {
        return IntStream.rangeClosed(row.start(), row.end())
                        .map(x -> x >= other.start()
                                        && x <= other.end()
                                        && row.contour().exitY(x)
                                                == other.contour().exitY(x)
                                ? 1
                                : 0)
                        .average()
                        .orElse(0)
                > MAX_SHARED_FRACTION;
    }

    /** A line that runs into a confirmed row has that row's beats, and none of its own. */
    private static boolean isConnectedTrace(
            InkMap ink, ConnectedComponents components, TraceRow row, List<TraceRow> confirmed) {
        return connectedFraction(components, row) > MIN_CONNECTED_FRACTION
                && hasBeats(ink, row)
                && confirmed.stream()
                        .allMatch(other ->
                                Math.abs(other.baseline() - row.baseline()) > ink.pixels(MIN_OWN_ROW_DISTANCE_MM));
    }

    private static boolean hasBeats(InkMap ink, TraceRow row) {
        return BeatDimensions.of(ink.pixelsPerMm(), List.of(row.signal(row.start(), row.end())))
                .filter(found -> found.beats() >= MIN_BEATS - 1 && found.areLikely())
                .isPresent();
    }

    private static double connectedFraction(ConnectedComponents components, TraceRow row) {
        return IntStream.rangeClosed(row.start(), row.end())
                .map(x -> components.isLong(x, row.contour().exitY(x)) ? 1 : 0)
                .average()
                .orElse(0);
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
        var steepness = rows.stream().map(row -> row.steepness(ink)).toList();
        var correlations = ArrayMath.tabulate(
                rows.size(),
                i -> ArrayMath.quantile(
                        IntStream.range(0, rows.size())
                                .filter(other -> other != i)
                                .mapToDouble(other -> ArrayMath.correlation(steepness.get(i), steepness.get(other)))
                                .toArray(),
                        BEST_PARTNERS_QUANTILE));
        double typical = ArrayMath.quantile(correlations, TYPICAL_CORRELATION_QUANTILE);
        if (typical < MIN_TYPICAL_CORRELATION) {
            return rows.stream().filter(row -> hasBeats(ink, row)).toList();
        }
        double minCorrelation = MIN_FRACTION_OF_TYPICAL_CORRELATION * typical;
        return IntStream.range(0, rows.size())
                .filter(i -> correlations[i] >= minCorrelation)
                .mapToObj(rows::get)
                .toList();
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
