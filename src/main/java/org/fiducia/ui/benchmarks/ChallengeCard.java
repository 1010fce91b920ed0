package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import java.util.List;
import org.fiducia.platform.benchmarks.Challenges;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** A coordinator's choices about the challenge on a study's sealed releases. */
public final class ChallengeCard {
    private ChallengeCard() {}

    /** The challenge can be closed only once a release is sealed. */
    public static Section of(Challenges challenges, long studyId, boolean anySealed, Runnable then) {
        var actor = SignedIn.actor();
        var challenge = challenges.ofStudy(actor, studyId);
        var closedAt = challenge.closedAt();
        var withheld = new Checkbox("Under a seal, give out only pages and no signals", challenge.signalsWithheld());
        withheld.setHelperText(
                "For a challenge among digitizers: whoever has the signals could hand them in as their own.");
        withheld.addValueChangeListener(changed -> {
            challenges.withholdSignals(actor, studyId, changed.getValue());
            Notices.done(
                    changed.getValue()
                            ? "A seal now withholds the signals."
                            : "The signals are given out under a seal.");
        });
        var card = Ui.card(
                "Challenge",
                Ui.styled(
                        "prose",
                        new Paragraph(
                                closedAt != null
                                        ? "The challenge was closed on " + Ui.time(closedAt)
                                                + ". Its final results are on the pages of the releases that were sealed."
                                        : "At the first entry under a seal, the study's patients are split at random into two parts. The running leaderboard scores one,"
                                                + " and developers learn nothing of the other until you close the challenge. Attach a column of patients before that, on the study's Releases tab.")),
                withheld);
        if (closedAt == null && anySealed) {
            card.add(Ui.row(Ui.button(
                    "Close the challenge…",
                    () -> new FormDialog(
                                    "Close the challenge?",
                                    Ui.list(
                                            List.of(
                                                    "The final results of all the study's sealed releases are then shown to everyone who sees them.",
                                                    "No more entries are taken under a seal, and the entries that count are settled.",
                                                    "The marks stay sealed until you unseal them. The challenge cannot be opened again.")))
                            .openWith("Close it", () -> {
                                challenges.close(actor, studyId);
                                then.run();
                            }))));
        }
        return card;
    }
}
