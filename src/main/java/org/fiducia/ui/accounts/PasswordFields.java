package org.fiducia.ui.accounts;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.accounts.Password;

/** A new password, typed twice. */
final class PasswordFields extends Div {
    private final PasswordField first = new PasswordField("New password");
    private final PasswordField again = new PasswordField("New password again");

    PasswordFields() {
        addClassName("fields");
        first.setHelperText("At least " + Password.MIN_LENGTH + " characters");
        first.setAutocomplete(Autocomplete.NEW_PASSWORD);
        again.setAutocomplete(Autocomplete.NEW_PASSWORD);
        add(first, again);
    }

    Password password() {
        if (!first.getValue().equals(again.getValue())) {
            throw new BadInputException("The two passwords differ.");
        }
        return new Password(first.getValue());
    }
}
