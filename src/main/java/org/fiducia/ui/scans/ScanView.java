package org.fiducia.ui.scans;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.menubar.MenuBar;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.privacy.PatientIdentities;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanFilter;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.ScanState;
import org.fiducia.platform.scans.ScanTemplates;
import org.fiducia.platform.scans.Scans;
import org.fiducia.platform.studies.Studies;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Poller;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** The review of one scan. The editor in it talks to the routes itself; the verdict, the header and templates are here. */
@Route(value = Addresses.STUDY_ROUTE + "/scans/:scan([0-9]{1,18})", layout = MainLayout.class)
@PermitAll
public class ScanView extends Screen {
    private static final int POLL_INTERVAL_MS = 1_000;

    private final Accounts accounts;
    private final Scans scans;
    private final ScanReviews reviews;
    private final ScanTemplates templates;
    private final PatientIdentities identities;
    private final Studies studies;
    private final Div header = new Div();

    ScanView(
            Accounts accounts,
            Scans scans,
            ScanReviews reviews,
            ScanTemplates templates,
            PatientIdentities identities,
            Studies studies) {
        this.accounts = accounts;
        this.scans = scans;
        this.reviews = reviews;
        this.templates = templates;
        this.identities = identities;
        this.studies = studies;
    }

    @Override
    protected void build() {
        var scan = scan();
        addClassName("scan-page");
        var editor = new ScanEditor(Addresses.scan(id("study"), scan.id()), accounts.get(actor()), scan);
        var badges = new Span(ScanLabels.badges(scan));
        var study = studies.asCoordinator(actor(), id("study"));
        var verdict = Ui.styled("verdict", Ui.row());
        // The heading becomes the window's title, which browsers keep: so it is the pseudonym.
        heading(
                scan.pseudonym(),
                Ui.styled("quiet file-name", new Span(scan.erased() ? "" : scan.label())),
                Ui.labels(study.synthetic(), false),
                badges,
                verdict);
        showVerdict(verdict, editor, scan);
        showHeader();
        addNotes(scan, editor);
        add(editor, header);
        editor.onCorrected(headerChanged -> {
            var now = scan();
            badges.removeAll();
            badges.add(ScanLabels.badges(now));
            if (now.state() != scan.state()) {
                refresh();
            } else if (headerChanged) {
                showHeader();
            }
        });
        if (scan.state().isQueued()) {
            add(new Poller(POLL_INTERVAL_MS, () -> {
                if (!scan().state().isQueued()) {
                    refresh();
                }
            }));
        }
    }

    private Scan scan() {
        return scans.get(actor(), id("study"), id("scan"));
    }

    private void showVerdict(Div verdict, ScanEditor editor, Scan scan) {
        long studyId = id("study");
        var batch = new BatchActions(scans, reviews, templates, identities, actor(), studyId, this::refresh);
        var only = List.of(scan.id());
        var more = new MenuBar();
        var menu = more.addItem("More").getSubMenu();
        menu.addItem("Save as template…", click -> saveTemplate());
        menu.addItem("Apply a template…", click -> batch.applyTemplate(only));
        menu.addItem("Digitize again", click -> batch.digitizeAgain(only));
        menu.addItem("Provenance", click -> showProvenance());
        menu.addItem("Erase identity…", click -> batch.erase(only));
        verdict.add(Ui.link("All scans", Addresses.study(studyId, "scans")), more);
        switch (scan.state()) {
            case REVIEW ->
                verdict.add(
                        Ui.button("Reject…", this::reject),
                        Ui.primaryButton("Accept", () -> editor.afterPendingCorrections(this::accept)));
            case FAILED, CANCELLED ->
                verdict.add(
                        Ui.button("Reject…", this::reject), Ui.primaryButton("Retry", () -> batch.digitizeAgain(only)));
            case WAITING, RUNNING -> verdict.add(Ui.button("Cancel", () -> batch.cancel(only)));
            case ACCEPTED, REJECTED ->
                verdict.add(Ui.button("Return to review", () -> {
                    reviews.reopen(actor(), studyId, scan.id());
                    refresh();
                }));
        }
    }

