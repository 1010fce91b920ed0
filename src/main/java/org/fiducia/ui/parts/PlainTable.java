package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableBody;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A short table that shows all its rows. Long lists go in a grid, which fetches as it scrolls. */
public final class PlainTable extends NativeTable {
    private final NativeTableBody body = getBody();
    private final List<Component> headings = new ArrayList<>();
    private final Set<Integer> numeric = new HashSet<>();

    public PlainTable(String... headings) {
        this(List.of(headings));
    }

    public PlainTable(List<String> headings) {
        addClassName("plain");
        var row = getHead().addRow();
        for (var text : headings) {
            var heading = text.isEmpty() ? new NativeTableCell() : columnHeading(text);
            this.headings.add(heading);
            row.add(heading);
        }
    }

    private static Component columnHeading(String text) {
        var heading = new NativeTableHeaderCell(text);
        heading.getElement().setAttribute("scope", "col");
        return heading;
    }

    /** Aligns the columns from one up to, but not including, another to the right. Call it before adding rows. */
    public PlainTable numbersIn(int from, int to) {
        IntStream.range(from, to).forEach(column -> {
            numeric.add(column);
            headings.get(column).addClassName("number");
        });
        return this;
    }

    /** A cell is a component, or anything else as its text. */
    public void row(Object... cells) {
        var row = body.addRow();
        for (int column = 0; column < cells.length; column++) {
            var cell = cells[column] instanceof Component part
                    ? new NativeTableCell(part)
                    : new NativeTableCell(String.valueOf(cells[column]));
            cell.setClassName("number", numeric.contains(column));
            row.add(cell);
        }
    }
}
