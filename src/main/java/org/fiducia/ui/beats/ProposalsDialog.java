package org.fiducia.ui.beats;

import com.vaadin.flow.component.Svg;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import java.util.Locale;
import java.util.Set;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.BeatProposals;
import org.fiducia.platform.beats.BeatProposals.Proposal;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Shows the proposed beat of each recording, and picks those that stay ticked. Outdated recordings start unticked. */
record ProposalsDialog(BeatProposals proposals, Beats beats, Study study, Set<Long> outdatedIds) {
    private static final int PREVIEW_HEIGHT = 56;

    void open(Runnable then) {
        var actor = SignedIn.actor();
        ProgressDialog.run(
                "Looking for the best beat of each recording",
                progress -> proposals.propose(actor, study.id(), progress),
                outcome -> show(outcome, then));
    }

    private void show(BeatProposals.Outcome outcome, Runnable then) {
        var failures = Ui.warning(new Details(
                "Nothing to propose in " + Texts.count(outcome.failures().size(), "recording"),
                Ui.list(outcome.failures())));
        failures.setVisible(!outcome.failures().isEmpty());
        if (outcome.proposals().isEmpty()) {
            FormDialog.inform(
                    "No beat to propose",
                    outcome.failures().isEmpty()
                            ? new Paragraph("Every recording already has a beat.")
                            : Ui.list(outcome.failures()));
            return;
        }
        var grid = new Grid<Proposal>();
        grid.setSelectionMode(Grid.SelectionMode.MULTI);
        grid.addColumn(proposal -> proposal.recording().name())
                .setHeader("Record")
                .setFlexGrow(2);
        grid.addComponentColumn(ProposalsDialog::preview)
                .setHeader("Four seconds around the beat")
                .setWidth("28rem")
                .setFlexGrow(0);
        grid.addColumn(proposal -> Ui.number(proposal.timeMs() / 1000, 1) + " s")
                .setHeader("At")
                .setWidth("5.5rem")
                .setFlexGrow(0);
        grid.addComponentColumn(this::caution).setWidth("8.5rem").setFlexGrow(0);
        grid.setItems(outcome.proposals());
        grid.asMultiSelect()
                .select(outcome.proposals().stream()
                        .filter(proposal -> !isOutdated(proposal))
                        .toList());
        grid.setHeight("55vh");
        var dialog = new FormDialog(
                "Proposed beats",
                Ui.hint(
                        "Each is typical of its recording, with the least noise and wander. Untick any that you would rather pick yourself."),
                failures,
                grid);
        dialog.setWidth("66rem");
        dialog.openWith("Pick the ticked beats", () -> {
            var ticked = outcome.proposals().stream()
                    .filter(grid.getSelectedItems()::contains)
                    .toList();
            beats.confirm(SignedIn.actor(), study.id(), ticked);
            Notices.done(Texts.count(ticked.size(), "beat") + " picked.");
            then.run();
        });
    }

    private boolean isOutdated(Proposal proposal) {
        return outdatedIds.contains(proposal.recording().id());
    }

    private Span caution(Proposal proposal) {
        if (isOutdated(proposal)) {
            return Ui.badge("Outdated", "disputed");
        }
        return proposal.lowTWave() ? Ui.badge("Low T wave", "caution") : new Span();
    }

    /** Draws the beat. The SVG holds only numbers, so nothing needs escaping. */
    private static Svg preview(Proposal proposal) {
        var values = proposal.preview();
        var range = values.stream()
                .filter(Double::isFinite)
                .mapToDouble(value -> value)
                .summaryStatistics();
        double scale = (PREVIEW_HEIGHT - 4) / Math.max(0.5, range.getMax() - range.getMin());
        var path = new StringBuilder();
        for (int x = 0; x < values.size(); x++) {
            if (Double.isFinite(values.get(x))) {
                path.append(x > 0 && Double.isFinite(values.get(x - 1)) ? 'L' : 'M')
                        .append(x)
                        .append(' ')
                        .append(Ui.number(2 + (range.getMax() - values.get(x)) * scale, 1));
            }
        }
        return new Svg(String.format(
                Locale.ROOT,
                "<svg class='beat-preview' width='%d' height='%d'><rect x='%d' width='75' height='100%%'/><path d='%s'/></svg>",
                values.size(),
                PREVIEW_HEIGHT,
                values.size() / 2 - 25,
                path));
    }
}
