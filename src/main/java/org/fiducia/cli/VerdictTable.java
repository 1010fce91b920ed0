package org.fiducia.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.paper.Digitization;

/** The verdicts of a batch of {@code digitize}, worst first. Thread-safe. */
final class VerdictTable {
    private static final String REFUSED = "refused";

    /** @param quality {@code NaN} for a file that was refused */
    private record Row(String name, double quality, String layout, String reason) {
        String verdict() {
            return Double.isNaN(quality) ? REFUSED : Digitization.verdict(quality);
        }
    }

    private final List<Row> rows = new ArrayList<>();

    synchronized void add(String name, Digitization result) {
        var reason = Stream.concat(result.assumed().stream(), result.warnings().stream())
                .findFirst()
                .filter(sentence -> result.quality() < Digitization.GOOD);
        rows.add(new Row(name, result.quality(), result.pages().get(0).layout().toString(), reason.orElse("")));
    }

    synchronized void addRefusal(String name, String reason) {
        rows.add(new Row(name, Double.NaN, "", reason.lines().findFirst().orElse("")));
    }

    synchronized List<String> lines() {
        var format = "%-8s  %-7s  %-" + width("file", Row::name) + "s  %-" + width("layout", Row::layout) + "s  %s";
        var lines = new ArrayList<>(
                List.of(String.format(Locale.ROOT, format, "verdict", "quality", "file", "layout", "first reason")));
        rows.stream()
                .sorted(Comparator.<Row>comparingDouble(row -> Double.isNaN(row.quality) ? -1 : row.quality)
                        .thenComparing(Row::name))
                .map(row -> String.format(
                                Locale.ROOT,
                                format,
                                row.verdict(),
                                Double.isNaN(row.quality)
                                        ? ""
                                        : String.format(Locale.ROOT, "%.2f", Math.floor(100 * row.quality) / 100),
                                row.name,
                                row.layout,
                                row.reason)
                        .stripTrailing())
                .forEach(lines::add);
        lines.add(Stream.of("good", "doubtful", "poor", REFUSED)
                .map(verdict -> rows.stream()
                                .filter(row -> row.verdict().equals(verdict))
                                .count() + " " + verdict)
                .collect(Collectors.joining(", ")));
        return lines;
    }

    private int width(String heading, Function<Row, String> cell) {
        return Math.max(
                heading.length(),
                rows.stream().mapToInt(row -> cell.apply(row).length()).max().orElse(0));
    }
}
