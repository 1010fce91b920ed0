package org.fiducia.ui.accounts;

import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route("reset/:secret")
@AnonymousAllowed
public class ResetView extends Screen {
    private final Accounts accounts;

    ResetView(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    protected void build() {
        var owner = accounts.ownerOfResetLink(parameter("secret"));
        addClassName("narrow-page");
        heading("Set a new password");
        var password = new PasswordFields();
        var problems = new ProblemBox();
        add(
                Ui.hint("For " + owner.displayName() + ", whose username is " + owner.username() + "."),
                password,
                problems);
        add(Ui.submitButton(
                "Set my password",
                () -> problems.attempt(() -> {
                    accounts.resetPassword(parameter("secret"), password.password());
                    LoginView.openWithNewPassword();
                })));
    }
}
