package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.report.ChartOption;
import org.fiducia.core.report.model.Cell;
import org.fiducia.core.report.model.Chart;
import org.fiducia.core.report.model.FigureTable;
import org.fiducia.core.report.model.Section;
import org.fiducia.platform.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Shows one section of a report. With {@code openBeat}, a chart's point opens its beat and a figure lists its
 * beats.
 */
public final class ReportSection extends Div {
    private final @Nullable Consumer<BeatId> openBeat;

    public ReportSection(Section section, @Nullable Consumer<BeatId> openBeat) {
        this.openBeat = openBeat;
        addClassName("card");
        add(new H2(section.title()));
        section.paragraphs().forEach(text -> add(Ui.styled("prose", new Paragraph(text))));
        section.tables().forEach(this::addTable);
        if (!section.charts().isEmpty()) {
            add(Ui.styled(
                    "charts",
                    new Div(section.charts().stream().map(this::figure).toArray(Component[]::new))));
        }
    }

    /** A text that lists the beats behind it when it is clicked. */
    public static Component listing(String text, String title, List<BeatId> beats, Consumer<BeatId> openBeat) {
        if (beats.isEmpty()) {
            return new Span(text);
        }
        var button = Ui.styled("figure-cell", new NativeButton(text, click -> {
            var grid = new Grid<BeatId>();
            var dialog = FormDialog.inform(title, Ui.hint("From " + Texts.count(beats.size(), "beat") + "."), grid);
            grid.addComponentColumn(beat -> Ui.smallButton(beat.toString(), () -> {
                dialog.close();
                openBeat.accept(beat);
            }));
            grid.setSelectionMode(Grid.SelectionMode.NONE);
            grid.setAllRowsVisible(beats.size() < 10);
            grid.setItems(beats.stream().distinct().toList());
        }));
        button.setTitle("List the beats behind this figure");
        return button;
    }

    private void addTable(FigureTable figures) {
        var table = new PlainTable(figures.headings());
        IntStream.range(0, figures.headings().size())
                .filter(figures::isNumeric)
                .forEach(column -> table.numbersIn(column, column + 1));
        figures.rows()
                .forEach(row -> table.row(IntStream.range(0, row.size())
                        .mapToObj(column -> cell(
                                row.get(column),
                                row.get(0).text() + ": " + figures.headings().get(column)))
                        .toArray()));
        add(new H3(figures.title()), Ui.scrolling("scrolling", figures.title(), table));
        figures.footnote().ifPresent(note -> add(Ui.hint(note)));
    }

    private Object cell(Cell cell, String title) {
        return openBeat == null ? cell.text() : listing(cell.text(), title, cell.beats(), openBeat);
    }

    private Component figure(Chart chart) {
        var plot = new Plot(chart);
        var open = openBeat;
        if (open != null) {
            plot.getElement().setAttribute("clickable", true);
            plot.getElement()
                    .addEventListener(
                            "beat",
                            event -> open.accept(new BeatId(event.getEventData().getString("event.detail.record"), (int)
                                    event.getEventData().getNumber("event.detail.beat"))))
                    .addEventData("event.detail.record")
                    .addEventData("event.detail.beat");
        }
        return new Div(new H3(chart.title()), plot, Ui.styled("quiet caption", new Paragraph(chart.caption())));
    }

    @Tag("fiducia-plot")
    private static final class Plot extends Component {
        Plot(Chart chart) {
            getElement().setAttribute("role", "img").setAttribute("aria-label", chart.title());
            getElement().setProperty("option", ChartOption.json(chart));
        }
    }
}
