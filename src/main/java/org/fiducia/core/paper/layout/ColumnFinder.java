package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;

/** Places the columns, from the rows' ends and from the bars, gaps and jumps where one lead gives way to the next. */
final class ColumnFinder {
    /** Ten seconds at 25 mm/s, or five at 50: what nearly every machine prints across a page. */
    private static final double USUAL_WIDTH_MM = 250;

    private static final double ENDS_AGREE_MM = 0.7;

    /** A foot, a frame or a pulse that was not told from the trace can add this much to its width. */
    private static final double MOST_EXTRA_MM = 12;

    /** A row that ends in a QRS can seem this much shorter than it is. */
    private static final double LOST_STROKE_MM = 2;

    private static final double PEN_RADIUS_MM = 0.13;
    private static final double SHORTEST_BAR_MM = 2;
    private static final double BAR_WITHIN_MM = 8;
    private static final double WIDEST_BAR_MM = 1.2;
    private static final double CLEAR_JUMP_MM = 0.6;
    private static final double SNAPPED_PIXELS = 1.3;

    /** What a guess must gain, in the mean evidence of its breaks, to be preferred to the one before it. */
    private static final double CLEARLY_BETTER = 0.06;

    private final Ink ink;
    private final Rows page;
    private final List<Row> rows;
    private final int count;
    private final double start;
    private final double end;
    private final double usual;
    private final double[] upright;
    private final double[] breaks;

    private ColumnFinder(Ink ink, Rows page, List<Row> rows, int count) {
        this.ink = ink;
        this.page = page;
        this.rows = rows;
        this.count = count;
        start = page.start() - 0.5 + PEN_RADIUS_MM * ink.pixelsPerMm();
        end = page.end() + 0.5 - PEN_RADIUS_MM * ink.pixelsPerMm();
        usual = USUAL_WIDTH_MM * ink.pixelsPerMm();
        int searched = count > 1 ? ink.width() : 0;
        upright = Series.of(searched, this::uprightInk);
        breaks = Series.movingMean(Series.of(searched, this::breakEvidence), 1);
    }

    /** @param rows those of the page that are divided into columns */
    static Columns find(Ink ink, Rows page, List<Row> rows, int count) {
        var finder = new ColumnFinder(ink, page, rows, count);
        return finder.withBars(finder.best());
    }

    private Columns best() {
        double extraMm = (end - start - usual) / ink.pixelsPerMm();
        boolean pulseBefore = page.pulses().stream().anyMatch(pulse -> pulse.right() < start + ink.pixels(1));
        boolean pulseAfter = page.pulses().stream().anyMatch(pulse -> pulse.left() > end - ink.pixels(1));
        // The end that has no pulse beside it is the one to trust.
        var standard = standardFrom(pulseAfter || (!pulseBefore && extraMm < ENDS_AGREE_MM) ? start : end - usual);
        if (Math.abs(extraMm) < ENDS_AGREE_MM) {
            return standardFrom(startsFree() && !lostItsStart() ? start : end - usual);
        }
        var even = new Columns(count, start, (end - start) / count, (end - start) / count, end, List.of());
        if (count == 1) {
            return extraMm > 0 && extraMm < MOST_EXTRA_MM / 3 && (pulseBefore || pulseAfter) ? standard : even;
        }
        var best = Math.abs(extraMm) < MOST_EXTRA_MM / 3
                ? (extraMm < 0 ? standardFrom(lostItsStart() ? end - usual : start) : standard)
                : even;
        var others = new ArrayList<>(List.of(even));
        if (extraMm > 0 && extraMm < 3 * MOST_EXTRA_MM) {
            double length = usual / count;
            others.add(new Columns(count, start, (end - start - length) / (count - 1), length, end, List.of()));
        }
        if (extraMm > -0.8 * USUAL_WIDTH_MM / count) {
            double slack = Series.clamp(extraMm, -MOST_EXTRA_MM, MOST_EXTRA_MM) * ink.pixelsPerMm();
            for (double shift = Math.min(0, slack) - 2; shift <= Math.max(0, slack) + 2; shift += 0.5) {
                others.add(standardFrom(start + shift));
            }
        }
        var rival =
                others.stream().max(Comparator.comparingDouble(this::evidence)).orElseThrow();
        double byChance = Series.median(breaks, (int) start, (int) end);
        return evidence(rival) > evidence(best) + CLEARLY_BETTER + 2 * byChance ? rival : best;
    }

    /** Of rows that are too short. Steep strokes are the first to fade, so the end at which they move most has lost. */
    private boolean lostItsStart() {
        return end - start < usual - 2 * PEN_RADIUS_MM * ink.pixelsPerMm()
                && movement(page.start(), 1) > movement(page.end(), -1);
    }

