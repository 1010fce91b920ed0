package org.fiducia.core.report.rendering;

import java.util.List;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.report.model.Report;
import org.fiducia.core.report.model.Section;

/** Adds a report to a workbook: a sheet for each section, and one with the charts' data. */
public final class ReportSheets {
    private static final int FIRST_COLUMN_CHARACTERS = 30;
    private static final int COLUMN_CHARACTERS = 14;
    private static final int COLUMNS_OF_TEXT = 9;

    /**
     * Slightly fewer than fit across those columns. Excel does not adjust a merged cell's height, so it is computed
     * from this.
     */
    private static final int CHARACTERS_PER_LINE = 140;

    private static final int POINTS_PER_LINE = 15;
    private static final int MAX_POINTS_PER_ROW = 409;
    private static final int CHART_ROWS = 19;

    private final WorkbookOutput workbook;
    private final Sheet sheet;
    private int nextRow;

    private ReportSheets(WorkbookOutput workbook, Section section) {
        this.workbook = workbook;
        sheet = workbook.sheet(section.title());
        sheet.setDisplayGridlines(false);
        WorkbookOutput.setWidth(sheet, 0, FIRST_COLUMN_CHARACTERS);
        int columns = section.tables().stream()
                .mapToInt(table -> table.headings().size())
                .max()
                .orElse(0);
        for (int column = 1; column < Math.max(columns, COLUMNS_OF_TEXT); column++) {
            WorkbookOutput.setWidth(sheet, column, COLUMN_CHARACTERS);
        }
    }

    public static void add(WorkbookOutput workbook, Report report) {
        var charts = new ExcelCharts();
        for (var section : report.sections()) {
            new ReportSheets(workbook, section).fill(section, report.cautions(), charts);
        }
        charts.addData(workbook);
    }

    private void fill(Section section, List<String> cautions, ExcelCharts charts) {
        WorkbookOutput.put(row(), 0, section.title(), workbook.styles().title());
        cautions.forEach(this::paragraph);
        section.paragraphs().forEach(this::paragraph);
        section.tables().forEach(this::table);
        for (var chart : section.charts()) {
            subtitle(chart.title());
            paragraph((chart.caption() + " " + chart.thinning()).strip());
            charts.draw(sheet, new CellRangeAddress(nextRow, nextRow + CHART_ROWS, 0, COLUMNS_OF_TEXT - 3), chart);
            nextRow += CHART_ROWS;
        }
    }

    private void table(FigureTable table) {
        subtitle(table.title());
        var header = row();
        for (int column = 0; column < table.headings().size(); column++) {
            WorkbookOutput.put(
                    header,
                    column,
                    table.headings().get(column),
                    workbook.styles().heading(table.isNumeric(column)));
        }
        for (var cells : table.rows()) {
            var row = row();
            for (int column = 0; column < cells.size(); column++) {
                var cell = cells.get(column);
                if (cell instanceof Cell.Value value) {
                    WorkbookOutput.put(
                            row, column, value.value(), workbook.styles().number(value.format()));
                } else {
                    WorkbookOutput.put(
                            row,
                            column,
                            cell.text(),
                            cell instanceof Cell.Dash ? workbook.styles().number(Format.COUNT) : null);
                }
            }
        }
        table.footnote().ifPresent(this::paragraph);
    }

    private void subtitle(String text) {
        nextRow++;
        WorkbookOutput.put(row(), 0, text, workbook.styles().title());
    }

    private void paragraph(String text) {
        var row = row();
        WorkbookOutput.put(row, 0, text, workbook.styles().sentence());
        row.setHeightInPoints(
                Math.min(MAX_POINTS_PER_ROW, POINTS_PER_LINE * (1 + text.length() / CHARACTERS_PER_LINE)));
        sheet.addMergedRegionUnsafe(new CellRangeAddress(row.getRowNum(), row.getRowNum(), 0, COLUMNS_OF_TEXT - 1));
    }

    private Row row() {
        return sheet.createRow(nextRow++);
    }
}
