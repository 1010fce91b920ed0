package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.InkMap;

/** Arranges rows that continue one another, as in the report of a watch or a Kardia. */
final class ContinuedRows {
    /** The steepness of rows that show the same beats correlates far better than this. */
    private static final double MAX_CORRELATION = 0.35;

    /** A row holds whole seconds, and one second at 25 mm/s is this long. */
    private static final double SECOND_MM = 25;

    /** A row's measured length is within this of its true one. */
    private static final double LENGTH_TOLERANCE_MM = 1.5;

    private ContinuedRows() {}

    /** Whether most neighbouring rows show different beats. */
    static boolean showDifferentSeconds(InkMap ink, List<TraceRow> rows) {
        var steepness = rows.stream().map(row -> row.steepness(ink)).toList();
        return rows.size() > 1
                && ArrayMath.median(ArrayMath.tabulate(rows.size() - 1, i -> {
                            int from = Math.max(
                                    rows.get(i).start(), rows.get(i + 1).start());
                            int to = Math.max(
                                    from,
                                    Math.min(rows.get(i).end(), rows.get(i + 1).end()));
                            return ArrayMath.correlation(
                                    Arrays.copyOfRange(steepness.get(i), from, to),
                                    Arrays.copyOfRange(steepness.get(i + 1), from, to));
                        }))
                        < MAX_CORRELATION;
    }

    static LeadArrangement arrange(InkMap ink, TraceRows pageRows) {
        var rows = pageRows.rows();
        int last = rows.size() - 1;
        // The first row can begin after its pulse, and the last can end early.
        double start = ArrayMath.median(rows.subList(Math.min(1, last), last + 1), TraceRow::start);
        double end = ArrayMath.median(rows.subList(0, Math.max(1, last)), TraceRow::end);
        double second = SECOND_MM * ink.pixelsPerMm();
        double tolerance = LENGTH_TOLERANCE_MM * ink.pixelsPerMm();
        double excess = Math.IEEEremainder(end - start, second);
        if (Math.abs(excess) < tolerance) {
            start += excess / 2;
            end -= excess / 2;
        }
        double firstStart =
                rows.get(0).start() > start + tolerance ? rows.get(0).start() : start;
        double lastEnd =
                rows.get(last).end() < end - tolerance ? Math.max(rows.get(last).end(), firstStart + 1) : end;
        // A pulse either covers the first part of the recording or comes before it. Recordings last whole tens of
        // seconds.
        double total = last * (end - start) + lastEnd - start;
        double covered = firstStart - start;
        double origin = Math.abs(Math.IEEEremainder(total, 10 * second))
                        < Math.abs(Math.IEEEremainder(total - covered, 10 * second))
                ? 0
                : covered;
        var places = new ArrayList<LeadArrangement.Place>();
        for (int i = 0; i <= last; i++) {
            double from = i == 0 ? firstStart : start;
            places.add(new LeadArrangement.Place(
                    "I",
                    rows.get(i),
                    0,
                    false,
                    false,
                    LeadArrangement.NameSource.ASSUMED,
                    from,
                    i == last ? lastEnd : end,
                    i * (end - start) + from - start - origin));
        }
        return new LeadArrangement(
                new Layout(Layout.Format.CONTINUED, 0, false),
                new ColumnPositions(1, start, end - start, end - start, end),
                places,
                0);
    }
}
