package org.fiducia.ui.benchmarks;

import static java.util.stream.Collectors.joining;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;
import org.jspecify.annotations.Nullable;

/** A coordinator's choices about sealing. */
public final class SealCard {
    private static final String EXPLANATION =
            "Under a seal developers get the signals, or pages printed from them, but no marks and no view of single beats: only aggregate scores, for entries that cover "
                    + SealedScore.LEAST_COVERAGE_PERCENT
                    + "% of the beats, and a limited number of tries, counted over all the study's releases.";

    private SealCard() {}

    /** Returns the card. Empty for anyone but the study's coordinators. */
    public static Optional<Section> ofRelease(Seals seals, Release release, Runnable then) {
        var actor = SignedIn.actor();
        return seals.of(actor, release.id()).map(state -> {
            var tries = state.tries();
            Runnable seal = () -> askForTries(
                    "Seal release " + release.number(),
                    "What was downloaded while it was open cannot be taken back. Tries that were used stay used.",
                    tries,
                    chosen -> {
                        seals.set(actor, release.id(), chosen);
                        then.run();
                    });
            if (tries == null) {
                return card(
                        "Sealing",
                        "This release is not sealed.",
                        sharedBeatsWarning(state.sealed(), "this one reveals marks of the sealed"),
                        Ui.button("Seal…", seal));
            }
            return card(
                    "Sealing",
                    "This release is sealed; tries for each developer: " + tries
                            + ". As a coordinator you see everything.",
                    sharedBeatsWarning(state.open(), "some of this one's marks are visible in the open"),
                    Ui.button("Change the tries…", seal),
                    Ui.button(
                            "Unseal…",
                            () -> new FormDialog(
                                            "Unseal release " + release.number() + "?",
                                            new Paragraph(
                                                    "Developers can then download every mark, and see their entries' single beats. That cannot be taken back. If a challenge is running, close it first: this also reveals its final part."),
                                            Ui.hint(sharedBeatsWarning(
                                                    state.sealed(), "this one would reveal marks of the sealed")))
                                    .openWith("Unseal", () -> {
                                        seals.set(actor, release.id(), null);
                                        then.run();
                                    })));
        });
    }

    public static Section ofStudy(Seals seals, long studyId, Runnable then) {
        var actor = SignedIn.actor();
        var tries = seals.ofNextRelease(actor, studyId).orElse(null);
        Consumer<@Nullable Integer> choose = chosen -> {
            seals.chooseForNewReleases(actor, studyId, chosen);
            then.run();
            if (chosen == null && seals.ofNextRelease(actor, studyId).isPresent()) {
                Notices.problem(
                        "A new release stays sealed while an earlier one is, since it would reveal that one's marks.");
            }
        };
        return tries == null
                ? card(
                        "Sealing",
                        "The next release will not be sealed.",
                        "",
                        Ui.button(
                                "Seal new releases…",
                                () -> askForTries(
                                        "Seal new releases",
                                        "Each is sealed when it is made, so its marks are never open.",
                                        null,
                                        choose::accept)))
                : card(
                        "Sealing",
                        "The next release will be sealed as it is made; tries for each developer: " + tries + ".",
                        "",
                        Ui.button("Leave new releases open", () -> choose.accept(null)));
    }

    private static Section card(String title, String state, String warning, Component... actions) {
        var card = Ui.card(title, new Paragraph(state), Ui.styled("quiet prose", new Paragraph(EXPLANATION)));
        if (!warning.isEmpty()) {
            card.add(Ui.warning(warning));
        }
        card.add(Ui.row(actions));
        return card;
    }

    private static String sharedBeatsWarning(List<Integer> numbers, String what) {
        return numbers.isEmpty()
                ? ""
                : "A study's releases share beats, so " + what + " release "
                        + numbers.stream().map(String::valueOf).collect(joining(" and ")) + ".";
    }

    private static void askForTries(String title, String advice, @Nullable Integer now, IntConsumer chosen) {
        var tries =
                FormFields.number("Tries for each developer", "", (double) (now == null ? Seals.DEFAULT_TRIES : now));
        new FormDialog(title, new Paragraph(advice), tries)
                .openWith("Seal", () -> chosen.accept(FormFields.wholeNumber(tries)));
    }
}
