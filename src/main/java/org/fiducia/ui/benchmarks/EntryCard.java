package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.imports.TableDialog;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.UploadDialog;

/** The three ways to hand in an entry. */
public final class EntryCard extends Section {
    private final Submissions submissions;
    private final Release release;
    private final Actor actor = SignedIn.actor();
    private final TextField name = new TextField("The entry's name");

    public EntryCard(Submissions submissions, Release release) {
        this.submissions = submissions;
        this.release = release;
        addClassName("card");
        add(new H2("Score your algorithm"));
        var triesLeft = submissions.triesLeft(actor, release.id());
        triesLeft.ifPresent(
                left -> add(
                        Ui.warning(
                                left == 0
                                        ? "You have used all your tries. The study's coordinators can allow more."
                                        : "Tries left: " + left + ". An entry must cover "
                                                + SealedScore.LEAST_COVERAGE_PERCENT
                                                + "% of the beats. You are not told which they are, so measure every beat of every record.")));
        if (triesLeft.filter(left -> left == 0).isEmpty()) {
            addActions();
        }
    }

    private void addActions() {
        name.setPlaceholder("Its file's name");
        name.setMaxLength(Texts.MAX_NAME_LENGTH);
        name.setWidth("22rem");
        name.setHelperText("The leaderboard shows it with your name.");
        add(
                name,
                Ui.hint(
                        "A table of marks or QTs; or a digitizer's signals, in which Fiducia's ruler measures the same beats."),
                Ui.row(
                        Ui.primaryButton("Upload a table…", this::askForTable),
                        Ui.button("Upload signals…", this::askForSignals),
                        Ui.button("Print, digitize and score…", this::askToPrint)));
    }

    private void askForTable() {
        var dialog = new TableDialog(
                "Upload a table",
                "With record, q_onset_ms and t_end_ms, or with record and qt_ms; or the Challenge 2006 entry form.",
                NamedFile.ofText("entry-template.csv", "record,q_onset_ms,t_end_ms\n"),
                Entry.columns());
        dialog.previewWith(() -> {
            var rows = Entry.read(dialog.file().name(), dialog.file().content(), dialog.reassigned())
                    .rows();
            return List.of(Texts.count(
                            rows.stream().filter(EntryRow::isMeasured).count(), "measured beat") + " in "
                    + Texts.count(rows.stream().map(EntryRow::record).distinct().count(), "record"));
        });
        dialog.openWith(
                "Score it",
                () -> open(submissions.submitTable(
                        actor, release.id(), name.getValue(), dialog.file(), dialog.reassigned())));
    }

    private void askForSignals() {
        var entryName = name.getValue();
        new UploadDialog()
                .open(
                        "Upload digitized signals",
                        "Score them",
                        folder -> ProgressDialog.run(
                                "Measuring the signals",
                                progress -> {
                                    try (folder) {
                                        return submissions.submitUpload(
                                                actor, release.id(), entryName, folder, SignalOptions.NONE, progress);
                                    }
                                },
                                EntryCard::open),
                        new Paragraph(
                                "A zip of signal files, or the files themselves, each named as its record. A signal table has a column time_s, and one for each lead in mV. WFDB, EDF, aECG and the other formats of recordings are read too."));
    }

    private void askToPrint() {
        new FormDialog(
                        "Score Fiducia's own digitizer?",
                        new Paragraph(
                                "The release's recordings are printed at 300 dpi, read again from those pages, and scored as an entry of yours."),
                        Ui.hint(
                                "It takes some seconds a page. If you leave, the work goes on, and the entry appears here when it is done."))
                .openWith(
                        "Start",
                        () -> ProgressDialog.run(
                                "Printing and digitizing",
                                progress -> submissions.submitPrinted(actor, release.id(), progress),
                                EntryCard::open));
    }

    private static void open(Submission submission) {
        Addresses.go(ResultView.address(submission));
    }
}
