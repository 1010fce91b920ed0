package org.fiducia.core.report.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.Charts;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.PanelFigures;
import org.fiducia.core.stats.Remarks;
import org.fiducia.core.stats.RoundDeviations;
import org.fiducia.core.stats.Sample;

/** The section with the deviations by round, as in Table 2 of Christov et al., the re-marks, and the convergence. */
public final class RoundsSection {
    private static final String MEANING =
            "These are the absolute deviations of the marks from the panel's centre after each round."
                    + " If the rounds work, these figures fall. A landmark that finished earlier counts in later rounds with the marks"
                    + " it finished on. The SD is that of the beats' mean deviations, and the mean is known to within the 99% half-width.";

    private RoundsSection() {}

    public static Section of(PanelFigures figures) {
        var headings = List.of("Landmark", "Round", "Beats", "Maximum", "Mean", "SD", "99% half-width");
        var rows = figures.rounds().stream()
                .sorted(Comparator.comparing(RoundDeviations::landmark))
                .map(RoundsSection::row)
                .toList();
        var tables = new ArrayList<>(List.of(new FigureTable("Deviations from the centre, in ms", headings, rows)));
        if (figures.lastRoundAsked() > 1) {
            tables.add(remarks(figures));
        }
        var charts = figures.consensus().protocol().landmarks().stream()
                .flatMap(landmark -> convergence(figures, landmark).stream());
        return new Section("Rounds", List.of(MEANING), tables, charts.toList());
    }

    /** The cells that say how many marks are asked for again, under {@link #remarkHeadings}. */
    static List<Cell> remarkCells(List<Cell> leading, Remarks remarks) {
        return Stream.concat(
                        leading.stream(),
                        Stream.of(
                                Cell.count(remarks.noQuorum()),
                                Cell.count(remarks.withOutliers()),
                                new Cell.Value(remarks.count(), Format.COUNT, remarks.beats()),
                                Cell.of(remarks.share(), Format.SHARE, remarks.beats())))
                .toList();
    }

    static List<String> remarkHeadings(String... leading) {
        return Stream.concat(
                        Stream.of(leading),
                        Stream.of(
                                "Beats without quorum",
                                "Beats with an outlier",
                                "Re-marks",
                                "Share of round 1's marks"))
                .toList();
    }

    private static List<Cell> row(RoundDeviations round) {
        var means = round.beatMeans();
        return List.of(
                Cell.of(round.landmark().label()),
                number(round.round()),
                Cell.count(means.beats()),
                Cell.of(round.maxMs(), Format.MS, means.beats()),
                Cell.of(round.meanMs(), Format.MS, means.beats()),
                Cell.of(round.sdMs(), Format.MS, means.beats()),
                Cell.ms(means, Sample::halfWidth99));
    }

    private static FigureTable remarks(PanelFigures figures) {
        var rows = new ArrayList<List<Cell>>();
        for (var landmark : figures.consensus().protocol().landmarks()) {
            for (int round = 2; round <= figures.lastRoundAsked(); round++) {
                rows.add(remarkCells(
                        List.of(Cell.of(landmark.label()), number(round)),
                        Remarks.askedIn(figures.consensus(), round, landmark)));
            }
        }
        return new FigureTable("Marks asked for again", remarkHeadings("Landmark", "Round"), rows);
    }

    /** The chart of deviations by round; empty if there was only one round. */
    private static Optional<Chart> convergence(PanelFigures figures, Landmark landmark) {
        var rounds = figures.rounds().stream()
                .filter(round -> round.landmark() == landmark)
                .toList();
        var series = List.of(
                        series("Mean", rounds, RoundDeviations::meanMs), series("SD", rounds, RoundDeviations::sdMs))
                .stream()
                .filter(each -> each.points().size() > 1)
                .toList();
        return series.isEmpty()
                ? Optional.empty()
                : Optional.of(Charts.lines(
                        landmark.label() + ": convergence",
                        "Deviations from the centre after each round.",
                        "Round",
                        "Deviation (ms)",
                        series));
    }

    private static Chart.Series series(
            String name, List<RoundDeviations> rounds, Function<RoundDeviations, Figure<Double>> figure) {
        return new Chart.Series(
                name,
                rounds.stream()
                        .flatMap(round ->
                                figure
                                        .apply(round)
                                        .known()
                                        .map(ms -> new Chart.Point(round.round(), ms, null))
                                        .stream())
                        .toList());
    }

    private static Cell number(int round) {
        return new Cell.Value(round, Format.COUNT, List.of());
    }
}
