package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import java.util.Optional;
import org.fiducia.core.delineation.RulerVersion;
import org.fiducia.platform.Texts;
import org.fiducia.platform.benchmarks.Remeasurements;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Offers a coordinator to have the entries of an earlier ruler measured again. */
public final class RemeasurementCard {
    private RemeasurementCard() {}

    /** Returns the card. Empty for anyone but the study's coordinators, and when no entry is outdated. */
    public static Optional<Section> of(Remeasurements remeasurements, Release release, Runnable then) {
        var actor = SignedIn.actor();
        return remeasurements
                .outdated(actor, release.id())
                .filter(entries -> !entries.isEmpty())
                .map(entries -> {
                    var card = Ui.card(
                            "Entries of an earlier ruler",
                            Ui.styled(
                                    "prose",
                                    new Paragraph(
                                            "Ruler " + RulerVersion.CURRENT
                                                    + " can measure an entry again if its signals were kept or were printed here. The new score takes its place on the leaderboard, the earlier one stays readable, and no try is used up.")),
                            Ui.list(entries.stream()
                                    .map(RemeasurementCard::describe)
                                    .toList()));
                    if (entries.stream().anyMatch(Submission::canBeMeasuredAgain)) {
                        card.add(Ui.row(Ui.button(
                                "Measure again",
                                () -> ProgressDialog.run(
                                        "Measuring again",
                                        progress -> remeasurements.measureOutdated(actor, release.id(), progress),
                                        result -> {
                                            then.run();
                                            show(result);
                                        }))));
                    }
                    return card;
                });
    }

    private static String describe(Submission entry) {
        return entry.name() + ", by " + entry.author() + ": ruler "
                + entry.versions().ruler() + (entry.canBeMeasuredAgain() ? "." : ". Its signals were not kept.");
    }

    private static void show(Remeasurements.Result result) {
        var title = Texts.count(result.measured().size(), "new score") + " stored";
        if (result.skipped().isEmpty()) {
            Notices.done(title + ".");
        } else {
            FormDialog.inform(
                    title,
                    new Paragraph("These entries keep their earlier score:"),
                    Ui.list(result.skipped().stream()
                            .map(each -> each.submission().name() + ": " + each.reason())
                            .toList()));
        }
    }
}
