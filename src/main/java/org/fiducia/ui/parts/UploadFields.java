package org.fiducia.ui.parts;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.upload.Upload;
import java.util.function.Consumer;
import org.fiducia.core.formats.table.TableLimits;
import org.fiducia.platform.NamedFile;

/** Drop areas for files. */
public final class UploadFields {
    private UploadFields() {}

    /** For one table, which is handed over in memory. Another file takes its place. */
    public static Upload table(Consumer<NamedFile> received) {
        return oneFile(TableLimits.MOST_BYTES, "Choose a table…", "or drop a CSV or Excel file here", received);
    }

    public static Upload oneFile(int maxBytes, String button, String dropHint, Consumer<NamedFile> received) {
        var upload = new Upload();
        upload.setUploadHandler(event -> {
            try (var content = event.getInputStream()) {
                // One byte too many is enough for the file's reader to refuse it.
                var file = new NamedFile(event.getFileName(), content.readNBytes(maxBytes + 1));
                event.getUI().accessSynchronously(() -> {
                    upload.clearFileList();
                    received.accept(file);
                });
            }
        });
        upload.setMaxFiles(1);
        return limited(upload, maxBytes, button, dropHint);
    }

    public static Upload limited(Upload upload, int maxBytes, String button, String dropHint) {
        upload.setMaxFileSize(maxBytes);
        upload.setUploadButton(new Button(button));
        upload.setDropLabel(new Span(dropHint));
        upload.addFileRejectedListener(rejected -> Notices.problem(
                rejected.getErrorMessage().contains("Big")
                        ? rejected.getFileName() + ": a file can have at most " + (maxBytes >> 20) + " MB."
                        : "Please choose one file at a time."));
        // The listener is empty, but the response to its event carries the upload's changes to the page.
        upload.addAllFinishedListener(finished -> {});
        return upload;
    }
}
