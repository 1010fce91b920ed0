package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.upload.Upload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.recordings.UploadFolder;

/** A dialog that receives files, and passes them on when all have arrived. */
public final class UploadDialog {
    private final UploadFolder folder = new UploadFolder();
    private final AtomicInteger received = new AtomicInteger();
    private final List<String> refusals = Collections.synchronizedList(new ArrayList<>());
    private boolean handedOver;

    /** Opens the dialog. {@code next} must close the folder that it gets. */
    public void open(String title, String action, Consumer<UploadFolder> next, Component... advice) {
        var upload =
                UploadFields.limited(new Upload(), UploadFolder.MAX_FILE_BYTES, "Choose files…", "or drop them here");
        upload.setUploadHandler(event -> {
            try (var content = event.getInputStream()) {
                folder.add(event.getFileName(), content);
                received.incrementAndGet();
            } catch (BadInputException refused) {
                refusals.addAll(refused.problems());
            }
        });
        upload.setMaxFiles(Integer.MAX_VALUE);
        var dialog = new FormDialog(title, advice);
        dialog.content().add(upload);
        dialog.setWidth("44rem");
        var read = dialog.openWith(action, () -> {
            if (received.get() == 0) {
                throw new BadInputException("Choose some files first.");
            }
            next.accept(folder);
            handedOver = true;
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
            if (!handedOver) {
                folder.close();
            }
        });
    }
}
