package org.fiducia.core.report.benchmark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.ErrorSummary;
import org.fiducia.core.benchmark.Measure;
import org.fiducia.core.benchmark.QtcDetection;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Section;
import org.fiducia.core.stats.Figure;
import org.jspecify.annotations.Nullable;

/** The section with the error of QT in each group, and with how well a long QTc is found. */
public final class GroupsSection {
    public static final String DETECTION_TITLE = "Finding a long QTc, against the consensus";

    public static final String DETECTION =
            "Sensitivity is the share of the beats over a limit that the entry also puts over it, and specificity the"
                    + " same for the other beats. A beat that the entry does not measure counts as wrong.";

    public static final List<String> DATA_HEADINGS = List.of(
            "column",
            "group",
            "measure",
            "against",
            "n",
            "coverage",
            "bias_ms",
            "sd_ms",
            "rms_ms",
            "mae_ms",
            "largest_ms",
            "over_50_ms");

    /** A column with more values, such as the patients', gets no table. */
    private static final int MAX_GROUPS_SHOWN = 30;

    private static final String WORDS =
            "A QT band holds the beats whose consensus lies from its first value up to its second. A low T wave is"
                    + " under 100 µV, or has a group T-end. The bias and the columns after it are against the consensus.";

    private GroupsSection() {}

    public static Section of(Benchmark benchmark) {
        var paragraphs = new ArrayList<>(List.of(WORDS, DETECTION));
        var tables = new ArrayList<FigureTable>();
        benchmark.groups().forEach((column, groups) -> {
            if (groups.size() > MAX_GROUPS_SHOWN) {
                paragraphs.add(
                        "The " + groups.size() + " groups by " + column + " are only in the workbook and the JSON.");
            } else {
                tables.add(table(benchmark, column, groups));
            }
        });
        tables.add(new FigureTable(
                DETECTION_TITLE,
                List.of("QTc", "Beats over", "Sensitivity", "Other beats", "Specificity"),
                benchmark.qtcDetection().stream()
                        .map(each -> List.of(
                                Cell.of(QtcDetection.label(each.correction(), each.limitMs())),
                                count(each.over()),
                                Cell.of(each.sensitivity(), Format.SHARE, List.of()),
                                count(each.others()),
                                Cell.of(each.specificity(), Format.SHARE, List.of())))
                        .toList()));
        return new Section("Groups", paragraphs, tables, List.of());
    }

    /** A row under {@link #DATA_HEADINGS} for every summary of every group. */
    public static Stream<List<?>> data(Benchmark benchmark) {
        var rows = new ArrayList<List<?>>();
        benchmark
                .groups()
                .forEach((column, groups) -> groups.forEach((value, group) -> {
                    for (var measure : Measure.values()) {
                        group.score()
                                .summary(measure)
                                .ifPresent(
                                        errors -> rows.add(dataRow(errors, column, value, measure.key(), "reference")));
                        group.againstOriginal(measure)
                                .ifPresent(
                                        errors -> rows.add(dataRow(errors, column, value, measure.key(), "original")));
                    }
                }));
        return rows.stream();
    }

    private static List<?> dataRow(ErrorSummary errors, String... labels) {
        var cells = new ArrayList<@Nullable Object>(List.of(labels));
        cells.addAll(List.of(errors.n(), errors.coverage(), errors.biasMs()));
        cells.add(errors.sdMs().known().orElse(null));
        cells.addAll(List.of(errors.rmsMs(), errors.maeMs(), errors.largestMs(), errors.countOverCap()));
        return cells;
    }

    public static String columnLabel(String column) {
        return switch (column) {
            case "qt_band" -> "QT band";
            case "t_wave" -> "T wave";
            default -> column;
        };
    }

    public static String valueLabel(String column, String value) {
        return column.equals("qt_band") ? value.replace('_', ' ') : value;
    }

    private static FigureTable table(Benchmark whole, String column, Map<String, Benchmark> groups) {
        var figures = new LinkedHashMap<String, Function<Benchmark, Cell>>();
        figures.put("QTs", group -> count(group.score().qtErrors().size()));
        if (whole.digitizingErrors().size() > 0) {
            figures.put("Digitizing score", group -> ms(group.digitizingErrors().penalisedRmsMs()));
        }
        figures.put("Penalised RMS", group -> ms(group.score().qtErrors().penalisedRmsMs()));
        figures.put("Coverage", group -> Cell.of(qt(group).map(ErrorSummary::coverage), Format.SHARE, List.of()));
        figures.put("Bias", group -> ms(qt(group).map(ErrorSummary::biasMs)));
        figures.put("SD", group -> ms(qt(group).flatMap(ErrorSummary::sdMs)));
        figures.put("RMS", group -> ms(qt(group).map(ErrorSummary::rmsMs)));
        figures.put("Largest", group -> ms(qt(group).map(ErrorSummary::largestMs)));
        figures.put(
                "Over 50 ms",
                group -> Cell.of(qt(group).map(errors -> (double) errors.countOverCap()), Format.COUNT, List.of()));
        return new FigureTable(
                "QT by " + columnLabel(column) + ", in ms",
                Stream.concat(Stream.of("Group"), figures.keySet().stream()).toList(),
                groups.entrySet().stream()
                        .map(group -> Stream.concat(
                                        Stream.of(Cell.of(valueLabel(column, group.getKey()))),
                                        figures.values().stream().map(figure -> figure.apply(group.getValue())))
                                .toList())
                        .toList());
    }

    private static Figure<ErrorSummary> qt(Benchmark group) {
        return group.score().summary(Measure.QT).map(Figure::of).orElse(Figure.missing("no QT was measured"));
    }

    private static Cell ms(Figure<Double> figure) {
        return Cell.of(figure, Format.MS, List.of());
    }

    private static Cell count(int count) {
        return new Cell.Value(count, Format.COUNT, List.of());
    }
}
