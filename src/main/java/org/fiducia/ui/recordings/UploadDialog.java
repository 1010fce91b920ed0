package org.fiducia.ui.recordings;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.upload.Upload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.Uploads;

/** Gathers files, and hands them on to be looked at before anything is stored. */
final class UploadDialog {
    private final UploadFolder folder = new UploadFolder();
    private final AtomicInteger received = new AtomicInteger();
    private final List<String> refusals = Collections.synchronizedList(new ArrayList<>());
    private boolean handedOn;

    /** Whoever is handed the folder closes it. */
    void open(Consumer<UploadFolder> next) {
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
        var dialog = new FormDialog(
                "Upload recordings",
                new Paragraph(
                        "WFDB records (each .hea with its signal files), signal CSV, aECG, MUSE, Philips, SCP-ECG, DICOM or EDF files, or a zip of them. Records in a zip keep their folders in their names."),
                Ui.row(Ui.template(NamedFile.ofText("signal-template.csv", "time_s,I (mV),II (mV)\n"))),
                upload);
        dialog.setWidth("44rem");
        var read = dialog.openWith("Read the files", () -> {
            if (received.get() == 0) {
                throw new BadInputException("Choose some files first.");
            }
            handedOn = true;
            next.accept(folder);
        });
        upload.getElement().addEventListener("upload-start", started -> read.setEnabled(false));
        upload.getElement()
                .addEventListener(
                        "file-remove",
                        removed -> received.addAndGet(
                                folder.remove(removed.getEventData().getString("event.detail.file.name")) ? -1 : 0))
                .addEventData("event.detail.file.name");
        upload.addAllFinishedListener(finished -> {
            read.setEnabled(true);
            if (!refusals.isEmpty()) {
                dialog.problems().show(String.join("\n", List.copyOf(refusals)));
                refusals.clear();
            }
        });
        dialog.addDetachListener(gone -> {
            if (!handedOn) {
                folder.close();
            }
        });
    }
}
