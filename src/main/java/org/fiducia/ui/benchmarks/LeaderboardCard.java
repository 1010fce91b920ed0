package org.fiducia.ui.benchmarks;

import static java.util.stream.Collectors.toSet;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.report.model.Format;
import org.fiducia.platform.benchmarks.BoardTable;
import org.fiducia.platform.benchmarks.LeaderboardRow;
import org.fiducia.platform.benchmarks.Leaderboards;
import org.fiducia.platform.benchmarks.ScoredPart;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** A release's entries on one part of its beats: board by board, best first, with a comparison of any two on a board. */
public final class LeaderboardCard extends Section {
    private static final double MIN_P_SHOWN = 0.001;

    private final Leaderboards leaderboards;
    private final long releaseId;
    private final ScoredPart part;
    private final Set<Long> listedIds;

    /** A coordinator can open every entry's report, and anyone else their own. */
    public LeaderboardCard(Leaderboards leaderboards, Release release, ScoredPart part, boolean coordinator) {
        this.leaderboards = leaderboards;
        this.part = part;
        releaseId = release.id();
        addClassName("card");
        add(new H2(part.title()));
        var rows = leaderboards.of(SignedIn.actor(), releaseId, part);
        listedIds = rows.stream().map(row -> row.submission().id()).collect(toSet());
        if (rows.isEmpty()) {
            add(Ui.hint("No entry is ranked yet. Score one, and it appears here."));
            return;
        }
        if (LeaderboardRow.mixRulers(rows)) {
            add(Ui.warning(
                    "Different rulers measured these entries, so a difference between two may come from the rulers. The current one is ruler "
                            + RulerVersion.CURRENT + "."));
        }
        add(Ui.styled("quiet prose", new Paragraph(BoardTable.introduction(rows))));
        for (var board : BoardTable.of(rows)) {
            add(
                    new H3(board.board().title()),
                    Ui.styled("quiet prose", new Paragraph(board.explanation())),
                    Ui.scrolling("scrolling", board.board().title(), table(board, coordinator)));
            if (board.rows().size() > 1) {
                addComparison(board.rows());
            }
        }
    }

    public boolean lists(Submission entry) {
        return listedIds.contains(entry.id());
    }

    private static PlainTable table(BoardTable board, boolean coordinator) {
        var columns = board.columns();
        var labels = List.of("Rank", "Entry");
        var table = new PlainTable(Stream.concat(labels.stream(), columns.keySet().stream())
                        .toList())
                .numbersIn(labels.size(), labels.size() + columns.size());
        for (var row : board.rows()) {
            var entry = row.submission();
            var name = new Span(
                    coordinator || entry.accountId() == SignedIn.actor().accountId()
                            ? Ui.link(entry.name(), ResultView.address(entry))
                            : new Span(entry.name()));
            name.getElement().setAttribute("title", Ui.label(entry.kind()) + ", " + Ui.time(entry.submittedAt()));
            BoardTable.caveat(row).ifPresent(caveat -> name.add(new Text(" "), Ui.badge(caveat, "caution")));
            var origin = Ui.styled("quiet", new Div(new Text(entry.author() + " "), versions(entry.versions())));
            table.row(Stream.<Object>concat(
                            Stream.of(row.rank(), Ui.styled("entry-name", new Div(name, origin))),
                            columns.values().stream().map(column -> column.apply(row)))
                    .toArray());
        }
        return table;
    }

    private static Span versions(Versions versions) {
        return Ui.styled(versions.hasOutdatedRuler() ? "badge caution" : "badge", new Span(versions.label()));
    }

    private void addComparison(List<LeaderboardRow> rows) {
        Function<LeaderboardRow, String> label =
                row -> row.rank() + ". " + row.submission().name();
        var first = FormFields.choice("Compare", rows, label, rows.get(0));
        var second = FormFields.choice("with", rows, label, rows.get(1));
        var verdict = Ui.styled("prose", new Paragraph());
        verdict.getElement().setAttribute("role", "status");
        Runnable compare = () -> verdict.setText(describeComparison(first.getValue(), second.getValue()));
        for (var choice : List.of(first, second)) {
            choice.setWidth("26rem");
            choice.addValueChangeListener(changed -> compare.run());
        }
        compare.run();
        add(Ui.row(first, second), verdict);
    }

    private String describeComparison(LeaderboardRow firstRow, LeaderboardRow secondRow) {
        var first = firstRow.submission();
        var second = secondRow.submission();
        if (first.equals(second)) {
            return "Choose two different entries.";
        }
        var comparison = leaderboards.compare(SignedIn.actor(), releaseId, first.id(), second.id(), part);
        var difference = comparison.difference();
        var format = firstRow.roundedToMs() > 0 && firstRow.digitizing() != null
                ? Format.TENTHS
                : Format.ofStep(firstRow.roundedToMs());
        var p = difference
                .p()
                .known()
                .map(value -> value < MIN_P_SHOWN ? ", p < " + MIN_P_SHOWN : ", p = " + Format.COEFFICIENT.text(value))
                .orElse("");
        var figures = "The first one's " + comparison.comparedBy().label() + " minus the second's is "
                + format.text(difference.ms()) + " ms"
                + difference
                        .interval95()
                        .known()
                        .map(range ->
                                " (paired 95% interval " + BoardTable.range(difference.interval95(), format) + p + ")")
                        .orElse("")
                + ". ";
        if (comparison.mixesRulers()) {
            return figures + "Ruler " + first.versions().ruler() + " measured the first and ruler "
                    + second.versions().ruler() + " the second, so this does not show that either is better.";
        }
        return figures
                + (difference.isClear()
                        ? "“" + (difference.ms() < 0 ? first : second).name() + "” is the better."
                        : "These beats do not show that either is better.");
    }
}
