package org.fiducia.core.report.study;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Finding;
import org.fiducia.core.stats.PanelFigures;

/** The section on whether the referees' marks lead to the same clinical findings. */
public final class FindingsSection {
    private static final String MEANING =
            "This shows whether the referees' own marks lead to the same findings. Agreement is the share of pairs of"
                    + " referees who get the same result for a beat. Kappa corrects that for chance agreement: 1 is perfect, and 0 no better"
                    + " than chance. It is Cohen's for two referees and Fleiss' for more. The last column is the figure of Ravichandran et al.,"
                    + " which assumes a chance agreement of one half, and so is higher than kappa for a rare finding.";

    private FindingsSection() {}

    public static Section of(PanelFigures figures) {
        var headings = List.of(
                "Finding",
                "Present in the reference",
                "Beats compared",
                "Referees differ on",
                "Agreement",
                "Kappa",
                "(Agreement − 0.5) / 0.5");
        var rows = Stream.of(Finding.values())
                .map(finding -> row(figures, finding))
                .toList();
        return new Section(
                "Findings",
                List.of(MEANING),
                List.of(new FigureTable("Agreement on findings", headings, rows)),
                List.of());
    }

    private static List<Cell> row(PanelFigures figures, Finding finding) {
        var kappa = figures.kappa(finding);
        var beats = RowBuilder.beatsOf(kappa);

        var values = ReferenceValues.ofFinding(finding, figures.consensus());
        var present = IntStream.range(0, values.size())
                .filter(i -> finding.isPresent(values.value(i)))
                .mapToObj(values.beats()::get)
                .toList();
        var compared = Cell.of(kappa.map(each -> (double) beats.size()), Format.COUNT, beats);
        return RowBuilder.startingWith(finding.label())
                .and(values.size() == 0 && compared instanceof Cell.Dash ? compared : Cell.count(present))
                .and(compared)
                .agreement(kappa)
                .build();
    }
}
