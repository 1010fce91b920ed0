package org.fiducia.core.formats.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.fiducia.core.BadInputException;

/** Reads workbooks of Excel 97 to 2003. */
final class XlsSheets {
    private XlsSheets() {}

    static List<RawSheet> read(String fileName, byte[] content) {
        var limits = new TableLimits(fileName);
        try (var workbook = new HSSFWorkbook(new ByteArrayInputStream(content), false)) {
            var sheets = new ArrayList<RawSheet>();
            for (var sheet : workbook) {
                var builder = new SheetBuilder(limits);
                sheet.forEach(
                        row -> row.forEach(cell -> builder.put(cell.getRowIndex(), cell.getColumnIndex(), text(cell))));
                sheet.getMergedRegions().forEach(builder::merge);
                sheets.add(builder.build(sheet.getSheetName()));
            }
            return sheets;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(
                    fileName + ": this workbook is damaged or has a password. Save it again as xlsx or CSV.", e);
        }
    }

    private static String text(Cell cell) {
        var type = cell.getCellType() == CellType.FORMULA ? cell.getCachedFormulaResultType() : cell.getCellType();
        var style = cell.getCellStyle();
        return switch (type) {
            case STRING -> cell.getStringCellValue();
            case NUMERIC ->
                SheetBuilder.numberText(cell.getNumericCellValue(), style.getDataFormat(), style.getDataFormatString());
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }
}
