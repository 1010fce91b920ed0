package org.fiducia.ui.parts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.NumberField;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.function.Function;
import org.fiducia.core.BadInputException;
import org.jspecify.annotations.Nullable;

/** Creates and reads form fields. Reading an empty or invalid one throws a message that names it. */
public final class FormFields {
    private FormFields() {}

    public static NumberField number(String label, String unit, @Nullable Double value) {
        var field = new NumberField(label);
        field.setSuffixComponent(new Span(unit));
        field.setValue(value);
        return field;
    }

    /** A field for the reason of a change. */
    public static TextField reason() {
        var field = new TextField("Reason");
        field.setHelperText("For the audit trail");
        return field;
    }

    public static double required(NumberField field) {
        if (field.isEmpty() || Math.abs(field.getValue()) > 1e6) {
            throw new BadInputException(field.getLabel() + " needs a number, of at most a million.");
        }
        return field.getValue();
    }

    public static int wholeNumber(NumberField field) {
        double value = required(field);
        if (value != Math.rint(value)) {
            throw new BadInputException(field.getLabel() + " must be a whole number.");
        }
        return (int) value;
    }

    public static <T> Select<T> choice(String label, List<T> options, Function<T, String> words, T value) {
        var select = new Select<T>();
        select.setLabel(label);
        select.setItems(options);
        select.setItemLabelGenerator(words::apply);
        select.setValue(value);
        return select;
    }

    public static Div grid(Component... fields) {
        return Ui.styled("field-grid", new Div(fields));
    }
}
