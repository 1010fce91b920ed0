package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.BenchmarkInputs;
import org.fiducia.platform.benchmarks.Board;
import org.fiducia.platform.benchmarks.Challenge;
import org.fiducia.platform.benchmarks.Scoring;
import org.fiducia.platform.benchmarks.Scorings;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.imports.TableDialog;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.UploadDialog;

/** The three ways to hand in an entry, and the person's entries that are still being scored. */
public final class EntryCard extends Section {
    private final Submissions submissions;
    private final Scorings scorings;
    private final Release release;
    private final List<Board> pageKinds;
    private final Optional<Integer> triesLeft;
    private final Actor actor = SignedIn.actor();
    private final TextField name = new TextField("The entry's name");

    public EntryCard(
            Submissions submissions,
            Scorings scorings,
            Release release,
            Challenge challenge,
            BenchmarkInputs.Offer offer) {
        this.submissions = submissions;
        this.scorings = scorings;
        this.release = release;
        pageKinds = Stream.of(Board.values())
                .filter(board -> board.grade().isPresent() || (board == Board.REAL && offer.realScans()))
                .toList();
        triesLeft = submissions.triesLeft(actor, release.id());
        addClassName("card");
        add(new H2("Score your algorithm"));
        if (release.notice() != null) {
            add(new Paragraph("This release takes no more entries."));
        } else if (triesLeft.isPresent() && challenge.isClosed()) {
            add(new Paragraph(
                    "The challenge is closed. This release takes entries again if its coordinators unseal it."));
        } else if (triesLeft.filter(left -> left == 0).isPresent()) {
            add(Ui.warning("You have used all your tries. The study's coordinators can allow more."));
        } else {
            triesLeft.ifPresent(left -> add(Ui.warning("Tries left: " + left
                    + ", over all this study's releases. An entry must cover " + SealedScore.LEAST_COVERAGE_PERCENT
                    + "% of the beats. You are not told which they are, so measure every beat of every record.")));
            addActions();
        }
        addUnfinished();
    }

    private void addActions() {
        name.setPlaceholder("Its file's name");
        name.setMaxLength(Texts.MAX_NAME_LENGTH);
        name.setWidth("22rem");
        name.setHelperText("The leaderboard shows it with your name, and a public page without.");
        add(
                name,
                Ui.hint(
                        "A table of marks or QTs; or a digitizer's signals, in which Fiducia's ruler measures the same beats."),
                Ui.row(
                        Ui.primaryButton("Upload a table…", this::askForTable),
                        Ui.button("Upload signals…", this::askForSignals),
                        Ui.button("Print, digitize and score…", this::askToPrint)));
    }

    /** Those that wait, and the newest if it failed, which its author may not have stayed to see. */
    private void addUnfinished() {
        var own = scorings.listOwn(actor, release.id());
        own.stream()
                .filter(scoring -> !scoring.hasEnded() || (scoring.equals(own.get(0)) && scoring.problem() != null))
                .forEach(scoring -> add(Ui.row(
                        Ui.link(scoring.name(), ScoringView.address(scoring)),
                        Ui.styled("quiet", new Span(scoring.hasEnded() ? "got no score." : "is being scored.")))));
    }

    private void askForTable() {
        var dialog = new TableDialog(
                "Upload a table",
                "With record, q_onset_ms and t_end_ms, or with record and qt_ms; or the Challenge 2006 entry form.",
                NamedFile.ofText("entry-template.csv", "record,q_onset_ms,t_end_ms\n"),
                Entry.columns());
        dialog.content().add(withCost());
        dialog.previewWith(() -> {
            var rows = Entry.read(dialog.file().name(), dialog.file().content(), dialog.reassigned())
                    .rows();
            return List.of(Texts.count(
                            rows.stream().filter(EntryRow::isMeasured).count(), "measured beat") + " in "
                    + Texts.count(rows.stream().map(EntryRow::record).distinct().count(), "record"));
        });
        dialog.openWith(
                "Score it",
                () -> Addresses.go(ResultView.address(submissions.submitTable(
                        actor, release.id(), name.getValue(), dialog.file(), dialog.reassigned()))));
    }

    private void askForSignals() {
        var entryName = name.getValue();
        var pages = pagesField("They were read from");
        new UploadDialog()
                .open(
                        "Upload digitized signals",
                        "Score them",
                        folder -> {
                            var chosen = pages.getValue();
                            ProgressDialog.run(
                                    "Storing the signals",
                                    progress -> {
                                        try (folder) {
                                            return scorings.queueUpload(
                                                    actor, release.id(), entryName, chosen, folder, SignalOptions.NONE);
                                        }
                                    },
                                    EntryCard::follow);
                        },
                        withCost(
                                new Paragraph(
                                        "A zip of signal files, or the files themselves, each named as its record. A signal table has a column time_s, and one for each lead in mV. WFDB, EDF, aECG and the other formats of recordings are read too."),
                                pages));
    }

    private void askToPrint() {
        var pages = pagesField("It is to read");
        new FormDialog(
                        "Score Fiducia's own digitizer?",
                        withCost(
                                new Paragraph(
                                        "Fiducia's digitizer reads the release's pages, and what it reads is scored as an entry of yours. It takes some seconds a page."),
                                pages))
                .openWith("Start", () -> follow(scorings.queuePrinted(actor, release.id(), pages.getValue())));
    }

    private Select<Board> pagesField(String label) {
        var field = FormFields.choice(label, pageKinds, board -> "The " + board.inputs(), Board.CLEAN);
        field.setWidth("20rem");
        return field;
    }

    /** Under a seal the parts are followed by a sentence that this uses a try. */
    private Component[] withCost(Component... parts) {
        var cost = triesLeft.map(left ->
                Ui.warning(left == 1 ? "This uses your last try." : "This uses one of your " + left + " tries."));
        return Stream.concat(Stream.of(parts), cost.stream()).toArray(Component[]::new);
    }

    private static void follow(Scoring scoring) {
        Addresses.go(ScoringView.address(scoring));
    }
}
