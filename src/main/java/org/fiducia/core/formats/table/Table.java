package org.fiducia.core.formats.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fiducia.core.BadInputException;

/** The headings and rows of a file, and the problems found so far in reading them. It is not thread-safe. */
public final class Table {
    /** A wrong file has a problem in every cell, so their number is limited. */
    private static final int MAX_PROBLEMS = 10_000;

    private static final int MAX_HEADINGS_IN_MESSAGE = 15;

    private final String source;
    private final RawSheet sheet;
    private final HeaderRow header;
    private final List<Column> wanted;
    private final NumberParser numbers;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Heading> headingByColumn = new HashMap<>();
    private final Map<String, Integer> lineByProblem = new LinkedHashMap<>();

    private Table(String source, RawSheet sheet, HeaderRow header, List<Column> wanted, Map<String, String> assigned) {
        this.source = source;
        this.sheet = sheet;
        this.wanted = wanted;
        this.header = header;
        var data = sheet.lines().subList(header.firstData(), sheet.lines().size());
        numbers = new NumberParser(sheet.separator(), data);
        assigned.forEach(this::assign);
        wanted.stream().filter(column -> !assigned.containsKey(column.name())).forEach(this::match);
        data.forEach(line -> row(line).ifPresent(rows::add));
    }

    public static Table read(Path file, List<Column> wanted) {
        return read(file.toString(), TextFile.bytes(file), wanted);
    }

    /**
     * Reads CSV, TSV, xlsx or xls, which are recognized by their content. The wanted columns are used to find the
     * header and to choose a workbook's sheet. They are optional unless passed to {@link #require}.
     */
    public static Table read(String fileName, byte[] content, List<Column> wanted) {
        var sheets = sheets(fileName, content, wanted);
        var byFit = Comparator.comparing((Table table) -> table.header.columnsFound())
                .thenComparing(table -> !table.rows.isEmpty());
        var best = sheets.stream().max(byFit).orElseThrow();
        for (var other : sheets) {
            if (best.header.columnsFound() > 0 && other.hasSameColumnsAs(best)) {
                throw new BadInputException(fileName + ": the sheets " + CellText.quoted(best.sheetName()) + " and "
                        + CellText.quoted(other.sheetName()) + " have the same columns. Put all rows on one sheet,"
                        + " or save the one that you mean as a file of its own.");
            }
        }
        return best;
    }

    /** Every sheet that is not empty, for a caller that chooses for itself. A text file has one. */
    public static List<Table> sheets(String fileName, byte[] content, List<Column> wanted) {
        TableLimits.checkSize(fileName, content.length);
        return tables(fileName, rawSheets(fileName, content, wanted), wanted);
    }

    static List<Table> tables(String fileName, List<RawSheet> all, List<Column> wanted) {
        var sheets = all.stream().filter(sheet -> !sheet.lines().isEmpty()).toList();
        if (sheets.isEmpty()) {
            throw new BadInputException(fileName + ": the file is empty.");
        }
        return sheets.stream()
                .map(sheet -> {
                    var source = sheets.size() > 1 ? fileName + ", sheet " + CellText.quoted(sheet.name()) : fileName;
                    return new Table(
                            source, sheet, HeaderRow.find(sheet.lines(), wanted), List.copyOf(wanted), Map.of());
                })
                .toList();
    }

    private static List<RawSheet> rawSheets(String fileName, byte[] content, List<Column> wanted) {
        if (TextFile.isZip(content)) {
            return XlsxSheets.read(fileName, content);
        }
        if (TextFile.isWorkbook(content)) {
            return XlsSheets.read(fileName, content);
        }
        var text = TextFile.decode(content)
                .orElseThrow(() ->
                        new BadInputException(fileName + ": this is not a table. Save it as CSV, TSV, xlsx or xls."));
        return List.of(DelimitedText.read(fileName, text, wanted));
    }

    /**
     * Returns a table of the same rows in which a person has chosen the headings of some columns. Problems are not
     * copied.
     *
     * @param headingTextByColumnName an empty text means that the file has no such column
     */
    public Table reassigned(Map<String, String> headingTextByColumnName) {
        return new Table(source, sheet, header, wanted, headingTextByColumnName);
    }

    Table withNumbersAfter(Predicate<List<String>> endsPreamble) {
        return HeaderRow.absentAfter(sheet.lines(), endsPreamble)
                .map(absent -> new Table(source, sheet, absent, wanted, Map.of()))
                .orElse(this);
    }

    /** Refuses the table unless it has these columns. The message names all that are missing. */
    public Table require(Column... columns) {
        var missing = Arrays.stream(columns).filter(column -> !has(column)).toList();
        if (!missing.isEmpty()) {
            var found = headerLine().cells().stream()
                    .limit(MAX_HEADINGS_IN_MESSAGE)
                    .map(CellText::quoted)
                    .collect(Collectors.joining(", "));
            var names = missing.stream().map(Column::name).collect(Collectors.joining(", "));
            throw new BadInputException(source + ": there is no column for " + names + ". The headings in row "
                    + headerLine().number() + " are " + found + ".");
        }
        return this;
    }

