package org.fiducia.core.report.study;

import java.util.ArrayList;
import java.util.List;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Tolerance;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Remarks;

/** The section on the re-marks that tighter and wider tolerances would have asked for. */
public final class WhatIfSection {
    public static final String TITLE = "What if";

    private static final List<Integer> PERCENT_OF_STUDY_TOLERANCE = List.of(50, 75, 100, 125, 150);
    private static final String MEANING =
            "This shows how many marks a second round would have asked for if round 1 had been judged by another D1 and D2."
                    + " Tighter limits cost the referees more work and leave less scatter. Later rounds cannot be computed, as nobody made the marks"
                    + " that they would have judged.";

    private static final String NOTHING_JUDGED = "No beat has all its round-1 marks yet, so there is nothing to judge.";

    private WhatIfSection() {}

    public static Section of(Consensus consensus) {
        var tables = new ArrayList<FigureTable>();
        var charts = new ArrayList<Chart>();
        consensus.protocol().tolerances().forEach((landmark, own) -> {
            var tolerances = PERCENT_OF_STUDY_TOLERANCE.stream()
                    .map(percent -> new Tolerance(scaled(own.d1(), percent), scaled(own.d2(), percent)))
                    .toList();
            var remarks = Remarks.whatIf(consensus, landmark, tolerances);
            if (remarks.get(0).firstMarks() == 0) {
                return;
            }
            var rows = new ArrayList<List<Cell>>();
            var points = new ArrayList<Chart.Point>();
            for (int i = 0; i < tolerances.size(); i++) {
                var tolerance = tolerances.get(i);
                var name = tolerance.d1() + " / " + tolerance.d2() + " ms"
                        + (tolerance.equals(own) ? " (this study)" : "");
                rows.add(RoundsSection.remarkCells(List.of(Cell.of(name)), remarks.get(i)));
                remarks.get(i)
                        .share()
                        .known()
                        .ifPresent(share ->
                                points.add(new Chart.Point(tolerance.d1().toDouble(), 100 * share, null)));
            }
            tables.add(new FigureTable(
                    landmark.label() + " under other limits", RoundsSection.remarkHeadings("D1 / D2"), rows));
            if (!points.isEmpty()) {
                charts.add(Charts.lines(
                        landmark.label() + ": re-marks by D1",
                        "D2 changes in proportion. This study's D1 is " + own.d1() + " ms.",
                        "D1 (ms)",
                        "Re-marks (% of round 1)",
                        List.of(new Chart.Series("Re-marks", points))));
            }
        });
        return new Section(
                TITLE, tables.isEmpty() ? List.of(MEANING, NOTHING_JUDGED) : List.of(MEANING), tables, charts);
    }

    /** Rounded up, so that no tolerance becomes zero. */
    private static Millis scaled(Millis limit, int percent) {
        return new Millis((limit.nanos() * percent + 99) / 100);
    }
}
