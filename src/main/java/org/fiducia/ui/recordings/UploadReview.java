package org.fiducia.ui.recordings;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.recordings.RecordingImports;
import org.fiducia.platform.recordings.RecordingImports.Result;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.imports.MarksImportDialog;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.ProgressDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Shows what the uploaded files hold, asks for what they do not state, and stores them when the coordinator agrees. */
record UploadReview(
        RecordingImports imports, MarkImports markImports, Study study, UploadFolder folder, Runnable then) {
    private static final int MAX_RESULTS_SHOWN = 200;

    private record Stored(List<Result> results, Optional<NamedFile> marks) {}

    void open(SignalOptions options) {
        var actor = SignedIn.actor();
        ProgressDialog.run(
                "Reading the files",
                progress -> {
                    try {
                        return imports.inspect(actor, study.id(), folder.path(), options, progress);
                    } catch (RuntimeException failure) {
                        folder.close();
                        throw failure;
                    }
                },
                results -> review(results, options));
    }

    private void review(List<Result> results, SignalOptions options) {
        long readable = results.stream().filter(Result::accepted).count();
        var handedOver = new AtomicBoolean();
        var dialog = new FormDialog(summary(results, "can be added"), Ui.hint("Nothing is stored yet."));
        dialog.setWidth("60rem");

        var annotators = new TextField("Annotators");
        annotators.setPlaceholder("q1c, q2c");
        annotators.setWidthFull();
        annotators.setHelperText(
                "The extensions of WFDB annotation files, or the authors in an aECG. Each becomes a referee.");
        var add = dialog.openWith("Add to the study", () -> {
            store(
                    options,
                    Pattern.compile(",")
                            .splitAsStream(annotators.getValue())
                            .map(String::strip)
                            .filter(name -> !name.isEmpty())
                            .toList());
            handedOver.set(true);
        });
        add.setEnabled(readable > 0);
        var questions = new SignalTableOptions(results, options, () -> add.setEnabled(false), given -> {
            open(given);
            handedOver.set(true);
            dialog.close();
        });
        dialog.content()
                .add(
                        table(results),
                        questions,
                        new Details("Also import the annotations that came with them", annotators));
        dialog.addDetachListener(gone -> {
            if (!handedOver.get()) {
                folder.close();
            }
        });
    }

    private void store(SignalOptions options, List<String> annotators) {
        var actor = SignedIn.actor();
        ProgressDialog.run(
                "Storing the recordings",
                progress -> {
                    try (folder) {
                        // The annotations are read first, so that nothing is stored if an annotator is misspelt.
                        var marks = annotators.isEmpty()
                                ? Optional.<NamedFile>empty()
                                : Optional.of(imports.marksIn(actor, study.id(), folder.path(), annotators));
                        return new Stored(imports.store(actor, study.id(), folder.path(), options, progress), marks);
                    }
                },
                stored -> {
                    then.run();
                    Notices.done(summary(stored.results(), "added") + ".");
                    stored.marks()
                            .ifPresent(marks -> new MarksImportDialog(markImports, study)
                                    .open(then)
                                    .choose(marks));
                });
    }

    private static String summary(List<Result> results, String outcome) {
        long accepted = results.stream().filter(Result::accepted).count();
        return Texts.count(accepted, "recording") + " " + outcome
                + (accepted < results.size() ? ", " + (results.size() - accepted) + " refused" : "");
    }

    private static Div table(List<Result> results) {
        var table = new PlainTable("", "File", "What it holds");
        results.stream()
                .limit(MAX_RESULTS_SHOWN)
                .forEach(result -> table.row(
                        !result.accepted()
                                ? Ui.badge("Refused", "disputed")
                                : result.sentences().isEmpty()
                                        ? Ui.badge("Read", "agreed")
                                        : Ui.badge("Warning", "caution"),
                        result.name(),
                        Ui.styled(
                                "multiline",
                                new Div((result.understood() + "\n" + String.join("\n", result.sentences()))
                                        .strip()))));
        return Ui.scrolling(
                "long-table",
                "The files",
                table,
                Ui.hint(
                        results.size() > MAX_RESULTS_SHOWN
                                ? "And " + (results.size() - MAX_RESULTS_SHOWN) + " more."
                                : ""));
    }
}
