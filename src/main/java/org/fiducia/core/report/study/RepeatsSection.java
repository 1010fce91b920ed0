package org.fiducia.core.report.study;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Interval;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Repeat;

/** The section on each referee's agreement with their own earlier marks. */
public final class RepeatsSection {
    private static final String MEANING =
            "Some beats were shown to the same referee again after a wash-out period, without notice. These second marks"
                    + " never count toward the consensus. The bias and SD are those of the second reading minus the first. The correlation is"
                    + " given for intervals only: that of two times in a recording is near 1 however carelessly they are marked.";

    private RepeatsSection() {}

    public static Section of(Protocol protocol, List<Repeat> repeats) {
        var marks = new ArrayList<List<Cell>>();
        var intervals = new ArrayList<List<Cell>>();
        var charts = new ArrayList<Chart>();
        repeats.stream()
                .collect(Collectors.groupingBy(Repeat::referee, TreeMap::new, Collectors.toList()))
                .forEach((referee, own) -> {
                    protocol.landmarks()
                            .forEach(landmark -> marks.add(cells(referee, landmark.label(), Repeat.pairs(own, landmark))
                                    .build()));
                    for (var interval : Interval.between(protocol.landmarks())) {
                        var pairs = Repeat.pairs(own, interval);
                        intervals.add(cells(referee, interval.label(), pairs)
                                .and(Cell.of(
                                        pairs.correlation(),
                                        Format.COEFFICIENT,
                                        pairs.measured().beats()))
                                .build());
                        if (interval == Interval.QT && pairs.size() > 0) {
                            charts.add(Charts.blandAltman(
                                    ProtocolText.referee(referee) + ": second QT against the first", "QT", pairs));
                        }
                    }
                });
        var tables = List.of(
                new FigureTable(
                        "Intervals: second minus first, in ms",
                        List.of("Referee", "Interval", "Beats", "Bias", "SD", "Correlation"),
                        intervals),
                new FigureTable(
                        "Marks: second minus first, in ms",
                        List.of("Referee", "Landmark", "Beats", "Bias", "SD"),
                        marks));
        return new Section("Hidden repeats", List.of(MEANING), tables, charts);
    }

    private static RowBuilder cells(String referee, String what, Pairs pairs) {
        var differences = pairs.differences();
        return RowBuilder.startingWith(referee, what).count(differences).meanAndSd(differences);
    }
}
