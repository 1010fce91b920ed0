package org.fiducia.ui.accounts;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.CopyField;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.Frame;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.PEOPLE, layout = Frame.class)
@PermitAll
public class AdministrationView extends Screen {
    private final Accounts accounts;

    AdministrationView(Accounts accounts) {
        this.accounts = accounts;
    }

    @Override
    protected void build() {
        var table = new PlainTable("Name", "Username", "", "");
        for (var account : accounts.all(actor())) {
            var actions = Ui.row(Ui.small("Reset password…", () -> reset(account)));
            if (!account.actor().equals(actor())) {
                actions.add(Ui.small(account.administrator() ? "No longer administrator" : "Make administrator", () -> {
                    accounts.setAdministrator(actor(), account.id(), !account.administrator());
                    refresh();
                }));
            }
            table.row(
                    account.displayName(),
                    account.username(),
                    account.administrator() ? Ui.badge("Administrator", "plain") : "",
                    actions);
        }
        heading("Accounts");
        add(Ui.card(
                "Everyone who can sign in",
                Ui.quiet("New people are invited from a study's People tab. Being an administrator opens no study."),
                table));
    }

    private void reset(Account account) {
        FormDialog.tell(
                "New password for " + account.displayName(),
                new Paragraph(
                        "Send them this link. It works once, within 24 hours; until then their old password still works."),
                CopyField.link("reset/" + accounts.issueResetLink(actor(), account.id())));
    }
}
