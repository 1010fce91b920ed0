package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Focusable;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextFieldBase;
import java.util.stream.Stream;

/** A dialog with one action. If the action is refused, the reason is shown and the input is kept. */
public class FormDialog extends Dialog {
    private final ProblemBox problems = new ProblemBox();
    private final Div content = Ui.styled("dialog-content", new Div());
    private final Button cancel = Ui.button("Cancel", this::close);

    public FormDialog(String title, Component... parts) {
        setHeaderTitle(title);
        setWidth("36rem");
        setCloseOnOutsideClick(false);
        content.add(parts);
        add(content, problems);
        cancel.addThemeVariants(ButtonVariant.LUMO_TERTIARY);
        getFooter().add(cancel);
    }

    /** Opens a dialog that only shows information. */
    public static Dialog inform(String title, Component... parts) {
        var dialog = new FormDialog(title, parts);
        dialog.cancel.setText("Close");
        dialog.open();
        return dialog;
    }

    /** Opens the dialog with a button for its action. It closes when the action succeeds. */
    public final Button openWith(String label, Runnable action) {
        var button = Ui.submitButton(label, () -> {
            if (isOpened() && problems.attempt(action)) {
                close();
            }
        });
        getFooter().add(button);
        open();
        textFields(content).findFirst().ifPresent(Focusable::focus);
        return button;
    }

    private static Stream<Focusable<?>> textFields(Component part) {
        return part instanceof TextFieldBase || part instanceof ComboBox
                ? Stream.of((Focusable<?>) part)
                : part.getChildren().flatMap(FormDialog::textFields);
    }

    public final Div content() {
        return content;
    }

    public final ProblemBox problems() {
        return problems;
    }
}
