package org.fiducia.core.formats.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;

/** Reads text whose cells are separated by commas, semicolons, tabs, bars or spaces. */
final class DelimitedText {
    /** As a separator, this means any run of spaces. */
    static final char SPACES = ' ';

    /** The comma is last, because it may be the decimal separator in a file that uses one of the others. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*\n");
    private static final Pattern DECIMAL = Pattern.compile("-?\\d++(,\\d++)?");
    private static final Pattern NOT_TWO_NUMBERS = Pattern.compile("-0,\\d++|-?\\d++,0\\d++");
    private static final Pattern MARKDOWN_RULE = Pattern.compile("(:?-{3,}+:?)?");
    private static final int SAMPLE_LENGTH = 1 << 16;
    private static final int MAX_ROW_LENGTH = 1 << 18;

    private DelimitedText() {}

    static RawSheet read(String fileName, String text, List<Column> wanted) {
        char separator = separator(text, wanted);
        var limits = new TableLimits(fileName);
        var lines = new ArrayList<RawRow>();
        scan(fileName, new StringReader(text), separator, line -> {
            limits.countRow(line.cells().size());
            return lines.add(line);
        });
        return new RawSheet("", separator, lines);
    }

    /** Passes each non-empty line to the visitor, until that returns false. */
    static void scan(String fileName, Reader text, char separator, Predicate<RawRow> visitor) {
        var builder = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(MAX_ROW_LENGTH);
        int number = 0;
        try (var records = builder.ofCsvRecord(text)) {
            for (var record : records) {
                number = (int) record.getStartingLineNumber();
                var cells = new String[record.getFieldCount()];
                for (int i = 0; i < cells.length; i++) {
                    cells[i] = CellText.cleaned(record.getField(i));
                }
                var line = new RawRow(number, separator == SPACES ? words(number, cells) : List.of(cells));
                if (line.filledCells() > 0 && !isMarkup(line) && !visitor.test(line)) {
                    return;
                }
            }
        } catch (CsvParseException e) {
            throw new BadInputException(
                    fileName + ", row " + (number + 1) + ": a quotation mark (\") is not closed or is misplaced,"
                            + " or the row is far too long.",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** NumPy writes its header as a comment. */
    private static List<String> words(int lineNumber, String[] cells) {
        return Stream.of(cells)
                .skip(lineNumber == 1 && cells[0].equals("#") ? 1 : 0)
                .filter(cell -> !cell.isEmpty())
                .toList();
    }

    /** Excel's {@code sep=} line, or the fence and the rule of a table that was copied from Markdown. */
    private static boolean isMarkup(RawRow line) {
        return (line.number() == 1 && line.cell(0).matches("(?i)sep=.?"))
                || (line.cells().size() == 1 && line.cell(0).startsWith("```"))
                || (line.cell(0).isEmpty()
                        && line.cell(1).contains("---")
                        && line.cells().stream().allMatch(MARKDOWN_RULE.asMatchPredicate()));
    }

    static char separator(String text, List<Column> wanted) {
        var declared = SEPARATOR_LINE.matcher(text);
        if (declared.lookingAt() && !declared.group(1).equals("\"")) {
            return declared.group(1).charAt(0);
        }
        var sample = text.substring(0, Math.min(text.length(), SAMPLE_LENGTH));
        if (isOneColumnWithDecimalCommas(sample)) {
            return ';';
        }
        return SEPARATORS.stream()
                .filter(separator -> sample.indexOf(separator) >= 0)
                .map(separator -> SeparatorCandidate.of(sample, separator, wanted))
                .filter(trial -> trial.splitsMostLines() || trial.columnsFound() > 1)
                .max(Comparator.comparingInt(SeparatorCandidate::columnsFound))
                .map(SeparatorCandidate::separator)
                .orElseGet(() -> isSpaceSeparated(sample) ? SPACES : ',');
    }

    /**
     * A line such as {@code -0,25} or {@code 1,05} cannot be two whole numbers. The sample's last line may be cut off.
     */
    private static boolean isOneColumnWithDecimalCommas(String sample) {
        var lines = sample.substring(0, sample.lastIndexOf('\n') + 1)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        return lines.stream().skip(1).allMatch(DECIMAL.asMatchPredicate())
                && lines.stream().anyMatch(NOT_TWO_NUMBERS.asMatchPredicate())
                && (!lines.get(0).contains(",") || DECIMAL.matcher(lines.get(0)).matches());
    }

    /**
     * R and NumPy separate cells by spaces. An empty cell or a space in a name would shift columns, so all rows must be
     * equally wide.
     */
    private static boolean isSpaceSeparated(String sample) {
        var rows = sample.substring(sample.startsWith("# ") ? 2 : 0)
                .lines()
                .filter(line -> !line.isBlank())
                .limit(HeaderRow.MAX_LINES_SEARCHED)
                .map(line -> line.strip().split(" +"))
                .toList();
        // R's row numbers have no heading. That is refused later, where the cause can be named.
        int unheaded =
                rows.size() > 1 && rows.get(1)[0].equals("\"1\"") && rows.get(1).length > rows.get(0).length ? 1 : 0;
        return rows.size() > 1
                && rows.get(0).length > 1
                && rows.stream().skip(1).allMatch(row -> row.length == rows.get(0).length + unheaded)
                && Stream.of(rows.get(1)).anyMatch(NumberParser::isNumber)
                && Stream.of(rows.get(1)).allMatch(cell -> Heading.unitOf(cell).isEmpty());
    }

    private record SeparatorCandidate(char separator, int columnsFound, boolean splitsMostLines) {
        static SeparatorCandidate of(String sample, char separator, List<Column> wanted) {
            var lines = new ArrayList<RawRow>();
            try {
                scan(
                        "",
                        new StringReader(sample),
                        separator,
                        line -> lines.add(line) && lines.size() < HeaderRow.MAX_LINES_SEARCHED);
            } catch (BadInputException wrongSeparatorOrEndOfSample) {
                // The candidate is judged by the lines that were read before the error.
            }
            if (lines.isEmpty()) {
                return new SeparatorCandidate(separator, 0, false);
            }
            var header = HeaderRow.find(lines, wanted);
            var parted = lines.stream()
                    .skip(header.position())
                    .collect(Collectors.averagingInt(line -> line.cells().size() > 1 ? 1 : 0));
            return new SeparatorCandidate(separator, header.columnsFound(), parted > 0.5);
        }
    }
}
