package org.fiducia.core.report.rendering;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.Zip64Mode;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.util.TempFile;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.fiducia.core.FiduciaVersion;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/** An Excel workbook whose long sheets are streamed. Text is always stored as text, never as a formula. */
public final class WorkbookOutput implements AutoCloseable {
    private static final SpreadsheetVersion EXCEL = SpreadsheetVersion.EXCEL2007;
    private static final int WIDTH_UNITS_PER_CHARACTER = 256;
    private static final int NUMBER_CHARACTERS = 10;
    private static final int NAME_CHARACTERS = 30;
    private static final int SENTENCE_CHARACTERS = 110;

    /** Room for the filter's button beside a heading. */
    private static final int BUTTON_CHARACTERS = 5;

    static {
        TempFile.setTempFileCreationStrategy(new PrivateTempFiles());
    }

    private final SXSSFWorkbook workbook = new SXSSFWorkbook();
    private final WorkbookStyles styles = new WorkbookStyles(workbook);

    public WorkbookOutput(String title, @Nullable Instant time, List<String> cautions) {
        // By default every entry is Zip64, which some versions of LibreOffice report as damage.
        workbook.setZip64Mode(Zip64Mode.AsNeeded);
        var properties = workbook.getXSSFWorkbook().getProperties().getCoreProperties();
        properties.setCreator("Fiducia " + FiduciaVersion.CURRENT);
        properties.setTitle(title);
        properties.setDescription(String.join(" ", cautions));
        if (time != null) {
            properties.setCreated(Optional.of(Date.from(time)));
        }
    }

    /** Adds a table with a frozen header and filters. Rows beyond Excel's limit continue on a further sheet. */
    public void addData(String name, List<String> headings, Stream<? extends List<?>> rows) {
        var remaining = rows.iterator();
        // For a cell without a style POI searches the columns for one, which doubles the time.
        var plain = workbook.getCellStyleAt(0);
        int part = 1;
        do {
            var sheet = sheet(part == 1 ? name : name + " " + part, headings);
            for (int i = 0; i < headings.size(); i++) {
                boolean names =
                        List.of("record", "referee", "flags", "chart", "series").contains(headings.get(i));
                setWidth(
                        sheet,
                        i,
                        names
                                ? NAME_CHARACTERS
                                : Math.max(NUMBER_CHARACTERS, headings.get(i).length() + BUTTON_CHARACTERS));
            }
            int last = 0;
            while (remaining.hasNext() && last < EXCEL.getLastRowIndex()) {
                fill(sheet.createRow(++last), remaining.next(), plain);
            }
            sheet.setAutoFilter(new CellRangeAddress(0, last, 0, headings.size() - 1));
            part++;
        } while (remaining.hasNext());
    }

    /** Adds a sheet of two columns: a name, and a text that may wrap. */
    public void addText(String name, List<String> headings, Stream<? extends List<?>> rows) {
        var sheet = sheet(name, headings);
        setWidth(sheet, 0, NAME_CHARACTERS);
        setWidth(sheet, 1, SENTENCE_CHARACTERS);
        rows.forEachOrdered(cells -> fill(sheet.createRow(sheet.getLastRowNum() + 1), cells, styles.sentence()));
    }

    public void write(OutputStream out) {
        try {
            workbook.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Also deletes the temporary files of the streamed sheets. */
    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    WorkbookStyles styles() {
        return styles;
    }

    /** An empty sheet whose first row stays in view. */
    Sheet sheet(String name) {
        var sheet = workbook.createSheet(name);
        sheet.createFreezePane(0, 1);
        return sheet;
    }

    private Sheet sheet(String name, List<String> headings) {
        var sheet = sheet(name);
        fill(sheet.createRow(0), headings, styles.heading(false));
        return sheet;
    }

    /** Widths are given in characters, since measuring text needs an installed font. */
    static void setWidth(Sheet sheet, int column, int characters) {
        sheet.setColumnWidth(column, characters * WIDTH_UNITS_PER_CHARACTER);
    }

    private static void fill(Row row, List<?> cells, CellStyle style) {
        for (int i = 0; i < cells.size(); i++) {
            put(row, i, cells.get(i), style);
        }
    }

    static void put(Row row, int column, @Nullable Object value, @Nullable CellStyle style) {
        if (value == null) {
            return;
        }
        var cell = row.createCell(column);
        if (value instanceof Millis time) {
            cell.setCellValue(time.toDouble());
        } else if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else if (value instanceof Boolean truth) {
            cell.setCellValue(truth);
        } else {
            var text = value.toString();
            cell.setCellValue(text.substring(0, Math.min(text.length(), EXCEL.getMaxTextLength())));
        }
        if (style != null) {
            cell.setCellStyle(style);
        }
    }
}
