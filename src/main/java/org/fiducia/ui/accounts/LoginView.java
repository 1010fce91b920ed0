package org.fiducia.ui.accounts;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.login.LoginForm;
import com.vaadin.flow.component.login.LoginI18n;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route(Addresses.LOGIN)
@AnonymousAllowed
public class LoginView extends Screen {
    private final OidcProvider provider;

    LoginView(OidcProvider provider) {
        this.provider = provider;
    }

    @Override
    protected void build() {
        addClassName("narrow-page");
        heading("Fiducia");
        var words = LoginI18n.createDefault();
        words.getForm().setTitle("Sign in");
        words.getForm().setSubmit("Sign in");
        var refusal = SignInRefused.fromSession();
        words.getErrorMessage().setTitle(refusal.isPresent() ? "You were not signed in" : "Wrong username or password");
        words.getErrorMessage()
                .setMessage(refusal.orElse(
                        "If you have forgotten your password, an administrator can send you a link to set a new one."));
        var form = new LoginForm(words);
        form.setAction(Addresses.LOGIN);
        form.setForgotPasswordButtonVisible(false);
        form.setError(query("error").isPresent());
        add(Ui.hint(
                query("ready").isPresent()
                        ? "Your password is set. Sign in with it."
                        : "Consensus references for the QT interval"));
        if (provider.isConfigured()) {
            add(Ui.primaryButton(
                    "Sign in with " + provider.name(), () -> provider.redirect(new SignInPurpose.SignIn())));
        }
        add(form, Ui.hint("A research tool, not a medical device."));
    }

    static void openWithNewPassword() {
        UI.getCurrent().getPage().setLocation(Addresses.LOGIN + "?ready");
    }
}
