package org.fiducia.ui.imports;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.details.Details;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.Table;
import org.fiducia.ui.parts.FormFields;

/** Shows which of a file's headings was taken for which column, with its first value, and lets that be changed. */
final class ColumnChooser extends Details {
    private static final String NONE = "";

    private final Map<String, String> reassigned = new HashMap<>();

    ColumnChooser(Table table, List<Column> wanted, Runnable onChange) {
        var headings = table.headings().stream()
                .map(Heading::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toList();
        var choices = FormFields.grid();
        for (var column : wanted) {
            var understood = table.heading(column).map(Heading::text).orElse(NONE);
            var choice = FormFields.choice(
                    column.name(),
                    Stream.concat(Stream.of(NONE), headings.stream()).toList(),
                    text -> text.isEmpty() ? "(not in the file)" : text,
                    understood);
            choice.setHelperText(firstValue(table, understood));
            choice.addValueChangeListener(changed -> {
                reassigned.put(column.name(), changed.getValue());
                summarize(table.reassigned(reassigned), wanted);
                choice.setHelperText(firstValue(table, changed.getValue()));
                onChange.run();
            });
            choices.add(choice);
        }
        summarize(table, wanted);
        add(choices);
    }

    private void summarize(Table table, List<Column> wanted) {
        var found = wanted.stream()
                .flatMap(column -> table.heading(column).stream())
                .map(Heading::text)
                .collect(joining(", "));
        setSummaryText("Columns: " + (found.isEmpty() ? "none was recognized" : found) + ". Change…");
    }

    /** The heading chosen for each column that the person has changed; an empty one says that there is none. */
    Map<String, String> reassigned() {
        return Map.copyOf(reassigned);
    }

    private static String firstValue(Table table, String headingText) {
        return table.headings().stream()
                .filter(heading -> !headingText.isEmpty() && heading.text().equals(headingText))
                .findFirst()
                .flatMap(heading -> table.rows().stream().findFirst().map(row -> row.text(heading)))
                .map(text -> "First row: " + (text.length() > 30 ? text.substring(0, 30) + "…" : text))
                .orElse("");
    }
}
