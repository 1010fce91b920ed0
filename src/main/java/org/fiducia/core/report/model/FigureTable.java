package org.fiducia.core.report.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A table whose rows have one cell for each heading. */
public record FigureTable(String title, List<String> headings, List<List<Cell>> rows) {
    public FigureTable {
        headings = List.copyOf(headings);
        rows = rows.stream().map(List::copyOf).toList();
        for (var row : rows) {
            if (row.size() != headings.size()) {
                throw new IllegalArgumentException(title + ": " + row.size() + " cells under " + headings);
            }
        }
    }

    /** Whether a column holds numbers, and so is right-aligned. */
    public boolean isNumeric(int column) {
        return rows.stream().anyMatch(row -> !(row.get(column) instanceof Cell.Text));
    }

    /** A sentence for under the table that explains its dashes; empty if there are none. */
    public Optional<String> footnote() {
        var reasons = rows.stream()
                .flatMap(List::stream)
                .flatMap(cell -> cell instanceof Cell.Dash dash ? Stream.of(dash.reason()) : Stream.empty())
                .distinct()
                .toList();
        return reasons.isEmpty() ? Optional.empty() : Optional.of("Dashes: " + String.join("; ", reasons) + ".");
    }
}
