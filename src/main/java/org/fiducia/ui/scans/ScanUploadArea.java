package org.fiducia.ui.scans;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.upload.Upload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import org.fiducia.platform.Texts;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanTemplates;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.FailureMessages;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.UploadFields;

/** The area on which scans are dropped, with how they are to be read. Files are queued as they arrive. */
final class ScanUploadArea extends Div {
    private static final int MAX_RESULTS_SHOWN = 300;

    private final List<ScanImports.Result> results = Collections.synchronizedList(new ArrayList<>());

    /** A sentence for each file on which the server failed. A zip may have been queued in part. */
    private final List<String> failures = Collections.synchronizedList(new ArrayList<>());

    /** Uploads arrive on threads that must not read the page. */
    private volatile ScanImports.Options options = ScanImports.Options.DEFAULT;

    ScanUploadArea(ScanImports imports, List<ScanTemplates.Template> templates, Study study, Runnable then) {
        addClassName("scan-drop");
        var actor = SignedIn.actor();
        var upload = UploadFields.limited(
                new Upload(), UploadFolder.MAX_FILE_BYTES, "Choose scans…", "or drop pictures, PDFs or a zip here");
        upload.setUploadHandler(event -> {
            try (var content = event.getInputStream()) {
                results.addAll(imports.add(actor, study.id(), event.getFileName(), content, options));
            } catch (RuntimeException failure) {
                failures.add(event.getFileName() + ": " + FailureMessages.logAndDescribe(failure));
            }
        });
        upload.setMaxFiles(Integer.MAX_VALUE);
        upload.addAllFinishedListener(finished -> {
            upload.clearFileList();
            then.run();
            showResults();
            showFailures();
        });
        add(upload, choices(templates));
    }

    private Div choices(List<ScanTemplates.Template> templates) {
        var template = new TemplateChoice(templates);
        template.setAriaLabel("Template for new scans");

        template.setVisible(!templates.isEmpty());
        var readHeader = new Checkbox("Read the headers");
        readHeader.setHelperText("Only coordinators see them");
        var named = new Checkbox("Name recordings after files");
        named.setHelperText("Only if the file names identify no patient");
        Runnable updateOptions = () -> options = new ScanImports.Options(
                template.isEmpty() ? null : template.getValue().id(), readHeader.getValue(), named.getValue());
        template.addValueChangeListener(changed -> updateOptions.run());
        readHeader.addValueChangeListener(changed -> updateOptions.run());
        named.addValueChangeListener(changed -> updateOptions.run());
        return Ui.row(template, readHeader, named);
    }

    private void showResults() {
        var all = List.copyOf(results);
        results.removeAll(new HashSet<>(all));
        if (all.isEmpty()) {
            return;
        }
        var skipped = all.stream()
                .filter(result -> result.verdict() != ScanImports.Verdict.QUEUED)
                .toList();
        var title = Texts.count(all.size() - skipped.size(), "file") + " queued";
        if (skipped.isEmpty()) {
            Notices.done(title + ".");
            return;
        }
        var table = new PlainTable("", "File", "Why");
        skipped.stream()
                .limit(MAX_RESULTS_SHOWN)
                .forEach(result -> table.row(
                        Ui.badge(
                                Ui.label(result.verdict()),
                                result.verdict() == ScanImports.Verdict.DUPLICATE ? "caution" : "disputed"),
                        result.fileName(),
                        result.sentence()));
        var more = Ui.hint(
                skipped.size() > MAX_RESULTS_SHOWN ? "And " + (skipped.size() - MAX_RESULTS_SHOWN) + " more." : "");
        FormDialog.inform(title + ", " + skipped.size() + " skipped", table, more)
                .setWidth("56rem");
    }

    private void showFailures() {
        var all = List.copyOf(failures);
        failures.removeAll(all);
        if (!all.isEmpty()) {
            var problems = new ProblemBox();
            FormDialog.inform("The upload of " + Texts.count(all.size(), "file") + " failed", problems);
            problems.show(String.join("\n", all));
        }
    }
}
