package org.fiducia.core.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The row that names the columns.
 *
 * @param position its index among the lines that are not empty
 * @param firstData the index of the first line of data, which comes after any row of units
 */
record HeaderRow(int position, int firstData, List<Heading> headings, int columnsFound) {
    /** Leaves room for a title and for a device's preamble. */
    static final int MAX_LINES_SEARCHED = 60;

    /** Finds the line that names most of the wanted columns, or else the first that is as wide as the data. */
    static HeaderRow find(List<RawRow> lines, List<Column> wanted) {
        var top = lines.subList(0, Math.min(lines.size(), MAX_LINES_SEARCHED));
        int best = firstOfFullWidth(top);
        int mostFound = columnsFound(top.get(best), wanted);
        for (int i = 0; i < top.size(); i++) {
            int found = columnsFound(top.get(i), wanted);
            boolean titleOrRemark = found == 1 && mostFound == 0 && holdsNumber(top.get(i));
            if (found > mostFound && !titleOrRemark) {
                best = i;
                mostFound = found;
            }
        }
        if (holdsOnlyNumbers(top.get(best))) {
            return absent(top, firstRowOfNumbers(top, best));
        }
        boolean unitsFollow = best + 1 < lines.size() && isUnits(lines.get(best + 1));
        var units = unitsFollow ? lines.get(best + 1) : new RawRow(0, List.of());
        return new HeaderRow(best, best + (unitsFollow ? 2 : 1), headings(top.get(best), units), mostFound);
    }

    boolean isPresent() {
        return firstData > position;
    }

    private static HeaderRow absent(List<RawRow> lines, int firstData) {
        var blank =
                new RawRow(0, Collections.nCopies(lines.get(firstData).cells().size(), ""));
        return new HeaderRow(firstData, firstData, headings(blank, blank), 0);
    }

    /** No header, if one of the first rows passes the test and the next row is a single number. The data starts there. */
    static Optional<HeaderRow> absentAfter(List<RawRow> lines, Predicate<List<String>> endsPreamble) {
        return IntStream.range(1, Math.min(lines.size(), MAX_LINES_SEARCHED))
                .filter(i -> lines.get(i).cells().size() == 1
                        && NumberParser.isNumber(lines.get(i).cell(0)))
                .filter(i -> endsPreamble.test(lines.get(i - 1).cells()))
                .mapToObj(i -> absent(lines, i))
                .findFirst();
    }

    /** Rows with gaps may come before the first full one. */
    private static int firstRowOfNumbers(List<RawRow> lines, int full) {
        int first = full;
        while (first > 0
                && holdsOnlyNumbers(lines.get(first - 1))
                && lines.get(first - 1).cells().size()
                        == lines.get(full).cells().size()) {
            first--;
        }
        return first + 1 < lines.size() && isColumnNumbers(lines.get(first), lines.get(first + 1)) ? first + 1 : first;
    }

    /**
     * Pandas numbers unnamed columns 0, 1, 2. A row {@code 0,1} could also be samples, unless the next row has
     * decimals.
     */
    private static boolean isColumnNumbers(RawRow line, RawRow next) {
        boolean overIndex = line.cell(0).isEmpty();
        var cells = line.cells().subList(overIndex ? 1 : 0, line.cells().size());
        boolean unlikeSamples = overIndex
                || cells.size() > 2
                || (cells.size() == 2 && next.cells().stream().allMatch(cell -> cell.contains(".")));
        return unlikeSamples
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
    }

    /** R and pandas leave the heading over their row numbers empty. */
    private static int firstOfFullWidth(List<RawRow> lines) {
        int usual = lines.stream().mapToInt(RawRow::filledCells).sorted().toArray()[lines.size() / 2];
        int first = 0;
        while (lines.get(first).filledCells() < usual && !lacksOnlyItsFirstCell(lines.get(first), usual)) {
            first++;
        }
        return first;
    }

    private static boolean lacksOnlyItsFirstCell(RawRow line, int width) {
        return line.cell(0).isEmpty() && line.cells().size() == width && line.filledCells() == width - 1;
    }

    private static boolean holdsOnlyNumbers(RawRow line) {
        return line.cells().stream().allMatch(cell -> NumberParser.isNumber(cell) || CellText.meansNoValue(cell));
    }

    private static int columnsFound(RawRow line, List<Column> wanted) {
        Set<String> keys = line.cells().stream()
                .limit(TableLimits.MOST_COLUMNS)
                .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                .map(Heading::keyOf)
                .collect(Collectors.toSet());
        return (int) wanted.stream()
                .filter(column -> column.keys().stream().anyMatch(keys::contains))
                .count();
    }

    private static boolean holdsNumber(RawRow line) {
        return line.cells().stream().anyMatch(NumberParser::isNumber);
    }

    private static boolean isUnits(RawRow line) {
        long units = line.cells().stream()
                .filter(cell -> !Heading.unitOf(cell).isEmpty())
                .count();
        long stated = line.cells().stream()
                .filter(cell -> !CellText.meansNoValue(cell))
                .count();
        return !holdsNumber(line) && units * 2 > stated;
    }

    private static List<Heading> headings(RawRow names, RawRow units) {
        var headings = new ArrayList<Heading>();
        for (int i = 0; i < names.cells().size(); i++) {
            var heading = Heading.of(i, names.cell(i));
            var unitBelow = Heading.unitOf(units.cell(i));
            headings.add(unitBelow.isEmpty() ? heading : new Heading(i, heading.text(), heading.label(), unitBelow));
        }
        return List.copyOf(headings);
    }
}
