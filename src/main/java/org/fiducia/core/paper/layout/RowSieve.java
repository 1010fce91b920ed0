package org.fiducia.core.paper.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/** Tells the rows of traces from rules, lines of text, the paper's edge and what is left of the grid. */
final class RowSieve {
    /** A line that never leaves its own trend by this much is a rule or a flat lead. */
    private static final double FLAT_MM = 0.3;

    private static final double SAME_ROW_MM = 4;
    private static final double LEAST_SHARE_OF_BEST = 0.4;

    /** The rows of one page show the same beats, so that they are steep at the same times. */
    private static final double LEAST_SHARE_OF_USUAL_ACCORD = 0.45;

    private static final double IN_FILE_MM = 1;

    /** @param score how much thin, level ink it has */
    record Candidate(Row row, double score) {}

    private RowSieve() {}

    /** A row that is doubtful in itself, such as a flat lead, stays if it stands in rank and file with the others. */
    static List<Row> traces(Ink ink, List<Candidate> candidates) {
        var lines = candidates.stream()
                .filter(line -> line.row.end() - line.row.start() > ink.pixels(Rows.SHORTEST_ROW_MM))
                .filter(line -> candidates.stream()
                        .noneMatch(other -> other.score > line.score
                                && Math.abs(other.row.baseline() - line.row.baseline()) < ink.pixels(SAME_ROW_MM)))
                .toList();
        var lively = lines.stream()
                .filter(line -> livelinessMm(ink, line.row) > FLAT_MM)
                .toList();
        double best = lively.stream().mapToDouble(Candidate::score).max().orElse(0);
        var sure = inAccord(
                ink,
                lively.stream()
                        .filter(line -> line.score > LEAST_SHARE_OF_BEST * best)
                        .map(Candidate::row)
                        .toList());
        var kept = lines.stream()
                .map(Candidate::row)
                .filter(row -> sure.contains(row) || isInRank(ink, row, sure))
                .toList();
        return IntStream.range(0, kept.size())
                .mapToObj(i -> kept.get(i).numbered(i))
                .toList();
    }

    private static double livelinessMm(Ink ink, Row row) {
        var signal = row.signal(row.start() + ink.pixels(2), row.end() - ink.pixels(2));
        var trend = Series.movingMean(signal, ink.pixels(5));
        return Series.quantile(Series.of(signal.length, i -> Math.abs(signal[i] - trend[i])), 0.98) / ink.pixelsPerMm();
    }

    private static List<Row> inAccord(Ink ink, List<Row> rows) {
        if (rows.size() < 4) {
            return rows;
        }
        var steepness = rows.stream().map(row -> steepness(ink, row)).toList();
        var accords = Series.of(
                rows.size(),
                i -> Series.quantile(
                        IntStream.range(0, rows.size())
                                .filter(other -> other != i)
                                .mapToDouble(other -> Series.correlation(steepness.get(i), steepness.get(other)))
                                .toArray(),
                        0.75));
        double least = LEAST_SHARE_OF_USUAL_ACCORD * Series.quantile(accords, 0.7);
        return IntStream.range(0, rows.size())
                .filter(i -> accords[i] >= least)
                .mapToObj(rows::get)
                .toList();
    }

    private static double[] steepness(Ink ink, Row row) {
        var contour = row.flanks();
        return Series.movingMean(
                Series.of(
                        ink.width(),
                        x -> x < row.start() || x > row.end() ? 0 : Math.sqrt(contour.bottom(x) - contour.top(x))),
                ink.pixels(1));
    }

    private static boolean isInRank(Ink ink, Row row, List<Row> sure) {
        if (sure.size() < 2) {
            return false;
        }
        // The least, since the doubtful row may be missing between two others.
        double spacing = IntStream.range(1, sure.size())
                .mapToDouble(i -> sure.get(i).baseline() - sure.get(i - 1).baseline())
                .min()
                .orElseThrow();
        double nearest = sure.stream()
                .mapToDouble(other -> Math.abs(other.baseline() - row.baseline()))
                .min()
                .orElseThrow();
        boolean inside = row.baseline() > sure.get(0).baseline()
                && row.baseline() < sure.get(sure.size() - 1).baseline();
        boolean inFile = Math.abs(row.start() - Series.median(sure, Row::start)) < ink.pixels(IN_FILE_MM)
                && Math.abs(row.end() - Series.median(sure, Row::end)) < ink.pixels(IN_FILE_MM);
        return (inside && nearest > 0.7 * spacing) || (inFile && Math.abs(nearest / spacing - 1) < 0.15);
    }
}
