package org.fiducia.ui.accounts;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.TextField;
import java.util.function.Consumer;
import org.fiducia.platform.accounts.NewAccount;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.Ui;

/** Makes an account, and leads on to signing in. */
final class NewAccountForm extends Div {
    NewAccountForm(String suggestedName, Consumer<NewAccount> create) {
        addClassName("fields");
        var name = new TextField("Your name", suggestedName, "");
        var username = new TextField("Username");
        username.setHelperText("Your email address will do");
        username.setAutocomplete(Autocomplete.USERNAME);
        var password = new PasswordFields();
        var problems = new ProblemBox();
        add(
                name,
                username,
                password,
                problems,
                Ui.submitButton(
                        "Create my account",
                        () -> problems.attempt(() -> {
                            create.accept(new NewAccount(username.getValue(), name.getValue(), password.password()));
                            LoginView.openWithNewPassword();
                        })));
    }
}
