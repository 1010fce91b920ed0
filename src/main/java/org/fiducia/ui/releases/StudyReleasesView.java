package org.fiducia.ui.releases;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fiducia.core.delphi.Status;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BeatFilter;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.benchmarks.Challenges;
import org.fiducia.platform.benchmarks.RecordingGroups;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.releases.Signature;
import org.fiducia.platform.rounds.ProgramRounds;
import org.fiducia.platform.rounds.Rounds;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.benchmarks.ChallengeCard;
import org.fiducia.ui.benchmarks.GroupsCard;
import org.fiducia.ui.benchmarks.SealCard;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.STUDY_ROUTE + "/releases", layout = MainLayout.class)
@PermitAll
public class StudyReleasesView extends StudyScreen {
    private final Releases releases;
    private final Rounds rounds;
    private final Beats beats;
    private final Seals seals;
    private final Submissions submissions;
    private final ProgramRounds programRounds;
    private final Challenges challenges;
    private final RecordingGroups groups;

    StudyReleasesView(
            Studies studies,
            Releases releases,
            Rounds rounds,
            Beats beats,
            Seals seals,
            Submissions submissions,
            ProgramRounds programRounds,
            Challenges challenges,
            RecordingGroups groups) {
        super(studies, Tab.RELEASES);
        this.releases = releases;
        this.rounds = rounds;
        this.beats = beats;
        this.seals = seals;
        this.submissions = submissions;
        this.programRounds = programRounds;
        this.challenges = challenges;
        this.groups = groups;
    }

    @Override
    protected void build(Study study) {
        var made = releases.ofStudy(actor(), study.id());
        var batches = rounds.batches(actor(), study.id());
        long unfinished = batches.stream()
                .filter(batch -> batch.state() != Batch.State.FINISHED)
                .count();
        Runnable release = () -> confirm(study, made.size() + 1, unfinished > 0);
        if (!made.isEmpty()) {
            add(Ui.card(
                    "Releases",
                    Ui.hint(
                            "A release never changes. After a further batch, an adjudication or a correction, make another."),
                    ReleaseTable.of(made),
                    Ui.row(
                            Ui.button("Release again…", release),
                            Ui.button(
                                    "Fourth round…",
                                    () -> new FourthRoundDialog(
                                                    programRounds,
                                                    study,
                                                    submissions.programs(
                                                            actor(),
                                                            made.get(made.size() - 1)
                                                                    .id()))
                                            .open()))));
        } else if (unfinished < batches.size()) {
            add(Ui.emptyState(
                    "Ready to release",
                    "A release freezes the consensus as a numbered reference table, which the study's developers can download.",
                    Ui.primaryButton("Release…", release)));
        } else {
            add(Ui.emptyState(
                    "Nothing to release yet",
                    "You can release when the last round has closed.",
                    Ui.linkButton("Go to the rounds", address(study, Tab.ROUNDS), true)));
        }
        add(SealCard.ofStudy(seals, study.id(), this::refresh));
        if (seals.ofNextRelease(actor(), study.id()).isPresent()) {
            add(ChallengeCard.of(challenges, study.id(), made.stream().anyMatch(Release::sealed), this::refresh));
        }
        add(GroupsCard.of(groups, study.id(), this::refresh));
        add(Ui.card(
                "The marks as they are now",
                Ui.hint(
                        "From these two files, “fiducia consensus marks.csv --settings settings.json” computes the reference without this server."),
                Ui.row(
                        Ui.download("marks.csv", Addresses.study(study.id(), "marks.csv")),
                        Ui.download("settings.json", Addresses.study(study.id(), "settings.json")))));
    }

    private void confirm(Study study, int number, boolean someUnfinished) {
        int disputed = beats.count(actor(), study.id(), new BeatFilter("", Status.DISPUTED));
        var facts = new ArrayList<>(List.of(
                "It can never be changed, only withdrawn or superseded.",
                "It holds every referee's marks under their name, and names the records "
                        + (study.settings().pseudonyms() ? "by pseudonym." : "as uploaded."),
                seals.ofNextRelease(actor(), study.id()).isPresent()
                        ? "It will be sealed: only the study's coordinators can download its marks."
                        : study.profile().openReleases()
                                ? "Everyone with an account can download it."
                                : "The study's developers and coordinators can download it."));
        if (disputed > 0) {
            facts.add("Still disputed, and released as such: " + Texts.count(disputed, "beat") + ".");
        }
        if (someUnfinished) {
            facts.add("Batches whose rounds are not over stay out of it.");
        }
        var licence = new ComboBox<>("Licence", "CC-BY-4.0", "ODC-By-1.0", "CC0-1.0");
        licence.addCustomValueSetListener(typed -> licence.setValue(typed.getDetail()));
        licence.setHelperText("Choose one or type your own. If you leave it empty, no licence is granted.");
        var citation = new TextField("How to cite it");
        citation.setHelperText("Include any credit that the recordings require");
        var password = new PasswordField("Your password, to sign it off");
        var actor = actor();
        new FormDialog(
                        "Make release " + number + "?",
                        Ui.list(facts),
                        Ui.styled("fields", new Div(licence, citation, password)))
                .openWith("Release", () -> {
                    var signature = new Signature(
                            password.getValue(),
                            Objects.requireNonNullElse(licence.getValue(), ""),
                            citation.getValue());
                    releases.checkSignature(actor, study.id(), signature);
                    ProgressDialog.run(
                            "Making release " + number,
                            progress -> releases.release(actor, study.id(), signature, progress),
                            release -> Addresses.go(Addresses.release(release.id())));
                });
    }
}
