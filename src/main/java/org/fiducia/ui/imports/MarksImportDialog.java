package org.fiducia.ui.imports;

import java.util.function.Supplier;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.imports.ImportOptions;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.SignedIn;

/** Shows what a marks table would add to a study, and stores it when the coordinator agrees. */
public record MarksImportDialog(MarkImports imports, Study study) {
    private static final NamedFile TEMPLATE =
            NamedFile.ofText("marks-template.csv", "record,beat,referee,round,q_onset_ms,t_end_ms,group_t_end\n");

    public TableDialog open(Runnable then) {
        var actor = SignedIn.actor();
        var dialog = new TableDialog(
                "Import marks",
                "A table of marks made elsewhere: long (record, referee, q_onset_ms, t_end_ms, and perhaps beat and round), "
                        + "wide (a row for each record, with q1, q2, … and t1, t2, …), or one referee's Challenge 2006 form. Times are from the start of the recording.",
                TEMPLATE,
                MarksTable.columns());
        dialog.offerColumns(MarksTable::columnsOf);
        var skipUnknown = dialog.option("Leave out rows whose record is not in the study");
        var replace = dialog.option("Replace marks from an earlier import, while their round is open");
        Supplier<MarksTable> table = () ->
                MarksTable.read(dialog.file().name(), dialog.file().content(), dialog.reassigned(), study.protocol());
        Supplier<ImportOptions> options = () -> new ImportOptions(skipUnknown.getValue(), replace.getValue());
        dialog.previewWith(() ->
                imports.preview(actor, study.id(), table.get(), options.get()).lines());
        dialog.openWith("Import", () -> {
            Notices.done(Texts.count(
                            imports.store(actor, study.id(), table.get(), options.get())
                                    .marksStored(),
                            "mark") + " imported.");
            then.run();
        });
        return dialog;
    }
}
