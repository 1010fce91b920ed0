package org.fiducia.ui.accounts;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.ApiTokens;
import org.fiducia.platform.accounts.ProviderIdentity;
import org.fiducia.platform.accounts.SingleSignOn;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.CopyField;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.ACCOUNT, layout = MainLayout.class)
@PermitAll
public class AccountView extends Screen {
    private final Accounts accounts;
    private final ApiTokens tokens;
    private final SingleSignOn singleSignOn;
    private final OidcProvider provider;

    AccountView(Accounts accounts, ApiTokens tokens, SingleSignOn singleSignOn, OidcProvider provider) {
        this.accounts = accounts;
        this.tokens = tokens;
        this.singleSignOn = singleSignOn;
        this.provider = provider;
    }

    @Override
    protected void build() {
        var account = accounts.get(actor());
        heading(account.displayName());
        add(signingIn(account), Ui.card("Keyboard", new ShortcutSwitch()));
        var card = Ui.card(
                "API tokens",
                Ui.hint("A token lets a program act as you. It is sent as “Authorization: Bearer TOKEN”."));
        var own = tokens.list(actor());
        if (!own.isEmpty()) {
            var table = new PlainTable("Name", "Made", "");
            own.forEach(token -> table.row(
                    token.label(), Ui.time(token.createdAt()), Ui.row(Ui.smallButton("Revoke…", () -> revoke(token)))));
            card.add(table);
        }
        card.add(Ui.row(Ui.button("New token…", this::createToken)));
        add(card);
    }

    private Section signingIn(Account account) {
        var card = Ui.card("Signing in", new Paragraph("Your username is " + account.username() + "."));
        if (account.singleSignOn()) {
            card.add(
                    new Paragraph("You sign in with " + provider.name()
                            + ". Only coordinators need a password here, to sign releases off."),
                    Ui.row(Ui.button(
                            "Set a password for signing off…",
                            () -> provider.redirect(new SignInPurpose.Reconfirm()))));
            if (query(SignInPurpose.Reconfirm.DONE).isPresent()) {
                Login.current().identity().ifPresent(this::setSignOffPassword);
            }
            return card;
        }
        var actions = Ui.row(Ui.button("Change password…", this::changePassword));
        if (provider.isConfigured()) {
            actions.add(Ui.button("Sign in with " + provider.name() + " from now on…", this::connect));
        }
        card.add(actions);
        return card;
    }

    private void changePassword() {
        var current = new PasswordField("Current password");
        var wanted = new PasswordFields();
        new FormDialog("Change password", current, wanted).openWith("Change password", () -> {
            Login.current().continueAs(accounts.changePassword(actor(), current.getValue(), wanted.password()));
            Notices.done("Your password has been changed, and you are signed out everywhere else.");
        });
    }

    private void connect() {
        var current = new PasswordField("Current password");
        new FormDialog(
                        "Sign in with " + provider.name(),
                        new Paragraph(
                                "Your password will no longer sign you in. It stays the one that signs releases off."),
                        current)
                .openWith("Continue", () -> {
                    accounts.confirmPassword(actor(), current.getValue());
                    provider.redirect(new SignInPurpose.Connect(actor()));
                });
    }

    private void setSignOffPassword(ProviderIdentity proof) {
        var wanted = new PasswordFields();
        new FormDialog("Password for signing off", wanted).openWith("Set the password", () -> {
            Login.current().continueAs(singleSignOn.setSignOffPassword(actor(), proof, wanted.password()));
            Addresses.go(Addresses.ACCOUNT);
            Notices.done("Your password for signing off is set.");
        });
    }

    @Tag("fiducia-shortcut-switch")
    private static final class ShortcutSwitch extends Component {}

    private void createToken() {
        var label = new TextField("What is it for?");
        new FormDialog("New token", label).openWith("Make the token", () -> {
            var token = tokens.create(actor(), label.getValue());
            refresh();
            FormDialog.inform(
                    "Your new token",
                    new Paragraph("Copy it now. Only a hash of it is kept, so it cannot be shown again."),
                    new CopyField("Token", token));
        });
    }

    private void revoke(ApiTokens.Token token) {
        new FormDialog(
                        "Revoke “" + token.label() + "”?",
                        new Paragraph("Programs that use it will stop working at once."))
                .openWith("Revoke", () -> {
                    tokens.revoke(actor(), token.id());
                    refresh();
                });
    }
}
