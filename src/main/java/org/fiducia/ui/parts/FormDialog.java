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

/** A question with one way forward. If that is refused, the reason shows and what was typed stays. */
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

    /** Something to read, with nothing to decide. */
    public static Dialog inform(String title, Component... parts) {
        var dialog = new FormDialog(title, parts);
        dialog.cancel.setText("Close");
        dialog.open();
        return dialog;
    }

    /** Opens the dialog with its way forward; it closes when the action has gone through. */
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
