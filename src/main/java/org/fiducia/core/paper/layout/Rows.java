package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fiducia.core.paper.ink.Blots;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;
import org.fiducia.core.paper.trace.Claims;
import org.fiducia.core.paper.trace.Contour;
import org.fiducia.core.paper.trace.ContourSearch;
import org.fiducia.core.paper.trace.Course;

/** A sheet's rows of traces, from top to bottom, and the pulses at their ends. */
public record Rows(List<Row> rows, List<Pulse> pulses, Claims claims) {
    /** How far from its baseline a lead is followed: 5 mV at the usual gain. */
    private static final double REACH_MM = 50;

    private static final double PULSE_WITHIN_MM = 22;
    private static final double END_WITHIN_MM = 6;
    private static final double LONGEST_FOOT_MM = 3.5;
    private static final double BLUR_MM = 0.25;
    static final double SHORTEST_ROW_MM = 25;

    /** Where a row has no ink, its contour takes to any level line; this far from the baseline, that is a frame. */
    private static final double RULE_BEYOND_MM = 5;

    /** Of the sheet's width: about 0.6 mm. */
    private static final double ENDS_AGREE_SHARE = 0.002;

    static Rows find(Ink ink, Blots blots) {
        var claims = new Claims(ink);
        var baselines = Baselines.find(ink, blots);
        if (baselines.isEmpty()) {
            return new Rows(List.of(), List.of(), claims);
        }
        int from = (int) Series.median(baselines, Baselines.Baseline::from);
        int to = (int) Series.median(baselines, Baselines.Baseline::to);
        int near = Math.min(ink.pixels(PULSE_WITHIN_MM), (to - from) / 4);
        var before = PulseFinder.between(ink, from - ink.pixels(PULSE_WITHIN_MM), from + near);
        // What the rows go on beyond is a wide QRS.
        var after = PulseFinder.between(ink, to - near, to + ink.pixels(PULSE_WITHIN_MM)).stream()
                .filter(pulse -> pulse.right() > to - ink.pixels(END_WITHIN_MM + LONGEST_FOOT_MM))
                .toList();
        int clear = ink.pixels(0.3);
        int first = before.isEmpty()
                ? from - ink.pixels(PULSE_WITHIN_MM)
                : (int) Series.median(before, Pulse::right) + clear;
        int last = after.isEmpty() ? to + ink.pixels(PULSE_WITHIN_MM) : (int) Series.median(after, Pulse::left) - clear;

        var letters = lettersBeside(ink, blots, baselines);
        var rows = new ArrayList<RowSieve.Candidate>();
        for (var baseline : baselines) {
            int left = Math.max(Math.max(0, first), Math.min(from, baseline.from()) - ink.pixels(END_WITHIN_MM));
            int right =
                    Math.min(Math.min(ink.width() - 1, last), Math.max(to, baseline.to()) + ink.pixels(END_WITHIN_MM));
            if (right - left > ink.pixels(SHORTEST_ROW_MM)
                    && baseline.middle() > ink.pixels(1)
                    && baseline.middle() < ink.height() - ink.pixels(1)) {
                int top = Math.max(0, (int) baseline.middle() - ink.pixels(REACH_MM));
                int bottom = Math.min(ink.height() - 1, (int) baseline.middle() + ink.pixels(REACH_MM));
                var course = new Course(0, left, right, baseline.heights(), top, bottom, List.of());
                var row = inked(
                        ink, blots, course, ContourSearch.along(ink, letters, course, ContourSearch.Reach.FLANKS));
                rows.add(new RowSieve.Candidate(
                        withoutFeet(ink, row, !before.isEmpty(), !after.isEmpty()), baseline.score()));
            }
        }
        var pulses = Stream.concat(before.stream(), after.stream()).toList();
        var traces = RowSieve.traces(ink, rows);
        for (var row : traces) {
            claims.claim(row.course().row(), row.flanks());
            claims.claimTips(row.course().row(), row.flanks());
        }
        return new Rows(traces.stream().map(row -> row.toTips(ink, claims)).toList(), pulses, claims);
    }

