package org.fiducia.ui.imports;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Paragraph;
import java.util.Base64;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.NamedFile;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.Uploads;
import org.jspecify.annotations.Nullable;

/** Takes a table from the person, and lets the way forward be taken once there is one. */
public class TableDialog extends FormDialog {
    private final Paragraph chosen = Ui.styled("chosen-file", new Paragraph());
    private @Nullable NamedFile file;
    private Runnable onChosen = () -> {};

    /** The template is a table's text, offered as a download. */
    public TableDialog(String title, String explanation, NamedFile template) {
        super(title, new Paragraph(explanation));
        setWidth("44rem");
        var example = new Anchor(
                "data:text/csv;base64," + Base64.getEncoder().encodeToString(template.content()),
                "Download a template");
        example.getElement().setAttribute("download", template.name());
        example.setRouterIgnore(true);
        chosen.setVisible(false);
        content()
                .add(
                        Ui.row(example),
                        Uploads.table(received -> {
                            file = received;
                            chosen.setText(received.name());
                            chosen.setVisible(true);
                            problems().clear();
                            onChosen.run();
                        }),
                        chosen);
    }

    public final void whenChosen(Runnable action) {
        onChosen = action;
    }

    public final NamedFile file() {
        if (file == null) {
            throw new BadInputException("Choose a table first.");
        }
        return file;
    }
}
