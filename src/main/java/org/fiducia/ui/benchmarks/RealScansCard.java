package org.fiducia.ui.benchmarks;

import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import java.util.Comparator;
import java.util.List;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.RealScans;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.UploadDialog;

/** Lets a coordinator add real scans to a release, check their masks, and give them out. */
public final class RealScansCard extends Section {
    private final RealScans scans;
    private final long releaseId;
    private final Runnable then;
    private final Actor actor = SignedIn.actor();

    public RealScansCard(RealScans scans, Release release, Runnable then) {
        this.scans = scans;
        this.then = then;
        releaseId = release.id();
        var state = scans.of(actor, releaseId);
        int scanned = state.fromPaper() + state.uploaded().size();
        addClassName("card");
        add(
                new H2("Real scans"),
                new Paragraph(
                        scanned == 0
                                ? "None of this release's records has a real scan."
                                : "Records with a real scan: " + scanned + " of " + state.records() + ", of which "
                                        + state.fromPaper() + " came from paper. They are "
                                        + (state.offered() ? "given out." : "not given out.")));
        if (state.fromPaper() < state.records()) {
            add(
                    Ui.styled(
                            "quiet prose",
                            new Paragraph(
                                    "For a record whose original is at hand, print its page at full size, scan or photograph it, and upload the picture."
                                            + " It is matched by the code on the page, or by its file's name.")),
                    Ui.row(
                            Ui.downloadButton("Pages to print", Addresses.release(releaseId) + "/pages-to-print.zip"),
                            Ui.button("Upload scans…", this::askForScans)));
        }
        if (scanned > 0) {
            var actions = Ui.row(
                    Ui.downloadButton("The masked scans", Addresses.release(releaseId) + "/scans.zip"),
                    state.offered()
                            ? Ui.button("Stop giving them out", () -> offer(false))
                            : Ui.button("Give them out…", this::askToOffer));
            if (!state.uploaded().isEmpty()) {
                actions.add(Ui.button("Remove one…", () -> askToRemove(state.uploaded())));
            }
            add(actions);
        }
    }

    private void askForScans() {
        scans.requireMayAdd(actor, releaseId);
        new UploadDialog()
                .open(
                        "Upload scans or photographs",
                        "Add them",
                        folder -> ProgressDialog.run(
                                "Matching and masking",
                                progress -> {
                                    try (folder) {
                                        return scans.add(actor, releaseId, folder, progress);
                                    }
                                },
                                this::show),
                        new Paragraph(
                                "Pictures, PDFs or a zip of them. Only the part of each page around its traces is kept, so Fiducia's digitizer must be able to find those."));
    }

    private void show(List<RealScans.Result> results) {
        then.run();
        var table = new PlainTable("File", "Record", "");
        results.stream()
                .sorted(Comparator.comparing(result -> result.page() != null))
                .forEach(result -> table.row(
                        result.file(),
                        result.page() == null ? Ui.badge("Refused", "disputed") : result.page(),
                        result.sentence()));
        FormDialog.inform(
                        results.stream().filter(result -> result.page() != null).count() + " of "
                                + Texts.count(results.size(), "page") + " added",
                        table)
                .setWidth("56rem");
    }

    private void askToOffer() {
        new FormDialog(
                        "Give out the real scans?",
                        Ui.list(List.of(
                                "Everyone who sees this release, or its public page, can then download them.",
                                "All but the traces and the paper between them is white. Writing or a sticker among the traces is not hidden, so look at every masked scan first.",
                                "Once an entry has been scored on them, no more can be added.")))
                .openWith("Give them out", () -> offer(true));
    }

    private void askToRemove(List<String> records) {
        var record = FormFields.choice("Record", records, name -> name, records.get(0));
        record.setWidth("22rem");
        new FormDialog(
                        "Remove a scan?",
                        new Paragraph("Entries on the real scans are then scored without this record."),
                        record)
                .openWith("Remove", () -> {
                    scans.remove(actor, releaseId, record.getValue());
                    then.run();
                });
    }

    private void offer(boolean offered) {
        scans.offer(actor, releaseId, offered);
        then.run();
    }
}
