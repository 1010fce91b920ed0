package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.paper.ink.InkMap;
import org.jspecify.annotations.Nullable;

/**
 * Tries every layout that has the page's number of rows, and keeps the one whose limb leads and rhythm strips are most
 * consistent.
 */
final class LayoutFinder {
    /** Separates roughly traced leads that obey a relation from unrelated leads, which give about 0.6. */
    private static final double MAX_RESIDUAL_FRACTION = 0.27;

    /** Smooths the rough contours, so that small time offsets between rows do not count. */
    private static final double SMOOTHING_MM = 0.4;

    /** The radius of the trend that is subtracted, since slower changes may be bends in the paper. */
    private static final double TREND_MM = 10;

    /** The ends of a column are left out, since separators and jumps lie there. */
    private static final double COLUMN_MARGIN_MM = 1.5;

    /** Narrower rows are taken for strips unless the signals confirm a layout with columns. */
    private static final double MIN_MULTI_COLUMN_WIDTH_MM = 180;

    /** Within one lead the peaks and troughs change by less than this from one column to another. */
    private static final double MIN_LEAD_CHANGE_FRACTION = 0.1;

    /** The outer two measure the QRS and the inner two the T wave. */
    private static final double[] PEAK_AND_TROUGH_QUANTILES = {0.01, 0.1, 0.9, 0.99};

    /** A page with more rows is given a standard layout even if its limb leads contradict it. */
    private static final int MAX_PLAIN_STRIPS = 6;

    /** Six chest leads in one column resemble Cabrera's order, so that layout must fit this many times better. */
    private static final int CABRERA_RESIDUAL_RATIO = 2;

    /** A strip is named after a short lead only if every other lead differs from it this many times as much. */
    private static final double MIN_RUNNER_UP_RATIO = 1.5;

    private final InkMap ink;
    private final TraceRows pageRows;
    private final Map<Integer, ColumnPositions> columnsByCount = new HashMap<>();

    private LayoutFinder(InkMap ink, TraceRows pageRows) {
        this.ink = ink;
        this.pageRows = pageRows;
    }

    /** Returns the best arrangement; empty if a layout is given and the page has too few rows for it. */
    static Optional<LeadArrangement> find(InkMap ink, TraceRows pageRows, @Nullable Layout given) {
        var finder = new LayoutFinder(ink, pageRows);
        int rows = pageRows.rows().size();
        var candidates = new ArrayList<LeadArrangement>();
        for (var layout : given == null ? layoutsWith(rows) : List.of(given)) {
            if (layout.rows() + layout.rhythmStrips() <= rows) {
                candidates.add(finder.arrange(layout, 0));
                if (layout.rows() * layout.columns() == LeadNames.TWELVE.size() / 2) {
                    candidates.add(finder.arrange(layout, LeadNames.TWELVE.size() / 2));
                }
            }
        }
        candidates.removeIf(candidate -> given == null && finder.showsOneLeadPerRow(candidate));
        var best = candidates.stream().max(Comparator.comparingDouble(LeadArrangement::support));
        if (given != null || best.filter(candidate -> candidate.support() > 0).isPresent()) {
            return best;
        }
        // The signals confirm no layout, so the most common one that the page does not contradict is taken.
        return candidates.stream()
                .filter(candidate -> candidate.columns().count() > 1
                        ? isWide(ink, candidate)
                        : candidate.support() >= 0 || rows > MAX_PLAIN_STRIPS)
                .findFirst();
    }

    /** Returns the layouts with this number of rows, the more common ones first. */
    private static List<Layout> layoutsWith(int rows) {
        var layouts = new ArrayList<Layout>();
        for (var format : Layout.Format.values()) {
            int strips = rows - format.rows();
            if (format.rows() > 0 && strips >= 0 && strips <= (format.columns() > 1 ? Layout.MOST_RHYTHM_STRIPS : 0)) {
                layouts.add(new Layout(format, strips, false));
                layouts.add(new Layout(format, strips, true));
            }
        }
        layouts.add(new Layout(Layout.Format.STRIPS, 0, false));
        return layouts;
    }

