package org.fiducia.core.report.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.PanelFigures;
import org.fiducia.core.stats.Sample;

/** The section with each referee's bias and SD, as in Table 3 of Christov et al., and their histograms. */
public final class RefereesSection {
    private static final String MEANING =
            "These are each referee's latest marks minus the panel's centre. A positive bias means that they mark later"
                    + " than the panel, and a small SD that they do so consistently. Where the 99% interval does not include zero, the bias is"
                    + " unlikely to be due to chance.";

    /** Limits a histogram's axis. One mark on the wrong beat would otherwise put all other marks into one bar. */
    private static final int MAX_AXIS_IN_D2 = 3;

    private RefereesSection() {}

    public static Section of(PanelFigures figures, List<String> referees) {
        var landmarks = figures.consensus().protocol().landmarks();
        var reachMs = landmarks.stream()
                .collect(Collectors.toMap(landmark -> landmark, landmark -> axisLimitMs(figures, referees, landmark)));
        var charts = new ArrayList<Chart>();
        for (var referee : referees) {
            for (var landmark : landmarks) {
                var deviations = figures.deviations(referee, landmark);
                if (deviations.size() > 0) {
                    charts.add(Charts.histogram(
                            ProtocolText.referee(referee) + ": " + landmark.label(),
                            "Mark minus centre (ms)",
                            deviations,
                            requireNonNull(reachMs.get(landmark))));
                }
            }
        }
        return new Section(
                "Referees",
                List.of(MEANING),
                landmarks.stream()
                        .map(landmark -> table(figures, referees, landmark))
                        .toList(),
                charts);
    }

    private static FigureTable table(PanelFigures figures, List<String> referees, Landmark landmark) {
        var rows = referees.stream()
                .map(referee -> row(referee, figures.deviations(referee, landmark)))
                .toList();
        return new FigureTable(
                landmark.label() + ": marks minus the centre, in ms",
                List.of("Referee", "Beats", "Bias", "SD", "99% half-width", "Earliest", "Latest"),
                rows);
    }

    private static List<Cell> row(String referee, Sample deviations) {
        return RowBuilder.startingWith(referee)
                .count(deviations)
                .meanAndSd(deviations)
                .and(Cell.ms(deviations, Sample::halfWidth99))
                .extremes(deviations)
                .build();
    }

    private static double axisLimitMs(PanelFigures figures, List<String> referees, Landmark landmark) {
        double d2 = figures.consensus().protocol().tolerance(landmark).d2().toDouble();
        double farthest = referees.stream()
                .mapToDouble(referee -> figures.deviations(referee, landmark).farthestFromZero())
                .max()
                .orElse(0);
        return Math.max(d2, Math.min(farthest, MAX_AXIS_IN_D2 * d2));
    }
}
