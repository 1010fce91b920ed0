package org.fiducia.ui.imports;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.fields.ChallengeFile;
import org.fiducia.core.formats.table.Column;
import org.fiducia.core.formats.table.Table;
import org.fiducia.platform.NamedFile;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.UploadFields;
import org.jspecify.annotations.Nullable;

/** Takes a table from the person, and shows what it understood of it before anything is stored. */
public class TableDialog extends FormDialog {
    private final List<Column> columns;
    private final Div chosen = Ui.styled("stack", new Div());
    private final Div options = Ui.styled("fields", new Div());
    private final Div previewBox = Ui.styled("preview-box", new Div());
    private @Nullable NamedFile file;
    private @Nullable ColumnChooser chooser;
    private Supplier<List<String>> preview = List::of;
    private Function<Table, List<Column>> offered;

    public TableDialog(String title, String explanation, NamedFile template, List<Column> columns) {
        super(title, new Paragraph(explanation));
        this.columns = columns;
        offered = table -> columns;
        setWidth("50rem");
        Stream.of(chosen, options, previewBox).forEach(part -> part.setVisible(false));
        content().add(Ui.row(Ui.template(template)), UploadFields.table(this::choose), chosen, options, previewBox);
    }

    /** The preview says in a few lines what the table holds, or refuses it. It must store nothing. */
    public final void previewWith(Supplier<List<String>> preview) {
        this.preview = preview;
    }

    /** Limits the columns that can be reassigned to those that apply to the chosen table. */
    final void offerColumns(Function<Table, List<Column>> offered) {
        this.offered = offered;
    }

    /** A choice that shows once there is a table, and changes the preview. */
    public final Checkbox option(String label) {
        var option = new Checkbox(label, changed -> showPreview());
        options.add(option);
        return option;
    }

    public final void choose(NamedFile received) {
        file = received;
        chooser = columnsOf(received);
        chosen.removeAll();
        chosen.add(Ui.styled("chosen-file", new Paragraph(received.name())));
        Optional.ofNullable(chooser).ifPresent(chosen::add);
        Stream.of(chosen, options).forEach(part -> part.setVisible(true));
        showPreview();
    }

    public final NamedFile file() {
        if (file == null) {
            throw new BadInputException("Choose a table first.");
        }
        return file;
    }

    /** The headings that the person chose by hand, by column. */
    public final Map<String, String> reassigned() {
        return chooser == null ? Map.of() : chooser.reassigned();
    }

    private @Nullable ColumnChooser columnsOf(NamedFile received) {
        try {
            if (columns.isEmpty()
                    || ChallengeFile.read(received.name(), received.content()).isPresent()) {
                return null;
            }
            var table = Table.read(received.name(), received.content(), columns);
            return new ColumnChooser(table, offered.apply(table), this::showPreview);
        } catch (BadInputException shownByThePreview) {
            return null;
        }
    }

    private void showPreview() {
        previewBox.removeAll();
        previewBox.setVisible(problems()
                .attempt(() ->
                        previewBox.add(new H3("Nothing is stored yet. The table holds:"), Ui.list(preview.get()))));
    }
}
