package org.fiducia.core.report.benchmark;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.ErrorSummary;
import org.fiducia.core.benchmark.Inference;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.RowBuilder;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Sample;

/** The section with an entry's errors in every landmark and interval, and in the disputed and group T-end beats. */
public final class IntervalsSection {
    /** The headings of a table with an error summary in each row. */
    public static final List<String> HEADINGS =
            List.of("Measure", "Beats", "Coverage", "Bias", "SD", "RMS", "Mean absolute", "Lower limit", "Upper limit");

    private IntervalsSection() {}

    public static Optional<Section> of(Benchmark benchmark) {
        var score = benchmark.score();
        var digitizing = new EnumMap<Measure, ErrorSummary>(Measure.class);
        for (var measure : Measure.values()) {
            benchmark.againstOriginal(measure).ifPresent(errors -> digitizing.put(measure, errors));
        }
        var tables = Stream.of(
                        table(QtErrorSection.entryLabel(benchmark) + " minus consensus, in ms", score.summaries()),
                        table("Digitized minus original, in ms", digitizing),
                        table("Only the beats with a group T-end, against the consensus", score.groupTEnd()),
                        table("Only the disputed values, against the consensus", score.disputed()))
                .filter(table -> !table.rows().isEmpty())
                .toList();
        var words =
                "These are the landmarks and intervals that both the entry and the reference have. Disputed values and beats with a group T-end count in every"
                        + " figure, and are also shown separately."
                        + (benchmark.measured().fromSignals()
                                ? " The ruler measures a group T-end over all leads."
                                : "");
        return tables.isEmpty()
                ? Optional.empty()
                : Optional.of(new Section("Intervals", List.of(words), tables, List.of()));
    }

    static Cell pValue(ErrorSummary errors) {
        return RowBuilder.pValue(errors.inference().flatMap(Inference::test).map(Inference.TTest::p));
    }

    private static FigureTable table(String title, Map<Measure, ErrorSummary> summaries) {
        return new FigureTable(
                title,
                Stream.concat(HEADINGS.stream(), Stream.of("p")).toList(),
                new TreeMap<>(summaries)
                        .entrySet().stream()
                                .map(each -> row(each.getKey(), each.getValue()))
                                .toList());
    }

    private static List<Cell> row(Measure measure, ErrorSummary errors) {
        var differences = errors.pairs().differences();
        return RowBuilder.startingWith(measure.label())
                .count(differences)
                .and(new Cell.Value(errors.coverage(), Format.SHARE, List.of()))
                .meanAndSd(differences)
                .and(Cell.ms(differences, Sample::rms))
                .and(Cell.ms(differences, Sample::meanAbsolute))
                .limitsOfAgreement(differences)
                .and(pValue(errors))
                .build();
    }
}