    /** The file's name for messages, with the sheet's name if there are several. */
    public String source() {
        return source;
    }

    /** Empty for a text file. */
    public String sheetName() {
        return sheet.name();
    }

    /** The rows above the header, such as a title, each as one text. */
    public List<String> preamble() {
        return sheet.lines().subList(0, header.position()).stream()
                .map(line -> String.join(" ", line.cells()).strip())
                .toList();
    }

    /** All of the file's headings, wanted or not. Where a file holds only numbers, their texts are empty. */
    public List<Heading> headings() {
        return header.headings();
    }

    /** The heading that was understood as one of the wanted columns. */
    public Optional<Heading> heading(Column column) {
        return Optional.ofNullable(headingByColumn.get(column.name()));
    }

    public boolean has(Column column) {
        return headingByColumn.containsKey(column.name());
    }

    /** The rows of data, without empty rows, {@code #} comments and repeats of the header. */
    public List<Row> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Adds a problem with the table as a whole. The cause ends a sentence. */
    public void problem(String cause) {
        addProblem(0, "", cause);
    }

    /** The problems as whole sentences, in the order of the rows. */
    public List<String> problems() {
        return lineByProblem.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    public void throwIfProblems() {
        BadInputException.throwIfAny(problems());
    }

    void addProblem(int line, String place, String cause) {
        if (hasRoomForProblems()) {
            lineByProblem.putIfAbsent(source + place + ": " + cause + (cause.endsWith(".") ? "" : "."), line);
        }
    }

    boolean hasRoomForProblems() {
        return lineByProblem.size() < MAX_PROBLEMS;
    }

    /** 0 if the data begins the file. */
    int lineNumberAboveData() {
        return header.firstData() == 0
                ? 0
                : sheet.lines().get(header.firstData() - 1).number();
    }

    int lastLineNumber() {
        return sheet.lines().get(sheet.lines().size() - 1).number();
    }

    boolean isText() {
        return sheet.separator() != RawSheet.WORKBOOK;
    }

    NumberParser numbers() {
        return numbers;
    }

    private RawRow headerLine() {
        return sheet.lines().get(header.position());
    }

    private boolean hasSameColumnsAs(Table best) {
        return !rows.isEmpty()
                && header.columnsFound() == best.header.columnsFound()
                && headerLine().cells().equals(best.headerLine().cells())
                && !sheet.lines().equals(best.sheet.lines());
    }

    Optional<Row> row(RawRow line) {
        boolean remark = line.cell(0).startsWith("#")
                && line.filledCells() == 1
                && headings().size() > 1;
        if (remark || (header.isPresent() && line.cells().equals(headerLine().cells()))) {
            return Optional.empty();
        }
        var row = new Row(this, line);
        int width = headings().size();
        if (sheet.separator() == DelimitedText.SPACES && line.cells().size() < width) {
            row.problem("a cell is missing, and spaces as separators do not show which one; write NA there");
        }
        if (isText()
                && line.cells().size() > width
                && line.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            row.problem(
                    "it has " + line.cells().size() + " cells under " + width + " headings. " + adviceOnExtraCells());
        }
        return Optional.of(row);
    }

    private String adviceOnExtraCells() {
        var first = sheet.lines().get(header.firstData());
        var separator = sheet.separator() == '\t' ? "a tab" : CellText.quoted(String.valueOf(sheet.separator()));
        return "A cell that holds " + separator + " must be in quotation marks"
                + (first.cell(0).equals("1")
                                && first.cells().size() == headings().size() + 1
                        ? ", and row numbers need a heading (in R, write with row.names = FALSE)"
                        : "");
    }

    private void assign(String columnName, String headingText) {
        if (!headingText.isEmpty()) {
            headings().stream()
                    .filter(heading -> heading.text().equals(headingText))
                    .findFirst()
                    .ifPresentOrElse(
                            heading -> headingByColumn.put(columnName, heading),
                            () -> problem("there is no heading " + CellText.quoted(headingText)));
        }
    }

    private void match(Column column) {
        for (var key : column.keys()) {
            var fitting = headings().stream()
                    .filter(heading -> heading.key().equals(key) && !headingByColumn.containsValue(heading))
                    .toList();
            var exact = fitting.stream()
                    .filter(heading -> heading.text().equals(column.name()))
                    .toList();
            var best = exact.isEmpty() ? fitting : exact;
            if (best.size() > 1) {
                problem("columns " + (best.get(0).index() + 1) + " and "
                        + (best.get(1).index() + 1) + " ("
                        + best.get(0).describe() + ", " + best.get(1).describe() + ") could both be " + column
                        + "; rename or remove one");
            }
            if (!best.isEmpty()) {
                headingByColumn.put(column.name(), best.get(0));
                return;
            }
        }
    }
}
