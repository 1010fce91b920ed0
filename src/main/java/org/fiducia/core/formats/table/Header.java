package org.fiducia.core.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The row that names the columns.
 *
 * @param position its place among the lines that are not empty
 * @param firstData the place of the first line of data, which is one later where a row of units stands between
 */
record Header(int position, int firstData, List<Heading> headings, int columnsFound) {
    /** How many lines are searched: room for a title and a device's preamble. */
    static final int DEPTH = 60;

    /** The line that names most of the wanted columns; failing that, the first that is as wide as the data. */
    static Header find(List<Line> lines, List<Column> wanted) {
        var top = lines.subList(0, Math.min(lines.size(), DEPTH));
        for (int i = 1; i < top.size(); i++) {
            if (beginsAWatchsSamples(top.get(i - 1), top.get(i))) {
                return absent(top, i);
            }
        }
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
        var units = unitsFollow ? lines.get(best + 1) : new Line(0, List.of());
        return new Header(best, best + (unitsFollow ? 2 : 1), headings(top.get(best), units), mostFound);
    }

    boolean isPresent() {
        return firstData > position;
    }

    private static Header absent(List<Line> lines, int firstData) {
        var blank = new Line(0, Collections.nCopies(lines.get(firstData).cells().size(), ""));
        return new Header(firstData, firstData, headings(blank, blank), 0);
    }

    /** An Apple Watch ends its preamble with the lead and the unit, the first of which would pass for a header. */
    private static boolean beginsAWatchsSamples(Line above, Line line) {
        return above.cell(0).equalsIgnoreCase("Unit")
                && above.filledCells() == 2
                && line.cells().size() == 1
                && Numbers.isNumber(line.cell(0));
    }

    /** Rows with gaps may come before the first full one. */
    private static int firstRowOfNumbers(List<Line> lines, int full) {
        int first = full;
        while (first > 0
                && holdsOnlyNumbers(lines.get(first - 1))
                && lines.get(first - 1).cells().size()
                        == lines.get(full).cells().size()) {
            first--;
        }
        return first + 1 < lines.size() && numbersTheColumns(lines.get(first), lines.get(first + 1))
                ? first + 1
                : first;
    }

    /** Pandas heads columns that have no names 0, 1, 2. A bare {@code 0,1} could be samples, unless those have decimals. */
    private static boolean numbersTheColumns(Line line, Line next) {
        boolean overIndex = line.cell(0).isEmpty();
        var cells = line.cells().subList(overIndex ? 1 : 0, line.cells().size());
        boolean unlikeSamples = overIndex
                || cells.size() > 2
                || (cells.size() == 2 && next.cells().stream().allMatch(cell -> cell.contains(".")));
        return unlikeSamples
                && IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(String.valueOf(i)));
    }

    /** R and pandas leave the heading over their row numbers empty. */
    private static int firstOfFullWidth(List<Line> lines) {
        int usual = lines.stream().mapToInt(Line::filledCells).sorted().toArray()[lines.size() / 2];
        int first = 0;
        while (lines.get(first).filledCells() < usual && !lacksOnlyItsFirstCell(lines.get(first), usual)) {
            first++;
        }
        return first;
    }

    private static boolean lacksOnlyItsFirstCell(Line line, int width) {
        return line.cell(0).isEmpty() && line.cells().size() == width && line.filledCells() == width - 1;
    }

    private static boolean holdsOnlyNumbers(Line line) {
        return line.cells().stream().allMatch(cell -> Numbers.isNumber(cell) || Cells.meansNoValue(cell));
    }

    private static int columnsFound(Line line, List<Column> wanted) {
        Set<String> keys = line.cells().stream()
                .limit(TableLimits.MOST_COLUMNS)
                .filter(cell -> cell.chars().anyMatch(Character::isLetter))
                .map(Heading::keyOf)
                .collect(Collectors.toSet());
        return (int) wanted.stream()
                .filter(column -> column.keys().stream().anyMatch(keys::contains))
                .count();
    }

    private static boolean holdsNumber(Line line) {
        return line.cells().stream().anyMatch(Numbers::isNumber);
    }

    private static boolean isUnits(Line line) {
        long units = line.cells().stream()
                .filter(cell -> !Heading.unitOf(cell).isEmpty())
                .count();
        long stated =
                line.cells().stream().filter(cell -> !Cells.meansNoValue(cell)).count();
        return !holdsNumber(line) && units * 2 > stated;
    }

    private static List<Heading> headings(Line names, Line units) {
        var headings = new ArrayList<Heading>();
        for (int i = 0; i < names.cells().size(); i++) {
            var heading = Heading.of(i, names.cell(i));
            var unitBelow = Heading.unitOf(units.cell(i));
            headings.add(unitBelow.isEmpty() ? heading : new Heading(i, heading.text(), heading.label(), unitBelow));
        }
        return List.copyOf(headings);
    }
}