    static boolean isWide(InkMap ink, LeadArrangement candidate) {
        return candidate.columns().end() - candidate.columns().start() > ink.pixels(MIN_MULTI_COLUMN_WIDTH_MM);
    }

    /** Whether each row looks the same in the first column (limb leads) and in the first column of chest leads. */
    private boolean showsOneLeadPerRow(LeadArrangement candidate) {
        var columns = candidate.columns();
        int chest = columns.count() / 2;
        double change = 0;
        double size = 0;
        for (var row : pageRows.rows().subList(0, candidate.layout().rows())) {
            var first = detrendedSignal(row, columns.from(0), columns.to(0));
            var other = detrendedSignal(row, columns.from(chest), columns.to(chest));
            for (double quantile : PEAK_AND_TROUGH_QUANTILES) {
                change += Math.abs(ArrayMath.quantile(first, quantile) - ArrayMath.quantile(other, quantile));
                size += Math.abs(ArrayMath.quantile(first, quantile)) + Math.abs(ArrayMath.quantile(other, quantile));
            }
        }
        return chest > 0 && !(change > MIN_LEAD_CHANGE_FRACTION * size);
    }

    private LeadArrangement arrange(Layout layout, int firstLead) {
        var rows = pageRows.rows();
        var divided = layout.rows() == 0 ? rows : rows.subList(0, layout.rows());
        var columns = columnsByCount.computeIfAbsent(
                layout.columns(), count -> ColumnFinder.find(ink, pageRows, divided, count));
        var places = new ArrayList<LeadArrangement.Place>();
        for (int i = 0; i < divided.size() * layout.columns(); i++) {
            String lead = layout.rows() == 0
                    ? (rows.size() == 1 ? "II" : "Row " + (i + 1))
                    : firstLead + i < LeadNames.TWELVE.size()
                            ? layout.leadOrder().get(firstLead + i)
                            : "Lead " + (i + 1);
            int column = i / divided.size();
            places.add(new LeadArrangement.Place(
                    lead,
                    rows.get(i % divided.size()),
                    column,
                    false,
                    layout.inverts(lead),
                    LeadArrangement.NameSource.ASSUMED,
                    columns.from(column),
                    columns.to(column),
                    column * columns.duration()));
        }
        double support = limbLeadSupport(places, columns, layout.cabrera());
        var nameSource = support > 0 ? LeadArrangement.NameSource.SIGNALS : LeadArrangement.NameSource.ASSUMED;
        places.replaceAll(
                place -> LeadNames.TWELVE.contains(place.lead()) ? place.named(place.lead(), nameSource) : place);
        var shortLeads = List.copyOf(places);
        for (int strip = 0; strip < layout.rhythmStrips(); strip++) {
            var row = rows.get(layout.rows() + strip);
            var bestMatch = shortLeads.stream()
                    .min(Comparator.comparingDouble(place -> stripResidual(place, row, columns)))
                    .orElseThrow();
            double residual = stripResidual(bestMatch, row, columns);
            support += Math.max(0, MAX_RESIDUAL_FRACTION - residual) / 2 / columns.count();
            // Neighbouring leads, such as II and aVF, can be too alike to tell which of them the strip repeats.
            boolean unique = shortLeads.stream()
                    .allMatch(place -> place.equals(bestMatch)
                            || stripResidual(place, row, columns) > MIN_RUNNER_UP_RATIO * residual);
            boolean matches = residual < MAX_RESIDUAL_FRACTION;
            // The gaps that a printer may leave between columns represent no time, so the strip is shorter by them.
            double end =
                    columns.to(columns.count() - 1) - (columns.count() - 1) * (columns.pitch() - columns.duration());
            var usual = layout.usualRhythmLeads().get(strip);
            var likeliest = shortLeads.stream()
                    .filter(place -> place.lead().equals(usual)
                            && stripResidual(place, row, columns) <= MIN_RUNNER_UP_RATIO * residual)
                    .findFirst()
                    .orElse(bestMatch);
            places.add(new LeadArrangement.Place(
                    matches ? likeliest.lead() : usual,
                    row,
                    0,
                    true,
                    matches && likeliest.inverted(),
                    matches && unique ? nameSource : LeadArrangement.NameSource.ASSUMED,
                    columns.start(),
                    end,
                    0));
        }
        return new LeadArrangement(
                layout,
                columns,
                places,
                nameSource == LeadArrangement.NameSource.SIGNALS ? support : Math.min(0, support));
    }

