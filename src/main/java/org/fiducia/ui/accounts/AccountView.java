package org.fiducia.ui.accounts;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.ApiTokens;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.CopyField;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Frame;
import org.fiducia.ui.parts.Notices;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.ACCOUNT, layout = Frame.class)
@PermitAll
public class AccountView extends Screen {
    private final Accounts accounts;
    private final ApiTokens tokens;

    AccountView(Accounts accounts, ApiTokens tokens) {
        this.accounts = accounts;
        this.tokens = tokens;
    }

    @Override
    protected void build() {
        var account = accounts.own(actor());
        heading(account.displayName());
        add(Ui.card(
                "Signing in",
                new Paragraph("Your username is " + account.username() + "."),
                Ui.row(Ui.button("Change password…", this::changePassword))));
        var card = Ui.card(
                "API tokens",
                Ui.quiet("A token lets a program act as you. It is sent as “Authorization: Bearer TOKEN”."));
        var own = tokens.own(actor());
        if (!own.isEmpty()) {
            var table = new PlainTable("Name", "Made", "");
            own.forEach(token ->
                    table.row(token.label(), Ui.time(token.createdAt()), Ui.small("Revoke…", () -> revoke(token))));
            card.add(table);
        }
        card.add(Ui.row(Ui.button("New token…", this::createToken)));
        add(card);
    }

    private void changePassword() {
        var current = new PasswordField("Current password");
        var wanted = new PasswordFields();
        new FormDialog("Change password", current, wanted).openWith("Change password", () -> {
            accounts.changePassword(actor(), current.getValue(), wanted.password());
            Notices.done("Your password has been changed.");
        });
    }

    private void createToken() {
        var label = new TextField("What is it for?");
        new FormDialog("New token", label).openWith("Make the token", () -> {
            var token = tokens.create(actor(), label.getValue());
            refresh();
            FormDialog.tell(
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
