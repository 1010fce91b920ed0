package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fiducia.platform.benchmarks.Challenge;
import org.fiducia.platform.benchmarks.EntryChoices;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** A person's entries, which they can withdraw, and choose for a challenge's final part. */
public final class OwnEntriesCard {
    private OwnEntriesCard() {}

    /** Returns the card. Empty without an entry. */
    public static Optional<Section> of(
            EntryChoices choices,
            Release release,
            Challenge challenge,
            List<Submission> own,
            Predicate<Submission> ranked,
            Runnable then) {
        if (own.isEmpty()) {
            return Optional.empty();
        }
        boolean choosing = release.sealed() && !challenge.isClosed();
        var table = new PlainTable("Entry", "Leaderboard", "Handed in", "", "");
        for (var entry : own) {
            var actions = Ui.row();
            if (entry.isCurrent() && choosing) {
                actions.add(Ui.smallButton(entry.chosen() ? "Take out of the final" : "Choose for the final", () -> {
                    choices.choose(SignedIn.actor(), release.id(), entry.id(), !entry.chosen());
                    then.run();
                }));
            }
            if (entry.isCurrent()) {
                actions.add(Ui.smallButton("Withdraw…", () -> askToWithdraw(choices, entry, then)));
            }
            table.row(
                    Ui.link(entry.name(), ResultView.address(entry)),
                    entry.board().title(),
                    Ui.time(entry.submittedAt()),
                    state(entry, ranked.test(entry)),
                    actions);
        }
        var card = Ui.card("Your entries");
        if (choosing) {
            card.add(
                    Ui.styled(
                            "quiet prose",
                            new Paragraph(
                                    "Choose up to " + EntryChoices.MAX_CHOSEN
                                            + " entries on each leaderboard to count on the final part. Where you choose none, your best on the running leaderboard counts. Choosing uses no try.")));
        }
        card.add(Ui.scrolling("scrolling", "Your entries", table));
        return Optional.of(card);
    }

    static void askToWithdraw(EntryChoices choices, Submission entry, Runnable then) {
        var actor = SignedIn.actor();
        new FormDialog(
                        "Withdraw this entry?",
                        new Paragraph("“" + entry.name() + "” leaves every leaderboard for good, and its report stays."
                                + (entry.blind() ? " The try that it used stays used." : "")))
                .openWith("Withdraw", () -> {
                    choices.withdraw(actor, entry.releaseId(), entry.id());
                    then.run();
                });
    }

    private static Span state(Submission entry, boolean ranked) {
        if (entry.withdrawn()) {
            return Ui.badge("Withdrawn", "caution");
        }
        if (entry.isReplaced()) {
            return Ui.styled(
                    "quiet",
                    new Span(
                            "This is your earlier score, by " + entry.versions().label() + "."));
        }
        var state = Ui.styled("quiet", new Span(ranked ? "" : "It covers too few beats to be ranked. "));
        if (entry.chosen()) {
            state.add(Ui.badge("Counts in the final", "agreed"));
        }
        return state;
    }
}