    /** Tests the limb leads of each column separately in each quarter of the page's width that they cover. */
    private double limbLeadSupport(List<LeadArrangement.Place> places, ColumnPositions columns, boolean cabrera) {
        double support = 0;
        int quarters = Math.max(1, 4 / columns.count());
        var limbsByColumn = places.stream()
                .filter(place -> LimbLeadRelations.isLimbLead(place.lead()))
                .collect(Collectors.groupingBy(LeadArrangement.Place::column));
        for (var limbs : limbsByColumn.values()) {
            int column = limbs.get(0).column();
            double width = (columns.to(column) - columns.from(column)) / quarters;
            for (int quarter = 0; quarter < quarters && limbs.size() >= 3; quarter++) {
                double from = columns.from(column) + quarter * width;
                var residuals = Arrays.stream(limbResiduals(limbs, from, from + width));
                // Chest leads change gradually as Cabrera's do, but their last does not continue into their first. The
                // RMS gives that one bad triple more weight.
                double residual = cabrera
                        ? Math.sqrt(residuals.map(ArrayMath::square).average().orElseThrow())
                        : residuals.average().orElseThrow();
                support += (cabrera && columns.count() == 1
                                ? MAX_RESIDUAL_FRACTION - CABRERA_RESIDUAL_RATIO * residual
                                : MAX_RESIDUAL_FRACTION - residual)
                        * limbs.size()
                        / LeadNames.TWELVE.size();
            }
        }
        return support;
    }

    /** Returns the residual of each three consecutive leads, wrapping around from the last to the first. */
    private double[] limbResiduals(List<LeadArrangement.Place> limbs, double from, double to) {
        var signals = limbs.stream()
                .map(place -> detrendedSignal(place.row(), from, to))
                .toList();
        return ArrayMath.tabulate(limbs.size() == 3 ? 1 : limbs.size(), first -> {
            var three = IntStream.range(first, first + 3)
                    .mapToObj(i -> i % limbs.size())
                    .toList();
            var coefficients = LimbLeadRelations.zeroSumCoefficients(
                    three.stream().map(i -> limbs.get(i).lead()).toList());
            Arrays.setAll(coefficients, i -> limbs.get(three.get(i)).inverted() ? -coefficients[i] : coefficients[i]);
            return LimbLeadRelations.relativeResidual(
                    three.stream().map(signals::get).toList(), coefficients);
        });
    }

    private double stripResidual(LeadArrangement.Place place, TraceRow strip, ColumnPositions columns) {
        double from = columns.from(place.column());
        double to = columns.to(place.column());
        return LimbLeadRelations.relativeResidual(
                List.of(detrendedSignal(place.row(), from, to), detrendedSignal(strip, from, to)),
                new double[] {1, -1});
    }

    private double[] detrendedSignal(TraceRow row, double from, double to) {
        int margin = ink.pixels(COLUMN_MARGIN_MM);
        var signal = ArrayMath.movingMean(row.signal((int) from + margin, (int) to - margin), ink.pixels(SMOOTHING_MM));
        var trend = ArrayMath.movingMean(signal, ink.pixels(TREND_MM));
        return ArrayMath.tabulate(signal.length, i -> signal[i] - trend[i]);
    }
}
