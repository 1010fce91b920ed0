package org.fiducia.core.paper.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fiducia.core.paper.ink.Ink;
import org.fiducia.core.paper.numeric.Series;
import org.jspecify.annotations.Nullable;

/** Tries every layout that has as many rows as the page, and keeps the one whose leads behave as they must. */
final class LayoutFinder {
    /** Between leads that obey a law but were read roughly, and leads that do not. */
    private static final double LAWFUL_MISFIT = 0.27;

    private static final double SMOOTHING_MM = 0.4;

    /** What is slower than this may be the bend of the paper. */
    private static final double TREND_MM = 10;

    private static final double COLUMN_MARGIN_MM = 1.5;
    private static final double NARROWEST_DIVIDED_MM = 180;

    /** From one part of a lead to another, its peaks and troughs change by less than this share. */
    private static final double LEAST_CHANGE = 0.1;

    private final Ink ink;
    private final Rows page;
    private final Map<Layout.Format, Columns> columnsByFormat = new EnumMap<>(Layout.Format.class);

    private LayoutFinder(Ink ink, Rows page) {
        this.ink = ink;
        this.page = page;
    }

    /** Empty if a layout is given and the page has too few rows for it. */
    static Optional<Arrangement> find(Ink ink, Rows page, @Nullable Layout given) {
        var finder = new LayoutFinder(ink, page);
        int rows = page.rows().size();
        var candidates = new ArrayList<Arrangement>();
        for (var layout : given == null ? layoutsWith(rows) : List.of(given)) {
            if (layout.format().rows() + layout.rhythmStrips() <= rows) {
                candidates.add(finder.arrange(layout, 0));
                if (layout.format() == Layout.Format.SIX_BY_ONE) {
                    candidates.add(finder.arrange(layout, layout.format().rows()));
                }
            }
        }
        candidates.removeIf(found -> given == null && finder.isUndivided(found));
        var best = candidates.stream().max(Comparator.comparingDouble(Arrangement::support));
        if (given != null || best.filter(found -> found.support() > 0).isPresent()) {
            return best;
        }
        // With no law to go by, the most usual layout that the page does not contradict.
        return candidates.stream()
                .filter(found -> found.columns().count() > 1 ? finder.isWide(found) : found.support() >= 0 || rows > 6)
                .findFirst();
    }

    /** The more usual ones first. */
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

    private boolean isWide(Arrangement found) {
        return found.columns().end() - found.columns().start() > ink.pixels(NARROWEST_DIVIDED_MM);
    }

    /** Whether the rows look the same in the first column, which should hold limb leads, and in the chest leads'. */
    private boolean isUndivided(Arrangement found) {
        var columns = found.columns();
        int chest = columns.count() / 2;
        double change = 0;
        double size = 0;
        for (var row : page.rows().subList(0, found.layout().format().rows())) {
            var first = signal(row, columns.from(0), columns.to(0));
            var other = signal(row, columns.from(chest), columns.to(chest));
            for (double share : new double[] {0.01, 0.1, 0.9, 0.99}) {
                change += Math.abs(Series.quantile(first, share) - Series.quantile(other, share));
                size += Math.abs(Series.quantile(first, share)) + Math.abs(Series.quantile(other, share));
            }
        }
        return chest > 0 && !(change > LEAST_CHANGE * size);
    }

