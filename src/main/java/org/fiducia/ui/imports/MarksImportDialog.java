package org.fiducia.ui.imports;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import java.util.stream.Stream;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.marking.ImportOptions;
import org.fiducia.platform.marking.MarkImports;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Shows what a marks table would add to a study, and stores it when the coordinator agrees. */
public final class MarksImportDialog extends TableDialog {
    private static final NamedFile TEMPLATE =
            NamedFile.ofText("marks-template.csv", "record,beat,referee,round,q_onset_ms,t_end_ms,group_t_end\n");

    private final MarkImports imports;
    private final Study study;
    private final Actor actor = SignedIn.actor();
    private final Checkbox skipUnknown = new Checkbox("Leave out rows whose record is not in the study");
    private final Checkbox replace = new Checkbox("Replace marks from an earlier import, while their round is open");
    private final Div understood = Ui.styled("understood", new Div());

    public MarksImportDialog(MarkImports imports, Study study) {
        super(
                "Import marks",
                "A table of marks made elsewhere: long (record, referee, q_onset_ms, t_end_ms, and perhaps beat and round), "
                        + "or wide (a row for each record, with q1, q2, … and t1, t2, …). Times are from the start of the recording.",
                TEMPLATE);
        this.imports = imports;
        this.study = study;
        understood.setVisible(false);
        content().add(skipUnknown, replace, understood);
        whenChosen(() -> {
            Stream.of(skipUnknown, replace).forEach(option -> option.setVisible(true));
            preview();
        });
        Stream.of(skipUnknown, replace).forEach(option -> {
            option.setVisible(false);
            option.addValueChangeListener(changed -> preview());
        });
    }

    public void open(Runnable then) {
        openWith("Import", () -> {
            var report = imports.store(actor, study.id(), table(), options());
            Notices.done(Texts.count(report.marksStored(), "mark") + " imported.");
            then.run();
        });
    }

    private void preview() {
        understood.removeAll();
        understood.setVisible(problems()
                .attempt(() -> understood.add(
                        new H3("Nothing is stored yet. The table holds:"),
                        Ui.list(imports.preview(actor, study.id(), table(), options())
                                .lines()))));
    }

    private MarksTable table() {
        return MarksTable.read(file().name(), file().content());
    }

    private ImportOptions options() {
        return new ImportOptions(skipUnknown.getValue(), replace.getValue());
    }
}
