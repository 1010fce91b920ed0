package org.fiducia.core.report.model;

import java.util.List;

/**
 * One topic of a report.
 *
 * @param title short and unique, as it also names a sheet or a tab
 * @param paragraphs the explanation of the figures
 */
public record Section(String title, List<String> paragraphs, List<FigureTable> tables, List<Chart> charts) {
    public Section {
        paragraphs = List.copyOf(paragraphs);
        tables = List.copyOf(tables);
        charts = List.copyOf(charts);
    }
}
