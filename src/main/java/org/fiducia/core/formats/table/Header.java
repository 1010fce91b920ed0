package org.fiducia.core.formats.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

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
        if (top.get(best).cells().stream().allMatch(cell -> Numbers.isNumber(cell) || Cells.meansNoValue(cell))) {
            var blank = new Line(0, Collections.nCopies(top.get(best).cells().size(), ""));
            return new Header(best, best, headings(blank, blank), 0);
        }
        boolean unitsFollow = best + 1 < lines.size() && isUnits(lines.get(best + 1));
        var units = unitsFollow ? lines.get(best + 1) : new Line(0, List.of());
        return new Header(best, best + (unitsFollow ? 2 : 1), headings(top.get(best), units), mostFound);
    }

    boolean isPresent() {
        return firstData > position;
    }

    private static int firstOfFullWidth(List<Line> lines) {
        int usual = lines.stream().mapToInt(Line::filledCells).sorted().toArray()[lines.size() / 2];
        int first = 0;
        while (lines.get(first).filledCells() < usual) {
            first++;
        }
        return first;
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