    private void addNotes(Scan scan, ScanEditor editor) {
        long studyId = id("study");
        if (scan.state() == ScanState.REJECTED && !scan.note().isEmpty()) {
            add(Ui.warning("Rejected: " + scan.note()));
        }
        for (var report : reviews.openTraceReports(actor(), studyId, scan.id())) {
            add(Ui.warning(
                    new Span(report.referee() + " reports that lead " + report.lead()
                            + " does not follow the paper at "
                            + Ui.number(report.at().toDouble() / 1000, 2) + " s"
                            + (report.comment().isEmpty() ? ". " : ": “" + report.comment() + "” ")),
                    Ui.smallButton("Show the place", () -> editor.showPlace(report.lead(), report.at())),
                    new Span(" · "),
                    Ui.link("Open the beat", Addresses.beat(studyId, report.beatId()))));
        }
        if (scan.state() == ScanState.REVIEW
                && !reviews.recordingsOf(actor(), studyId, scan.id()).isEmpty()) {
            add(
                    Ui.hint(
                            "This page is a recording already. Accepting a correction makes a new one, and moves no marks: exclude the old beat and pick it anew."));
        }
    }

    private void showHeader() {
        header.removeAll();
        identities
                .header(actor(), id("study"), id("scan"))
                .ifPresent(stored -> header.add(new HeaderForm(stored, text -> {
                    identities.confirm(actor(), id("study"), id("scan"), text);
                    Notices.done("The header is confirmed.");
                    if (scan().state() == ScanState.ACCEPTED) {
                        goToNext(ScanFilter.HEADERS);
                    } else {
                        showHeader();
                    }
                })));
    }

    /** Accepts the scan. A header that was edited is confirmed first, so that the typing is not lost. */
    private void accept(int seenRevision) {
        header.getChildren()
                .flatMap(form -> ((HeaderForm) form).corrected().stream())
                .forEach(text -> identities.confirm(actor(), id("study"), id("scan"), text));
        var recording = reviews.accept(actor(), id("study"), id("scan"), seenRevision);
        Notices.done("Accepted as the recording " + recording.name() + ".");
        goToNext(ScanFilter.REVIEW);
    }

    private void reject() {
        var reason = new TextField("Reason");

        var dialog = new FormDialog("Reject this page", reason);
        if (!reviews.recordingsOf(actor(), id("study"), id("scan")).isEmpty()) {
            dialog.content()
                    .add(
                            Ui.hint(
                                    "The recording that came from it stays. So do its beats, until you exclude them on the Beats tab."));
        }
        dialog.openWith("Reject", () -> {
            reviews.reject(actor(), id("study"), id("scan"), reason.getValue());
            Notices.done("Rejected " + scan().pseudonym() + ".");
            goToNext(ScanFilter.REVIEW);
        });
    }

    private void saveTemplate() {
        var name = new TextField("Name, such as the kind of ECG machine");
        name.setHelperText("A template of the same name is replaced");
        new FormDialog(
                        "Save as template",
                        new Paragraph(
                                "It keeps what you have set of the grid, layout, lead names, speed, gain, rectangles and header region, but no anchors."),
                        name)
                .openWith(
                        "Save",
                        () -> Notices.done("Saved as “"
                                + templates
                                        .save(actor(), id("study"), id("scan"), name.getValue())
                                        .name() + "”."));
    }

    private void showProvenance() {
        var scan = scan();
        var table = new PlainTable("Recording", "How it was made", "When");
        var recordings = reviews.recordingsOf(actor(), id("study"), scan.id());
        recordings.forEach(each -> table.row(
                Ui.link(each.record(), Addresses.recording(id("study"), each.recordingId())),
                each.sentence(),
                Ui.time(each.acceptedAt())));
        FormDialog.inform(
                        "Provenance",
                        new Paragraph("From page " + scan.firstPage() + " of the file with this SHA-256:"),
                        Ui.styled("hash", new Span(scan.sha256())),
                        recordings.isEmpty() ? Ui.hint("No recording has been made of it.") : table)
                .setWidth("52rem");
    }

    private void goToNext(ScanFilter filter) {
        long studyId = id("study");
        Addresses.go(scans.page(actor(), studyId, filter, 0, 1).stream()
                .findFirst()
                .map(next -> Addresses.scan(studyId, next.id()))
                .orElse(Addresses.study(studyId, "scans")));
    }
}
