package org.fiducia.core.report.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Finding;
import org.fiducia.core.stats.Kappa;
import org.fiducia.core.stats.PairedQuantity;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Ratings;
import org.fiducia.core.stats.Sample;
import org.fiducia.core.stats.SourceComparison;

/** The sections on how each referee's readings of two sources agree, with their own and with the other referees'. */
public final class ObserverSections {
    private static final String CORRELATIONS =
            "Intra-observer: one referee on both sources. Inter-observer: one referee on the one source, and another on"
                    + " the other. The first can overstate the sources' agreement, and the second understates it. Both use the marks of round 1,"
                    + " which were made before any feedback. Pearson's r is computed for each referee, or each ordered pair of referees, and summarized here."
                    + " It rises with the range of the beats, so read it beside the SD of the differences.";
    private static final String FINDINGS =
            "This shows whether the two sources lead to the same findings. Kappa is Cohen's. The last column is the figure of"
                    + " Ravichandran et al., which assumes a chance agreement of one half, and so is higher than kappa for a rare finding. The observers' rows pool"
                    + " all referees, or all ordered pairs of them.";

    private ObserverSections() {}

    public static String title(SourceComparison comparison) {
        return comparison.judged().label() + " against "
                + comparison.reference().label();
    }

    public static Section correlations(List<SourceComparison> comparisons, List<PairedQuantity> quantities) {
        var tables = new ArrayList<FigureTable>();
        for (var comparison : comparisons) {
            var rows = new ArrayList<List<Cell>>();
            quantities.stream().filter(PairedQuantity::isMarked).forEach(quantity -> {
                rows.add(summary(quantity.label() + ", intra-observer", comparison.intraObserver(quantity)));
                rows.add(summary(quantity.label() + ", inter-observer", comparison.interObserver(quantity)));
            });
            tables.add(new FigureTable(
                    title(comparison),
                    List.of("Readings", "Mean r", "Least r", "Greatest r", "Largest p", "Bias, ms", "SD, ms"),
                    rows));
            tables.add(new FigureTable(
                    title(comparison) + ": each referee's own QTs",
                    List.of("Referee", "Beats", "r", "p", "Bias, ms", "SD, ms"),
                    comparison.referees().stream()
                            .map(referee -> own(referee, comparison.readings(PairedQuantity.QT, referee, referee)))
                            .toList()));
        }
        return new Section("Observers", List.of(CORRELATIONS), tables, List.of());
    }

    public static Section findings(List<SourceComparison> comparisons, List<PairedQuantity> quantities) {
        var tables = new ArrayList<FigureTable>();
        for (var comparison : comparisons) {
            var rows = new ArrayList<List<Cell>>();
            quantities.forEach(quantity -> quantity.finding().ifPresent(finding -> {
                rows.add(kappa(finding, "Consensus", comparison.consensus(quantity)));
                if (quantity.isMarked()) {
                    rows.add(kappa(
                            finding, "Intra-observer", SourceComparison.pooled(comparison.intraObserver(quantity))));
                    rows.add(kappa(
                            finding, "Inter-observer", SourceComparison.pooled(comparison.interObserver(quantity))));
                }
            }));
            tables.add(new FigureTable(
                    title(comparison),
                    List.of(
                            "Finding",
                            "Readings",
                            "Compared",
                            "Differ",
                            "Agreement",
                            "Kappa",
                            "(Agreement − 0.5) / 0.5"),
                    rows));
        }
        return new Section("Findings", List.of(FINDINGS), tables, List.of());
    }

    private static List<Cell> summary(String what, List<Pairs> all) {
        var rs = known(all, Pairs::correlation);
        var ps = known(all, SourceComparison::correlationP);
        var differences = SourceComparison.pooled(all).differences();
        return List.of(
                Cell.of(what),
                Cell.of(rs.map(DoubleSummaryStatistics::getAverage), Format.COEFFICIENT, List.of()),
                Cell.of(rs.map(DoubleSummaryStatistics::getMin), Format.COEFFICIENT, List.of()),
                Cell.of(rs.map(DoubleSummaryStatistics::getMax), Format.COEFFICIENT, List.of()),
                RowBuilder.pValue(ps.map(DoubleSummaryStatistics::getMax)),
                Cell.ms(differences, Sample::mean),
                Cell.ms(differences, Sample::sd));
    }

    private static Figure<DoubleSummaryStatistics> known(List<Pairs> all, Function<Pairs, Figure<Double>> figure) {
        var values = all.stream()
                .flatMap(pairs -> figure.apply(pairs).known().stream())
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return values.getCount() > 0 ? Figure.of(values) : Figure.missing("needs at least 3 beats whose values vary");
    }

    private static List<Cell> own(String referee, Pairs pairs) {
        var differences = pairs.differences();
        return List.of(
                Cell.of(referee),
                Cell.count(differences.beats()),
                Cell.of(pairs.correlation(), Format.COEFFICIENT, differences.beats()),
                RowBuilder.pValue(SourceComparison.correlationP(pairs)),
                Cell.ms(differences, Sample::mean),
                Cell.ms(differences, Sample::sd));
    }

    private static List<Cell> kappa(Finding finding, String whose, Pairs pairs) {
        return RowBuilder.startingWith(finding.label(), whose)
                .count(pairs.measured())
                .agreement(Kappa.of(Ratings.of(pairs), finding))
                .build();
    }
}
