package org.fiducia.ui.recordings;

import com.vaadin.flow.component.grid.ColumnTextAlign;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.recordings.RecordingImports;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.UploadDialog;

@Route(value = Addresses.STUDY_ROUTE + "/recordings", layout = MainLayout.class)
@PermitAll
public class RecordingsView extends StudyScreen {
    private final Recordings recordings;
    private final RecordingImports imports;
    private final MarkImports markImports;
    private final ScanReviews scans;

    RecordingsView(
            Studies studies,
            Recordings recordings,
            RecordingImports imports,
            MarkImports markImports,
            ScanReviews scans) {
        super(studies, Tab.RECORDINGS);
        this.recordings = recordings;
        this.imports = imports;
        this.markImports = markImports;
        this.scans = scans;
    }

    @Override
    protected void build(Study study) {
        int count = recordings.count(actor(), study.id());
        Runnable upload = () -> new UploadDialog()
                .open(
                        "Upload recordings",
                        "Read the files",
                        folder -> new UploadReview(imports, markImports, study, folder, this::refresh)
                                .open(SignalOptions.NONE),
                        new Paragraph(
                                "WFDB records (each .hea with its signal files), signal CSV, aECG, MUSE, Philips, SCP-ECG, DICOM or EDF files, or a zip of them. Records in a zip keep their folders in their names."),
                        Ui.row(Ui.template(NamedFile.ofText("signal-template.csv", "time_s,I (mV),II (mV)\n"))));
        if (count == 0) {
            add(Ui.emptyState(
                    "No recordings yet",
                    "Upload signal files, or a zip of them. Then pick the beats that referees will mark.",
                    Ui.primaryButton("Upload recordings…", upload),
                    Ui.linkButton("Start from paper ECGs", address(study, Tab.SCANS), false)));
            return;
        }
        var actions = Ui.row();
        recordings
                .next(actor(), study.id(), null)
                .ifPresent(first ->
                        actions.add(Ui.linkButton("Pick beats", Addresses.recording(study.id(), first.id()), true)));
        actions.add(
                Ui.button("Upload recordings…", upload), Ui.styled("quiet", new Span(Texts.count(count, "recording"))));
        if (study.settings().pseudonyms()) {
            actions.add(
                    Ui.download("Download the key to the pseudonyms", Addresses.study(study.id(), "pseudonyms.csv")));
        }
        add(actions, grid(study, count));
    }

    private Grid<Recordings.Listed> grid(Study study, int count) {
        var grid = new Grid<Recordings.Listed>();
        grid.addComponentColumn(each -> Ui.link(
                        each.recording().name(),
                        Addresses.recording(study.id(), each.recording().id())))
                .setHeader("Record")
                .setFlexGrow(3);
        if (study.settings().pseudonyms()) {
            grid.addColumn(each -> each.recording().pseudonym())
                    .setHeader("Pseudonym")
                    .setFlexGrow(2);
        }
        grid.addColumn(each -> each.recording().leadNames().size())
                .setHeader("Leads")
                .setTextAlign(ColumnTextAlign.END);
        grid.addColumn(each -> Ui.number(each.recording().rateHz(), 2) + " Hz")
                .setHeader("Rate")
                .setTextAlign(ColumnTextAlign.END);
        grid.addColumn(each -> Ui.number(each.recording().durationMs() / 1000, 1) + " s")
                .setHeader("Length")
                .setTextAlign(ColumnTextAlign.END);
        grid.addColumn(Recordings.Listed::beatCount).setHeader("Beats picked").setTextAlign(ColumnTextAlign.END);
        var outdatedIds = scans.outdatedRecordings(actor(), study.id());
        grid.addComponentColumn(each -> outdatedIds.contains(each.recording().id())
                        ? Ui.badge("Outdated", "disputed")
                        : warnings(each.recording()))
                .setHeader("Notes");
        grid.setSelectionMode(Grid.SelectionMode.NONE);
        var actor = actor();
        grid.setItems(
                query -> recordings.page(actor, study.id(), query.getOffset(), query.getLimit()).stream(),
                query -> count);
        return Ui.styled("full-height", grid);
    }

    private static Span warnings(StoredRecording recording) {
        int count = recording.warnings().size();
        return count == 0 ? new Span() : Ui.badge(Texts.count(count, "warning"), "caution");
    }
}
