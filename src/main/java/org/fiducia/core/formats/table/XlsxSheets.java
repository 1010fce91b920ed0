package org.fiducia.core.formats.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.model.StylesTable;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.fiducia.core.BadInputException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;

/**
 * Reads workbooks of Excel 2007 and later as a stream, since POI's object model takes gigabytes for half a million
 * rows.
 */
final class XlsxSheets {
    private final SharedStrings strings;
    private final @Nullable StylesTable styles;

    private XlsxSheets(SharedStrings strings, @Nullable StylesTable styles) {
        this.strings = strings;
        this.styles = styles;
    }

    static List<RawSheet> read(String fileName, byte[] content) {
        var channel = new SeekableInMemoryByteChannel(content);
        try (var zip = ZipFile.builder().setSeekableByteChannel(channel).get()) {
            checkParts(fileName, zip);
            var parts = OPCPackage.open(new ZipFileZipEntrySource(zip));
            var workbook = new XSSFReader(parts);
            var reader = new XlsxSheets(new ReadOnlySharedStringsTable(parts, false), workbook.getStylesTable());
            var limits = new TableLimits(fileName);
            var sheets = new ArrayList<RawSheet>();
            for (var each = workbook.getSheetIterator(); each.hasNext(); ) {
                try (var in = each.next()) {
                    sheets.add(reader.cells(in, limits).build(each.getSheetName()));
                }
            }
            return sheets;
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | OpenXML4JException | SAXException | XMLStreamException | RuntimeException e) {
            throw new BadInputException(
                    fileName + ": this is not an Excel workbook, or it is damaged. Save it again as xlsx or CSV.", e);
        }
    }

    /** Unpacks every part once and discards it, because the sizes that a zip declares may be false. */
    private static void checkParts(String fileName, ZipFile zip) throws IOException {
        var buffer = new byte[1 << 16];
        long unpacked = 0;
        for (var entry : Collections.list(zip.getEntries())) {
            var checksum = new CRC32();
            try (var in = zip.getInputStream(entry)) {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    checksum.update(buffer, 0, count);
                    unpacked += count;
                    if (unpacked > TableLimits.MAX_UNPACKED_BYTES) {
                        throw new BadInputException(fileName + ": a workbook can unpack to at most "
                                + (TableLimits.MAX_UNPACKED_BYTES >> 20) + " MB.");
                    }
                }
            }
            if (checksum.getValue() != entry.getCrc()) {
                throw new IOException("Wrong checksum of " + entry.getName());
            }
        }
    }

    private SheetBuilder cells(InputStream in, TableLimits limits) throws XMLStreamException {
        var sheet = new SheetBuilder(limits);
        var xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(in);
        int row = -1;
        int column = -1;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamReader.START_ELEMENT) {
                continue;
            }
            var place = xml.getAttributeValue(null, "r");
            switch (xml.getLocalName()) {
                case "row" -> {
                    row = place == null ? row + 1 : Integer.parseInt(place) - 1;
                    column = -1;
                }
                case "c" -> {
                    column = place == null ? column + 1 : new CellReference(place).getCol();
                    sheet.put(row, column, text(xml));
                }
                case "mergeCell" -> sheet.merge(CellRangeAddress.valueOf(xml.getAttributeValue(null, "ref")));
                default -> {}
            }
        }
        return sheet;
    }

    private String text(XMLStreamReader cell) throws XMLStreamException {
        var type = String.valueOf(cell.getAttributeValue(null, "t"));
        var style = cell.getAttributeValue(null, "s");
        var value = new StringBuilder();
        var formula = "";
        while (cell.next() != XMLStreamReader.END_ELEMENT
                || !cell.getLocalName().equals("c")) {
            if (cell.isStartElement()) {
                switch (cell.getLocalName()) {
                    case "v", "t" -> value.append(cell.getElementText());
                    case "f" -> formula = "=" + cell.getElementText();
                    default -> {}
                }
            }
        }
        if (value.isEmpty()) {
            // A formula that was never calculated must not be read as an empty cell.
            return type.equals("str") ? "" : formula;
        }
        return switch (type) {
            case "s" -> strings.getItemAt(Integer.parseInt(value.toString())).getString();
            case "b" -> String.valueOf(value.charAt(0) == '1');
            case "inlineStr" -> value.indexOf("_x") < 0 ? value.toString() : unescaped(value.toString());
            case "str", "e", "d" -> value.toString();
            default -> number(Double.parseDouble(value.toString()), style);
        };
    }

    private static String unescaped(String text) {
        return new XSSFRichTextString(text).getString();
    }

    private String number(double value, @Nullable String styleIndex) {
        var style = styles == null || styleIndex == null ? null : styles.getStyleAt(Integer.parseInt(styleIndex));
        return style == null
                ? SheetBuilder.numberText(value, 0, null)
                : SheetBuilder.numberText(value, style.getDataFormat(), style.getDataFormatString());
    }
}