    private Arrangement arrange(Layout layout, int firstLead) {
        var format = layout.format();
        var rows = page.rows();
        var divided = format.rows() == 0 ? rows : rows.subList(0, format.rows());
        var columns =
                columnsByFormat.computeIfAbsent(format, key -> ColumnFinder.find(ink, page, divided, key.columns()));
        var places = new ArrayList<Arrangement.Place>();
        for (int i = 0; i < divided.size() * format.columns(); i++) {
            String lead = format.rows() > 0
                    ? layout.leadOrder().get(firstLead + i)
                    : rows.size() == 1 ? "II" : "Row " + (i + 1);
            places.add(new Arrangement.Place(
                    lead,
                    rows.get(i % divided.size()),
                    i / divided.size(),
                    false,
                    layout.inverts(lead),
                    Arrangement.Naming.ASSUMED));
        }
        double support = lawSupport(places, columns, layout.cabrera());
        var naming = support > 0 ? Arrangement.Naming.SHOWN : Arrangement.Naming.ASSUMED;
        places.replaceAll(place -> place.named(place.lead(), naming));
        var shortLeads = List.copyOf(places);
        for (int strip = 0; strip < layout.rhythmStrips(); strip++) {
            var row = rows.get(format.rows() + strip);
            var twin = shortLeads.stream()
                    .min(Comparator.comparingDouble(place -> twinMisfit(place, row, columns)))
                    .orElseThrow();
            double misfit = twinMisfit(twin, row, columns);
            support += Math.max(0, LAWFUL_MISFIT - misfit) / 2 / columns.count();
            places.add(
                    misfit < LAWFUL_MISFIT
                            ? new Arrangement.Place(twin.lead(), row, 0, true, twin.inverted(), naming)
                            : new Arrangement.Place(
                                    layout.usualRhythmLeads().get(strip),
                                    row,
                                    0,
                                    true,
                                    false,
                                    Arrangement.Naming.ASSUMED));
        }
        return new Arrangement(
                layout, columns, places, naming == Arrangement.Naming.SHOWN ? support : Math.min(0, support));
    }

    /** The limb leads of each column are tried in each quarter of the page that they cross. */
    private double lawSupport(List<Arrangement.Place> places, Columns columns, boolean cabrera) {
        double support = 0;
        int quarters = 4 / columns.count();
        var limbsByColumn = places.stream()
                .filter(place -> LimbLaw.binds(place.lead()))
                .collect(Collectors.groupingBy(Arrangement.Place::column));
        for (var limbs : limbsByColumn.values()) {
            int column = limbs.get(0).column();
            double width = (columns.to(column) - columns.from(column)) / quarters;
            for (int quarter = 0; quarter < quarters && limbs.size() >= 3; quarter++) {
                double from = columns.from(column) + quarter * width;
                var misfits = Arrays.stream(misfits(limbs, from, from + width));
                // Chest leads pass into one another much as Cabrera's do, but their last does not lead back to their
                // first.
                double misfit = cabrera
                        ? Math.sqrt(misfits.map(Series::square).average().orElseThrow())
                        : misfits.average().orElseThrow();
                support += (cabrera && columns.count() == 1 ? LAWFUL_MISFIT - 2 * misfit : LAWFUL_MISFIT - misfit)
                        * limbs.size()
                        / 12;
            }
        }
        return support;
    }

    /** Of each three leads in a row, going round from the last to the first. */
    private double[] misfits(List<Arrangement.Place> limbs, double from, double to) {
        var signals = limbs.stream().map(place -> signal(place.row(), from, to)).toList();
        return Series.of(limbs.size() == 3 ? 1 : limbs.size(), first -> {
            var three = IntStream.range(first, first + 3)
                    .mapToObj(i -> i % limbs.size())
                    .toList();
            var factors =
                    LimbLaw.factors(three.stream().map(i -> limbs.get(i).lead()).toList());
            Arrays.setAll(factors, i -> limbs.get(three.get(i)).inverted() ? -factors[i] : factors[i]);
            return LimbLaw.misfit(three.stream().map(signals::get).toList(), factors);
        });
    }

    private double twinMisfit(Arrangement.Place place, Row strip, Columns columns) {
        double from = columns.from(place.column());
        double to = columns.to(place.column());
        return LimbLaw.misfit(List.of(signal(place.row(), from, to), signal(strip, from, to)), new double[] {1, -1});
    }

    private double[] signal(Row row, double from, double to) {
        int margin = ink.pixels(COLUMN_MARGIN_MM);
        var signal = Series.movingMean(row.signal((int) from + margin, (int) to - margin), ink.pixels(SMOOTHING_MM));
        var trend = Series.movingMean(signal, ink.pixels(TREND_MM));
        return Series.of(signal.length, i -> signal[i] - trend[i]);
    }
}
