package org.fiducia.ui.rounds;

import static java.util.stream.Collectors.groupingBy;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.tasks.RefereeProgress;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Ui;

/** A table of each referee's progress in each round of one batch. */
final class ProgressTable extends Div {
    private final Batch batch;
    private List<RefereeProgress> shown = List.of();

    ProgressTable(Batch batch, List<RefereeProgress> progress) {
        this.batch = batch;
        show(progress);
    }

    void show(List<RefereeProgress> ofAllBatches) {
        var progress = ofAllBatches.stream()
                .filter(each -> each.batchId() == batch.id())
                .toList();
        if (progress.equals(shown)) {
            return;
        }
        shown = progress;
        var rounds = progress.stream()
                .map(RefereeProgress::round)
                .distinct()
                .sorted()
                .toList();
        boolean repeats = progress.stream().anyMatch(each -> each.repeatsAsked() > 0);
        var headings = new ArrayList<>(List.of("Referee"));
        rounds.forEach(round -> headings.add("Round " + round));
        headings.addAll(repeats ? List.of("Hidden repeats", "Latest beat") : List.of("Latest beat"));
        var table = new PlainTable(headings);
        progress.stream()
                .collect(groupingBy(RefereeProgress::referee, TreeMap::new, Collectors.toList()))
                .forEach((referee, own) -> {
                    var cells = new ArrayList<Object>(List.of(referee));
                    rounds.forEach(round -> cells.add(own.stream()
                            .filter(each -> each.round() == round)
                            .findFirst()
                            .<Object>map(this::cell)
                            .orElse("–")));
                    if (repeats) {
                        cells.add(
                                own.get(0).repeatsAsked() == 0
                                        ? "–"
                                        : own.get(0).repeatsAnswered() + " of "
                                                + own.get(0).repeatsAsked());
                    }
                    cells.add(own.stream()
                            .map(RefereeProgress::lastMarkAt)
                            .filter(Objects::nonNull)
                            .max(Comparator.naturalOrder())
                            .map(Ui::time)
                            .orElse("–"));
                    table.row(cells.toArray());
                });
        removeAll();
        add(table);
    }

    private Component cell(RefereeProgress progress) {
        var counts = progress.answered() + " of " + progress.asked();
        if (batch.state() != Batch.State.OPEN || progress.round() != batch.round() || progress.asked() == 0) {
            return new Span(counts);
        }
        var bar = new ProgressBar(0, progress.asked(), progress.answered());
        bar.getElement().setAttribute("aria-label", counts);
        var left = progress.left() == 0
                ? "done"
                : progress.left() + " left" + (progress.skipped() > 0 ? ", " + progress.skipped() + " skipped" : "");
        return Ui.styled(
                "progress-cell",
                new Div(bar, new Span(counts), Ui.badge(left, progress.left() == 0 ? "agreed" : "pending")));
    }
}
