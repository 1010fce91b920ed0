package org.fiducia.ui.recordings;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.upload.Upload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.core.formats.signal.VoltageUnit;
import org.fiducia.platform.Texts;
import org.fiducia.platform.recordings.RecordingImports;
import org.fiducia.platform.recordings.RecordingImports.Result;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.Uploads;
import org.fiducia.ui.parts.Waiting;

/** Gathers files, stores the recordings in them, and says what became of each. */
final class UploadDialog {
    private static final int MOST_RESULTS_SHOWN = 300;

    private final RecordingImports imports;
    private final Study study;
    private final Runnable then;
    private final UploadFolder folder = new UploadFolder();
    private final AtomicInteger received = new AtomicInteger();
    private final List<String> refusals = Collections.synchronizedList(new ArrayList<>());
    private final NumberField rate = new NumberField("Sampling rate in Hz");
    private final Select<VoltageUnit> unit = new Select<>();
    private boolean storing;

    UploadDialog(RecordingImports imports, Study study, Runnable then) {
        this.imports = imports;
        this.study = study;
        this.then = then;
    }

    void open() {
        var upload =
                Uploads.limited(new Upload(), UploadFolder.LARGEST_FILE_BYTES, "Choose files…", "or drop them here");
        upload.setUploadHandler(event -> {
            try (var content = event.getInputStream()) {
                folder.add(event.getFileName(), content);
                received.incrementAndGet();
            } catch (BadInputException refused) {
                refusals.addAll(refused.problems());
            }
        });
        upload.setMaxFiles(Integer.MAX_VALUE);
        unit.setLabel("Unit");
        unit.setItems(VoltageUnit.values());
        unit.setItemLabelGenerator(VoltageUnit::symbol);
        var dialog = new FormDialog(
                "Upload recordings",
                new Paragraph(
                        "WFDB records (each .hea with its signal files), signal CSV, aECG, MUSE, Philips, SCP-ECG, DICOM or EDF files, or a zip of them. Records in a zip keep their folders in their names."),
                upload,
                new Details("For tables that do not state their rate or unit", Ui.row(rate, unit)));
        dialog.setWidth("44rem");
        var store = dialog.openWith("Add to the study", this::store);
        upload.getElement().addEventListener("upload-start", started -> store.setEnabled(false));
        upload.getElement()
                .addEventListener("file-remove", removed -> {
                    var name = removed.getEventData().getString("event.detail.file.name");
                    received.addAndGet(folder.remove(name) ? -1 : 0);
                })
                .addEventData("event.detail.file.name");
        upload.addAllFinishedListener(finished -> {
            store.setEnabled(true);
            if (!refusals.isEmpty()) {
                dialog.problems().show(String.join("\n", List.copyOf(refusals)));
                refusals.clear();
            }
        });
        dialog.addDetachListener(gone -> {
            if (!storing) {
                folder.close();
            }
        });
    }

    private void store() {
        if (received.get() == 0) {
            throw new BadInputException("Choose some files first.");
        }
        var actor = SignedIn.actor();
        var options = options();
        storing = true;
        Waiting.on(
                "Reading the recordings",
                report -> {
                    try (folder) {
                        return imports.store(
                                actor,
                                study.id(),
                                folder.path(),
                                options,
                                (name, done, total) -> report.at(
                                        name + " (" + (done + 1) + " of " + total + ")", (double) done / total));
                    }
                },
                results -> {
                    then.run();
                    show(results);
                });
    }

    private SignalOptions options() {
        var options = rate.isEmpty() ? SignalOptions.NONE : SignalOptions.NONE.withRateHz(rate.getValue());
        return unit.isEmpty() ? options : options.withUnit(unit.getValue());
    }

    private static void show(List<Result> results) {
        long stored = results.stream().filter(Result::stored).count();
        var title = Texts.count(stored, "recording") + " added"
                + (stored < results.size() ? ", " + (results.size() - stored) + " refused" : "");
        var noteworthy =
                results.stream().filter(result -> !result.sentences().isEmpty()).toList();
        if (noteworthy.isEmpty()) {
            Notices.done(title + ".");
            return;
        }
        var table = new PlainTable("", "File", "Why");
        noteworthy.stream()
                .limit(MOST_RESULTS_SHOWN)
                .forEach(result -> table.row(
                        result.stored() ? Ui.badge("Warning", "caution") : Ui.badge("Refused", "disputed"),
                        result.name(),
                        Ui.styled(
                                "sentences",
                                new Div(String.join("\n", result.sentences())
                                        + (result.needsScale()
                                                ? "\nUpload it again, and give what is missing under the drop area."
                                                : "")))));
        var more = Ui.quiet(
                noteworthy.size() > MOST_RESULTS_SHOWN
                        ? "And " + (noteworthy.size() - MOST_RESULTS_SHOWN) + " more."
                        : "");
        FormDialog.tell(title, table, more).setWidth("56rem");
    }
}
