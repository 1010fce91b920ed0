package org.fiducia.core.report.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.PanelFigures;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;

/** The section on the agreement of the referees' own QTs: the ICC, each pair, and each referee against the others. */
public final class AgreementSection {
    private static final String TITLE = "QT agreement";
    private static final String ICC =
            "Here each referee's QT is their own T-end minus their own Q-onset. The intraclass correlation,"
                    + " ICC(2,1), is the share of all variation in QT that comes from the beats and not from the referees: 1 is perfect"
                    + " agreement. It uses the beats that the whole panel measured. Marks made after feedback are not independent, and raise it.";
    private static final String BLAND_ALTMAN =
            "A Bland-Altman plot compares a referee's QT with the QT between the other referees' median marks, with a point for each"
                    + " beat. About 95% of the differences should lie within the limits of agreement, the bias ± 1.96 SD.";

    private AgreementSection() {}

    public static Section of(PanelFigures figures) {
        var against = againstOthers(figures, figures.referees());
        var tables = new ArrayList<>(List.of(icc(figures), table(against)));
        tables.addAll(matrices(figures));
        return new Section(TITLE, List.of(ICC, BLAND_ALTMAN), tables, charts(against));
    }

    public static Section ofReferee(PanelFigures figures, String referee) {
        var against = againstOthers(figures, List.of(referee));
        return new Section(TITLE, List.of(BLAND_ALTMAN), List.of(table(against)), charts(against));
    }

    private static Map<String, Pairs> againstOthers(PanelFigures figures, List<String> referees) {
        var pairs = new LinkedHashMap<String, Pairs>();
        referees.forEach(referee -> pairs.put(referee, figures.qts().againstOthers(referee)));
        return pairs;
    }

    private static FigureTable icc(PanelFigures figures) {
        var icc = figures.icc();
        var beats = icc.ratings().beats();
        var raters = icc.ratings().raters();
        var row = List.of(
                Cell.of(
                        raters.isEmpty() || raters.equals(figures.referees())
                                ? "All referees"
                                : String.join(", ", raters)),
                Cell.count(beats),
                Cell.of(icc.value(), Format.COEFFICIENT, beats),
                Cell.of(icc.interval95().map(Range::low), Format.COEFFICIENT, beats),
                Cell.of(icc.interval95().map(Range::high), Format.COEFFICIENT, beats));
        return new FigureTable(
                "Intraclass correlation of QT",
                List.of("Panel", "Beats", "ICC(2,1)", "95% interval from", "to"),
                List.of(row));
    }

    private static FigureTable table(Map<String, Pairs> against) {
        var rows = new ArrayList<List<Cell>>();
        against.forEach((referee, pairs) -> {
            var differences = pairs.differences();
            rows.add(RowBuilder.startingWith(referee)
                    .count(differences)
                    .meanAndSd(differences)
                    .and(Cell.ms(differences, Sample::rms))
                    .limitsOfAgreement(differences)
                    .build());
        });
        return new FigureTable(
                "A referee's QT minus that of the others, in ms",
                List.of("Referee", "Beats", "Bias", "SD", "RMS", "Lower limit", "Upper limit"),
                rows);
    }

    private static List<FigureTable> matrices(PanelFigures figures) {
        var referees = figures.referees();
        var means = new ArrayList<List<Cell>>();
        var sds = new ArrayList<List<Cell>>();
        for (int row = 0; row < referees.size(); row++) {
            means.add(new ArrayList<>(List.of(Cell.of(referees.get(row)))));
            sds.add(new ArrayList<>(List.of(Cell.of(referees.get(row)))));
            for (int column = 0; column < row; column++) {
                var differences = figures.qts()
                        .between(referees.get(row), referees.get(column))
                        .differences();
                means.get(row).add(Cell.ms(differences, Sample::mean));
                means.get(column).add(Cell.ms(differences, each -> each.mean().map(mean -> -mean)));
                var sd = Cell.ms(differences, Sample::sd);
                sds.get(row).add(sd);
                sds.get(column).add(sd);
            }
            means.get(row).add(Cell.of(""));
            sds.get(row).add(Cell.of(""));
        }
        var headings = Stream.concat(Stream.of("Referee"), referees.stream()).toList();
        return List.of(
                new FigureTable("Each pair: the row's QT minus the column's, mean in ms", headings, means),
                new FigureTable("Each pair: SD of that difference, in ms", headings, sds));
    }

    private static List<Chart> charts(Map<String, Pairs> against) {
        return against.entrySet().stream()
                .filter(each -> each.getValue().size() > 0)
                .map(each -> Charts.blandAltman(
                        ProtocolText.referee(each.getKey()) + ": QT against the others", "QT", each.getValue()))
                .toList();
    }
}
