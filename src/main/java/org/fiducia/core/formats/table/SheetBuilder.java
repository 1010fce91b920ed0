package org.fiducia.core.formats.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Gathers the cells of a workbook's sheet as text. Rows and columns count from 0. */
final class SheetBuilder {
    /** Excel keeps fifteen digits. Any further ones are floating-point error. */
    private static final MathContext EXCEL_DIGITS = new MathContext(15);

    private final TableLimits limits;
    private final NavigableMap<Integer, List<String>> rows = new TreeMap<>();

    SheetBuilder(TableLimits limits) {
        this.limits = limits;
    }

    /**
     * Formats the stored value, not the rounded one that Excel displays. A date is written as a date, so that it is not
     * read as a number.
     */
    static String numberText(double value, int formatIndex, @Nullable String format) {
        if (format != null && DateUtil.isADateFormat(formatIndex, format) && DateUtil.isValidExcelDate(value)) {
            return String.valueOf(DateUtil.getLocalDateTime(value));
        }
        var text = BigDecimal.valueOf(value)
                .round(EXCEL_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
        if (format != null && format.length() > text.length() && format.matches("0+") && text.matches("\\d+")) {
            return format.substring(text.length()) + text;
        }
        return text;
    }

    void put(int row, int column, String raw) {
        var text = CellText.cleaned(raw);
        if (text.isEmpty()) {
            return;
        }
        limits.checkWidth(column + 1);
        var cells = rows.computeIfAbsent(row, unused -> {
            limits.countRow(0);
            return new ArrayList<>();
        });
        while (cells.size() <= column) {
            limits.countCell();
            cells.add("");
        }
        cells.set(column, text);
    }

    /** Copies a vertically merged cell, such as a record's name beside its referees' rows, into each of its rows. */
    void merge(CellRangeAddress range) {
        int column = range.getFirstColumn();
        var top = new RawRow(0, rows.getOrDefault(range.getFirstRow(), List.of())).cell(column);
        for (int row : List.copyOf(rows.subMap(range.getFirstRow(), false, range.getLastRow(), true)
                .keySet())) {
            limits.countCell();
            put(row, column, top);
        }
    }

    RawSheet build(String name) {
        var lines = rows.entrySet().stream().map(row -> new RawRow(row.getKey() + 1, row.getValue()));
        return new RawSheet(name, RawSheet.WORKBOOK, lines.toList());
    }
}
