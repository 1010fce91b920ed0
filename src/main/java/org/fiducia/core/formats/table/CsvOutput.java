package org.fiducia.core.formats.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV in UTF-8, with commas, decimal points and {@code \n}. A text that a spreadsheet would run, such as
 * {@code =1+1}, gets an apostrophe before it, which {@link Table} takes off again.
 *
 * <p>A cell may be text, a number, a {@code Millis} or an {@code Optional} of one; null and NaN leave it empty.
 */
public final class CsvOutput implements AutoCloseable {
    /** Quotes semicolons and tabs. An Excel that splits at semicolons would find a formula in {@code a;=1+1}. */
    private static final QuoteStrategy OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private final CsvWriter writer;

    /** Writes the header. Closing closes the stream. */
    public CsvOutput(OutputStream out, List<String> headings) {
        writer = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(OTHER_SEPARATORS)
                .build(out);
        row(headings);
    }

    /** Writes a whole table to memory. */
    public static byte[] bytes(List<String> headings, Iterable<? extends List<?>> rows) {
        var out = new ByteArrayOutputStream();
        try (var csv = new CsvOutput(out, headings)) {
            rows.forEach(csv::row);
        }
        return out.toByteArray();
    }

    public void row(@Nullable Object... cells) {
        row(Arrays.asList(cells));
    }

    public void row(List<?> cells) {
        var texts = new String[cells.size()];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = text(cells.get(i));
        }
        writer.writeRecord(texts);
    }

    @Override
    public void close() {
        try {
            writer.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(@Nullable Object cell) {
        if (cell == null) {
            return "";
        }
        if (cell instanceof Optional<?> optional) {
            return text(optional.orElse(null));
        }
        if (cell instanceof Double number) {
            return Double.isFinite(number) ? text(BigDecimal.valueOf(number)) : "";
        }
        if (cell instanceof BigDecimal number) {
            return number.stripTrailingZeros().toPlainString();
        }
        return CellText.escapeFormula(cell.toString());
    }
}
