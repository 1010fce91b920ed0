package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.function.Function;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.report.model.Format;
import org.fiducia.core.stats.Range;
import org.fiducia.platform.benchmarks.LeaderboardRow;
import org.fiducia.platform.benchmarks.Leaderboards;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** A release's entries, best first, and a comparison of any two. */
public final class LeaderboardCard extends Section {
    private final Leaderboards leaderboards;
    private final long releaseId;
    private final Format format;

    /** The person's own entries that are not on the leaderboard are listed under it. */
    public LeaderboardCard(Leaderboards leaderboards, Release release, List<Submission> own) {
        this.leaderboards = leaderboards;
        releaseId = release.id();

        addClassName("card");
        add(new H2("Leaderboard"));
        var rows = leaderboards.of(SignedIn.actor(), releaseId);
        double stepMs = rows.isEmpty() ? 0 : rows.get(0).roundedToMs();
        format = Format.ofStep(stepMs);
        if (rows.isEmpty()) {
            add(Ui.hint("No entry is ranked yet. Score one, and it appears here."));
        } else {
            if (LeaderboardRow.mixRulers(rows)) {
                add(Ui.warning(
                        "Different rulers measured these entries, so a difference between two may come from the rulers. The current one is ruler "
                                + RulerVersion.CURRENT + "."));
            }
            add(
                    Ui.styled(
                            "quiet prose",
                            new Paragraph(
                                    "The error of QT, in ms. Leaving out hard beats can improve the Challenge score, so entries are ranked by the penalised RMS: a missing beat costs "
                                            + Format.COUNT.text(QtErrors.PENALTY_MS) + " ms, and no beat costs more."
                                            + (stepMs == 0
                                                    ? ""
                                                    : " Under the seal that cap holds in every column, and the figures are rounded to "
                                                            + Millis.of(stepMs) + " ms."))),
                    Ui.styled("scrolling", new Div(table(rows))));
        }
        if (rows.size() > 1) {
            addComparison(rows);
        }
        var listed = rows.stream().map(LeaderboardRow::submission).toList();
        own.stream()
                .filter(entry -> !listed.contains(entry))
                .forEach(entry -> add(Ui.row(
                        Ui.link(entry.name(), ResultView.address(entry)),
                        Ui.styled(
                                "quiet",
                                new Span(
                                        entry.isReplaced()
                                                ? "is your earlier score, by "
                                                        + entry.versions().label() + ". The entry was measured again."
                                                : "is yours, and covers too few beats to be ranked.")))));
    }

    private PlainTable table(List<LeaderboardRow> rows) {
        var table = new PlainTable(
                        "Rank",
                        "Entry",
                        "By",
                        "Versions",
                        "Penalised RMS",
                        "95% interval",
                        "Coverage",
                        "Bias",
                        "SD",
                        "RMS",
                        "Challenge score")
                .numbersIn(4, 11);
        for (var row : rows) {
            var entry = row.submission();
            var name = row.reportVisible() ? Ui.link(entry.name(), ResultView.address(entry)) : new Span(entry.name());
            name.getElement().setAttribute("title", Ui.label(entry.kind()) + ", " + Ui.time(entry.submittedAt()));
            table.row(
                    row.rank(),
                    name,
                    entry.author(),
                    versions(entry.versions()),
                    format.text(row.penalisedRmsMs()),
                    row.interval95().known().map(this::describe).orElse("–"),
                    Ui.number(Math.floor(1000 * row.coverage()) / 10, 1) + "%",
                    format.text(row.biasMs()),
                    row.sdMs().known().map(format::text).orElse("–"),
                    format.text(row.rmsMs()),
                    format.text(row.challengeScoreMs()));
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
        Runnable compare = () -> verdict.setText(describeComparison(
                first.getValue().submission(), second.getValue().submission()));
        for (var choice : List.of(first, second)) {
            choice.setWidth("26rem");
            choice.addValueChangeListener(changed -> compare.run());
        }
        compare.run();
        add(Ui.row(first, second), verdict);
    }

    private String describeComparison(Submission first, Submission second) {
        if (first.equals(second)) {
            return "Choose two different entries.";
        }
        var comparison = leaderboards.compare(SignedIn.actor(), releaseId, first.id(), second.id());
        var difference = comparison.difference();
        var figures = "The first minus the second is " + format.text(difference.ms()) + " ms"
                + difference
                        .interval95()
                        .known()
                        .map(range -> " (95% interval " + describe(range) + ", paired by record)")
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

    private String describe(Range range) {
        return format.text(range.low()) + " to " + format.text(range.high());
    }
}
