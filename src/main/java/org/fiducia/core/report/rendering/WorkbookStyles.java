package org.fiducia.core.report.rendering;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.usermodel.Workbook;
import org.fiducia.core.report.model.Format;

/** The cell styles of a workbook. */
final class WorkbookStyles {
    private final CellStyle title;
    private final CellStyle heading;
    private final CellStyle numberHeading;
    private final CellStyle sentence;
    private final Map<Format, CellStyle> numbers = new EnumMap<>(Format.class);

    WorkbookStyles(Workbook workbook) {
        var bold = workbook.createFont();
        bold.setBold(true);
        title = workbook.createCellStyle();
        title.setFont(bold);
        heading = workbook.createCellStyle();
        numberHeading = workbook.createCellStyle();
        for (var style : List.of(heading, numberHeading)) {
            style.setFont(bold);
            style.setFillForegroundColor(IndexedColors.GREY_25_PERCENT.getIndex());
            style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
            style.setWrapText(true);
        }
        numberHeading.setAlignment(HorizontalAlignment.RIGHT);
        sentence = workbook.createCellStyle();
        sentence.setWrapText(true);
        sentence.setVerticalAlignment(VerticalAlignment.TOP);
        sentence.setAlignment(HorizontalAlignment.LEFT);
        for (var format : Format.values()) {
            var style = workbook.createCellStyle();
            style.setDataFormat(workbook.createDataFormat().getFormat(format.pattern()));
            style.setAlignment(HorizontalAlignment.RIGHT);
            numbers.put(format, style);
        }
    }

    CellStyle title() {
        return title;
    }

    CellStyle heading(boolean overNumbers) {
        return overNumbers ? numberHeading : heading;
    }

    CellStyle sentence() {
        return sentence;
    }

    CellStyle number(Format format) {
        return requireNonNull(numbers.get(format));
    }
}
