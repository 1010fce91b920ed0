package org.fiducia.core.report.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.BesideReferee;
import org.fiducia.core.benchmark.ErrorSummary;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;

/** The section that evaluates an entry as if it were one more referee. */
public final class AsRefereeSection {
    private static final String TOLERANCES =
            "In a round, a quorum of marks must lie within D1 of the centre, and a mark beyond D2 is an outlier.";

    private static final String BESIDE =
            "Each referee is compared with the median of the others, and the entry with that same median, on"
                    + " the beats that both measured. Marks made after feedback are not independent, which favours the referees.";

    private AsRefereeSection() {}

    public static Optional<Section> of(Benchmark benchmark) {
        var protocol = benchmark.panel().protocol();
        var beside = benchmark.besideReferees();
        var tables = Stream.concat(
                        Stream.of(within(benchmark, protocol)),
                        Measure.MAIN.stream().map(measure -> beside(measure, beside, protocol)))
                .filter(table -> !table.rows().isEmpty())
                .toList();
        return tables.isEmpty()
                ? Optional.empty()
                : Optional.of(new Section(
                        "As a referee",
                        beside.isEmpty() ? List.of(TOLERANCES) : List.of(TOLERANCES, BESIDE),
                        tables,
                        List.of()));
    }

    private static FigureTable within(Benchmark benchmark, Protocol protocol) {
        var rows = new ArrayList<List<Cell>>();
        new TreeMap<>(benchmark.score().summaries())
                .forEach((measure, errors) -> measure.landmark()
                        .filter(protocol.landmarks()::contains)
                        .map(protocol::tolerance)
                        .ifPresent(tolerance -> rows.add(List.of(
                                Cell.of(measure.label()),
                                Cell.count(errors.pairs().measured().beats()),
                                ms(tolerance.d1().toDouble()),
                                share(errors, tolerance.d1()),
                                ms(tolerance.d2().toDouble()),
                                share(errors, tolerance.d2())))));
        return new FigureTable(
                "The entry's marks near the consensus",
                List.of("Landmark", "Beats", "D1, ms", "Within D1", "D2, ms", "Within D2"),
                rows);
    }

    private static FigureTable beside(Measure measure, List<BesideReferee> all, Protocol protocol) {
        var tolerance = measure.landmark().map(protocol::tolerance);
        var figures = new LinkedHashMap<String, Function<ErrorSummary, Cell>>();
        figures.put("RMS", errors -> ms(errors.rmsMs()));
        figures.put("bias", errors -> ms(errors.biasMs()));
        if (tolerance.isPresent()) {
            figures.put("within D1", errors -> share(errors, tolerance.get().d1()));
            figures.put("within D2", errors -> share(errors, tolerance.get().d2()));
        } else {
            figures.put("SD", errors -> Cell.of(errors.sdMs(), Format.MS, List.of()));
        }
        var headings = new ArrayList<>(List.of("Referee", "Beats"));
        figures.keySet().forEach(name -> headings.addAll(List.of("Referee's " + name, "Entry's " + name)));
        var rows = all.stream().filter(each -> each.measure() == measure).map(each -> {
            List<Cell> cells = new ArrayList<>(List.of(
                    Cell.of(each.referee()),
                    Cell.count(each.theirs().pairs().measured().beats())));
            figures.values()
                    .forEach(figure -> cells.addAll(List.of(figure.apply(each.theirs()), figure.apply(each.entry()))));
            return cells;
        });
        return new FigureTable(measure.label() + " against the other referees' median, in ms", headings, rows.toList());
    }

    private static Cell ms(double value) {
        return new Cell.Value(value, Format.MS, List.of());
    }

    private static Cell share(ErrorSummary errors, Millis bound) {
        return new Cell.Value(errors.shareWithin(bound), Format.SHARE, List.of());
    }
}
