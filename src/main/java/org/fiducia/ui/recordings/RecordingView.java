package org.fiducia.ui.recordings;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import org.fiducia.platform.Texts;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;

/** One recording, in which beats are picked by clicking. */
@Route(value = Addresses.STUDY_ROUTE + "/recordings/:recording([0-9]{1,18})", layout = MainLayout.class)
@PermitAll
public class RecordingView extends StudyScreen {
    private record Source(String path, String lead, double durationMs, List<Picked> picked) {}

    private record Picked(double timeMs, String label) {}

    private final Recordings recordings;
    private final Beats beats;
    private final ScanReviews scans;
    private final ObjectMapper json;

    RecordingView(Studies studies, Recordings recordings, Beats beats, ScanReviews scans, ObjectMapper json) {
        super(studies, Tab.RECORDINGS);
        this.scans = scans;
        this.recordings = recordings;
        this.beats = beats;
        this.json = json;
    }

    @Override
    protected void build(Study study) {
        var recording = recordings.get(actor(), study.id(), id("recording"));
        var lead = new Select<String>();
        lead.setAriaLabel("Measuring lead");
        lead.setItems(recording.leadNames());
        lead.setItemLabelGenerator(name -> "Measure in " + name);
        lead.setValue(recording
                .lead(study.settings().lead())
                .orElse(recording.leadNames().get(0)));
        var picker = new Picker();
        var picked = Ui.row();
        var page = new Picking(study, recording, lead, picker, picked);
        lead.addValueChangeListener(changed -> show(page));
        picker.getElement()
                .addEventListener("pick", event -> {
                    beats.pick(
                            actor(),
                            study.id(),
                            recording.id(),
                            event.getEventData().getNumber("event.detail"),
                            lead.getValue());
                    show(page);
                })
                .addEventData("event.detail");
        var next = recordings
                .next(actor(), study.id(), recording)
                .map(following ->
                        Ui.linkButton("Next recording", Addresses.recording(study.id(), following.id()), true))
                .orElseGet(() -> Ui.linkButton("Done", address(study, Tab.ROUNDS), true));
        add(Ui.styled(
                "spread",
                Ui.row(
                        new H2(recording.name()),
                        Ui.row(
                                lead,
                                Ui.button("Download…", () -> new SignalDownloads(study, recording).open()),
                                Ui.button("Remove…", () -> remove(study, recording)),
                                next))));
        if (!recording.warnings().isEmpty()) {
            add(Ui.warning(new Details(
                    Texts.count(recording.warnings().size(), "warning") + " from reading the file",
                    Ui.list(recording.warnings()))));
        }
        scans.provenance(actor(), study.id(), recording.id())
                .ifPresent(source -> add(Ui.row(
                        Ui.hint(source.sentence()),
                        Ui.link("Open the scan", Addresses.scan(study.id(), source.scanId())))));
        if (scans.outdatedRecordings(actor(), study.id()).contains(recording.id())) {
            add(
                    Ui.warning(
                            "This recording is outdated: its scan has since been rejected, or has given a newer one. Pick no beats here."));
        }
        add(picked, picker);
        show(page);
    }

    private record Picking(Study study, StoredRecording recording, Select<String> lead, Picker picker, Div picked) {}

    private void show(Picking page) {
        long studyId = page.study().id();
        var own = beats.ofRecording(actor(), studyId, page.recording().id());
        var markers = own.stream()
                .map(beat -> new Picked(
                        beat.placement().anchor().toDouble(),
                        "Beat " + beat.name().beat()))
                .toList();
        var source = new Source(
                Addresses.recording(studyId, page.recording().id()) + "/stretch",
                page.lead().getValue(),
                page.recording().durationMs(),
                markers);
        page.picker()
                .getElement()
                .callJsFunction("show", json.valueToTree(source).toString());
        page.picked().removeAll();
        page.picked().add(new Span(own.isEmpty() ? "Click a typical, clean heartbeat to pick it." : "Picked:"));
        for (var beat : own) {
            var chip = Ui.styled(
                    "chip",
                    new Span(
                            Ui.link("Beat " + beat.name().beat(), Addresses.beat(studyId, beat.id())),
                            new Span(beat.lead() + ", "
                                    + Ui.number(beat.placement().anchor().toDouble() / 1000, 2) + " s"
                                    + (beat.placement().onRPeak() ? "" : ", no R peak found"))));
            if (beat.isDraft()) {
                chip.add(Ui.smallButton("Unpick", () -> {
                    beats.remove(actor(), studyId, beat.id());
                    show(page);
                }));
            }
            page.picked().add(chip);
        }
    }

    private void remove(Study study, StoredRecording recording) {
        new FormDialog("Remove " + recording.name() + "?", new Paragraph("Its samples are deleted from the study."))
                .openWith("Remove", () -> {
                    recordings.remove(actor(), study.id(), recording.id());
                    Addresses.go(address(study, Tab.RECORDINGS));
                });
    }

    @Tag("fiducia-beat-picker")
    private static final class Picker extends Component {}
}