    private double movement(double x, int inward) {
        int inner = (int) x + inward * ink.pixels(LOST_STROKE_MM);
        return rows.stream()
                .mapToDouble(row -> IntStream.rangeClosed(Math.min(inner, (int) x), Math.max(inner, (int) x))
                        .map(at -> row.flanks().bottom(at) - row.flanks().top(at))
                        .sum())
                .sum();
    }

    private Columns standardFrom(double first) {
        boolean moreFollows = end - first - usual > ink.pixels(MOST_EXTRA_MM);
        double last = moreFollows || end < first + usual - ink.pixels(LOST_STROKE_MM) ? end : first + usual;
        return new Columns(count, first, usual / count, usual / count, last, List.of());
    }

    /** Whether neither a pulse nor the picture's edge stands where the rows begin. */
    private boolean startsFree() {
        return page.start() > ink.pixels(0.5)
                && page.pulses().stream().noneMatch(pulse -> Math.abs(pulse.right() - start) < ink.pixels(0.8));
    }

    private double evidence(Columns columns) {
        double gap = columns.pitch() - columns.length();
        return IntStream.range(1, count)
                .mapToDouble(column -> gap == 0
                        ? Series.at(breaks, columns.from(column))
                        // Gaps that are as wide as they should be say more than a break does.
                        : 1.2
                                * Math.min(
                                        Series.at(breaks, columns.from(column) - gap / 4),
                                        Series.at(breaks, columns.from(column) - 3 * gap / 4)))
                .average()
                .orElse(0);
    }

    /** The millimetres of ink near the baseline that nearly every row has in a column of pixels. */
    private double uprightInk(int x) {
        var lengths = Series.of(rows.size(), i -> {
            int middle = (int) rows.get(i).course().guide()[x];
            double sum = 0;
            int last = Math.min(ink.height() - 1, middle + ink.pixels(BAR_WITHIN_MM));
            for (int y = Math.max(0, middle - ink.pixels(BAR_WITHIN_MM)); y <= last; y++) {
                if (!ink.isBare(x, y) && ink.evidence(x, y) > 0) {
                    sum += ink.cover(x, y);
                }
            }
            return sum / ink.pixelsPerMm();
        });
        return Series.quantile(lengths, 0.1);
    }

    private double breakEvidence(int x) {
        int reach = Math.max(2, ink.pixels(0.25));
        double sum = 0;
        for (var row : rows) {
            var contour = row.flanks();
            double jump = Math.abs(contour.middle(x + reach) - contour.middle(x - reach));
            double before = Math.abs(contour.middle(x - reach) - contour.middle(x - 3 * reach));
            double after = Math.abs(contour.middle(x + 3 * reach) - contour.middle(x + reach));
            double step = (jump - 2 * Math.max(before, after)) / ink.pixelsPerMm();
            sum += contour.isInGap(ink, x) ? 1 : Series.ramp(step, 0, CLEAR_JUMP_MM);
        }
        return sum / rows.size() + 0.5 * Series.ramp(upright[x], SHORTEST_BAR_MM / 2, 2 * SHORTEST_BAR_MM);
    }

    /** Bars that stand at every break place the columns better than the ends do. A QRS may stand at one by chance. */
    private Columns withBars(Columns columns) {
        if (count == 1) {
            return columns;
        }
        int reach = ink.pixels(WIDEST_BAR_MM);
        var shared = Series.of(
                2 * reach + 1,
                i -> IntStream.range(1, count)
                        .mapToDouble(column -> Series.at(upright, columns.from(column) + i - reach))
                        .min()
                        .orElseThrow());
        int peak = count > 2 ? Series.indexOfMax(shared) : reach;
        if (shared[peak] < SHORTEST_BAR_MM) {
            return columns;
        }
        double left = edge(shared, peak, -1) - reach;
        double right = edge(shared, peak, 1) - reach;
        double shift = count > 2 && Math.abs(left + right) / 2 < ink.pixels(ENDS_AGREE_MM) ? (left + right) / 2 : 0;
        // A program draws bars on whole pixels, so on its level page ends that all but agree are the better guide.
        boolean level = ink.frame().atCentre().tiltRadians() == 0;
        shift = level && Math.abs(shift) < SNAPPED_PIXELS ? 0 : shift;
        return new Columns(
                count,
                columns.start() + shift,
                columns.pitch(),
                columns.length(),
                columns.end() + shift,
                List.of(left - shift, right - shift));
    }

    private static double edge(double[] profile, int peak, int side) {
        double at = peak;
        while (at > 0 && at < profile.length - 1 && Series.at(profile, at) > 0.55 * profile[peak]) {
            at += side * 0.1;
        }
        return at;
    }
}