    /** The small blots that are wide and stand clear of every baseline: labels, and no bits of a broken trace. */
    private static Claims lettersBeside(Ink ink, Blots blots, List<Baselines.Baseline> baselines) {
        var letters = new Claims(ink);
        for (var box : blots.letters()) {
            boolean clear = baselines.stream()
                    .mapToDouble(baseline -> Math.abs(Series.at(baseline.heights(), box.left())
                            - box.centre().y()))
                    .allMatch(distance -> distance > box.height() / 2 + ink.pixels(1.5));
            if (clear && box.width() > 0.4 * box.height()) {
                letters.markNoTrace(box);
            }
        }
        return letters;
    }

    /** The stretch with the most ink for its gaps. A label beside the row's end is not worth the gap before it. */
    private static Row inked(Ink ink, Blots blots, Course course, Contour contour) {
        double best = 0;
        double sum = 0;
        int begun = contour.from();
        int start = begun;
        int end = begun;
        for (int x = contour.from(); x <= contour.to(); x++) {
            boolean isLong = blots.isLong(x, contour.entry(x)) || blots.isLong(x, contour.exit(x));
            boolean onRule = contour.entry(x - 2) == contour.exit(x + 2)
                    && Math.abs(contour.exit(x) - course.guide()[x]) > ink.pixels(RULE_BEYOND_MM);
            if (onRule || !contour.isOnInk(ink, x)) {
                sum -= ink.isHidden(x, contour.exit(x)) ? 0.1 : 1.2;
            } else {
                sum += isLong ? 1 : 0.5;
            }
            for (int y = contour.top(x); y < contour.bottom(x); y++) {
                sum -= ink.isInk(x, y) ? 0 : 0.5;
            }
            if (sum <= 0) {
                sum = 0;
                begun = x + 1;
            } else if (sum > best) {
                best = sum;
                start = begun;
                end = x;
            }
        }
        // Blur fades beyond the line's end, and is no part of its length.
        for (int step = 0; step < ink.pixels(BLUR_MM) && start + 1 < end; step++) {
            start += isFaint(ink, contour, start, 1) ? 1 : 0;
            end -= isFaint(ink, contour, end, -1) ? 1 : 0;
        }
        return Row.of(course, contour, start, end);
    }

    private static boolean isFaint(Ink ink, Contour contour, int x, int inward) {
        int inner = Series.clamp(x + inward * ink.pixels(2 * BLUR_MM), contour.from(), contour.to());
        return ink.cover(x, contour.exit(x)) < 0.45 * ink.cover(inner, contour.exit(inner));
    }

    /** A pulse's foot points toward the trace, and usually stops short of it. */
    private static Row withoutFeet(Ink ink, Row row, boolean pulseBefore, boolean pulseAfter) {
        var contour = row.contour();
        int start = row.start();
        int end = row.end();
        for (int step = ink.pixels(LONGEST_FOOT_MM); step >= 0; step--) {
            if (pulseBefore && contour.isInGap(ink, contour.from() + step)) {
                start = Math.max(start, contour.from() + step + 1);
            }
            if (pulseAfter && contour.isInGap(ink, contour.to() - step)) {
                end = Math.min(end, contour.to() - step - 1);
            }
        }
        return Row.of(row.course(), contour, start, Math.max(start, end));
    }

    /** The column on which most rows agree; of two that do equally well, the one further in. */
    private double agreed(ToDoubleFunction<Row> end, int inward) {
        double near = rows.get(0).course().guide().length * ENDS_AGREE_SHARE;
        Function<Row, List<Row>> alike = row -> rows.stream()
                .filter(other -> Math.abs(end.applyAsDouble(other) - end.applyAsDouble(row)) <= near)
                .toList();
        var most = rows.stream()
                .max(Comparator.<Row>comparingInt(row -> alike.apply(row).size())
                        .thenComparingDouble(row -> inward * end.applyAsDouble(row)))
                .orElseThrow();
        return alike.apply(most).size() > 1 ? Series.median(alike.apply(most), end) : Series.median(rows, end);
    }

    /** Of all rows together, in pixels. */
    double inkedLength(Ink ink) {
        return rows.stream().mapToDouble(row -> row.inkedLength(ink)).sum();
    }

    public double start() {
        return agreed(Row::start, 1);
    }

    public double end() {
        return agreed(Row::end, -1);
    }

    /** From one baseline to the next, in pixels; infinite for a single row. */
    public double spacing() {
        return rows.size() < 2
                ? Double.POSITIVE_INFINITY
                : Series.median(Series.of(
                        rows.size() - 1,
                        i -> rows.get(i + 1).baseline() - rows.get(i).baseline()));
    }
}
