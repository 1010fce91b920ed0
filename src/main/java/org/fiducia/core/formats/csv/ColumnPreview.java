package org.fiducia.core.formats.csv;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fiducia.core.formats.table.Heading;
import org.fiducia.core.formats.table.Table;

/** Inspects a column's values in the first rows of a table, regardless of its heading. */
record ColumnPreview(Table table, Heading column) {
    /** No ECG rises for this many consecutive samples. */
    static final int MIN_COUNTER_ROWS = 100;

    /** Rounded times take steps of two sizes, the one at most twice the other. */
    private static final double MAX_STEP_RATIO = 2.1;

    boolean isEmpty() {
        return table.rows().stream().allMatch(row -> row.isMissing(column));
    }

    boolean hasNumber() {
        return table.rows().stream().anyMatch(row -> row.isNumber(column));
    }

    boolean hasOnlyText() {
        return !isEmpty() && !hasNumber();
    }

    /** Whether the values rise like a time or a row number: evenly, or in the first column by any steps. */
    boolean isCounter() {
        var steps = steps();
        return steps.getCount() + 1 >= MIN_COUNTER_ROWS
                && steps.getMin() > 0
                && (column.index() == 0 || steps.getMax() <= MAX_STEP_RATIO * steps.getMin());
    }

    /** The differences between consecutive numbers. */
    DoubleSummaryStatistics steps() {
        var values = table.rows().stream()
                .filter(row -> row.isNumber(column))
                .flatMap(row -> row.number(column).stream())
                .mapToDouble(BigDecimal::doubleValue)
                .toArray();
        return IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .summaryStatistics();
    }
}
