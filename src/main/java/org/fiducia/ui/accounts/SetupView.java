package org.fiducia.ui.accounts;

import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route("setup/:secret")
@AnonymousAllowed
public class SetupView extends Screen {
    private final Accounts accounts;

    SetupView(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    protected void build() {
        accounts.checkSetupLink(parameter("secret"));
        addClassName("narrow-page");
        heading("Welcome to Fiducia");
        add(Ui.hint("This account will be the first administrator. It can start studies and reset passwords."));
        add(new NewAccountForm("", account -> accounts.setUp(parameter("secret"), account)));
    }
}
