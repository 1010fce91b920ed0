package org.fiducia.ui.accounts;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.accounts.Account;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.CopyField;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

@Route(value = Addresses.PEOPLE, layout = MainLayout.class)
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
            table.row(account.displayName(), account.username(), badges(account), actions(account));
        }
        heading("Accounts");
        add(Ui.card(
                "Everyone with an account",
                Ui.hint(
                        "New people are invited from a study's People tab. An administrator has no access to a study without a role in it."),
                table));
    }

    private static Div badges(Account account) {
        var badges = Ui.row();
        if (account.administrator()) {
            badges.add(Ui.badge("Administrator", "plain"));
        }
        if (account.singleSignOn()) {
            badges.add(Ui.badge("Single sign-on", "plain"));
        }
        if (account.disabled()) {
            badges.add(Ui.badge("Disabled", "caution"));
        }
        return badges;
    }

    private Div actions(Account account) {
        if (account.disabled()) {
            return Ui.row(Ui.smallButton("Enable", () -> setDisabled(account, false)));
        }
        var actions = Ui.row(Ui.smallButton("Reset password…", () -> reset(account)));
        if (!account.actor().equals(actor())) {
            actions.add(Ui.smallButton("Disable…", () -> disable(account)));
            actions.add(
                    account.administrator()
                            ? Ui.smallButton("No longer administrator", () -> setAdministrator(account, false))
                            : Ui.smallButton("Make administrator…", () -> promote(account)));
        }
        return actions;
    }

    private void promote(Account account) {
        new FormDialog(
                        "Make " + account.displayName() + " an administrator?",
                        new Paragraph(
                                "They can then start studies, disable accounts and reset anyone's password, so they should not referee."))
                .openWith("Make administrator", () -> setAdministrator(account, true));
    }

    private void setAdministrator(Account account, boolean administrator) {
        accounts.setAdministrator(actor(), account.id(), administrator);
        refresh();
    }

    private void disable(Account account) {
        new FormDialog(
                        "Disable " + account.displayName() + "?",
                        new Paragraph(
                                "They are signed out at once, and their API tokens and the invitations that they sent end for good. Their marks and their places in studies stay, and you can enable the account again."))
                .openWith("Disable", () -> setDisabled(account, true));
    }

    private void setDisabled(Account account, boolean disabled) {
        accounts.setDisabled(actor(), account.id(), disabled);
        refresh();
    }

    private void reset(Account account) {
        FormDialog.inform(
                "New password for " + account.displayName(),
                new Paragraph("Send them this link. It works once, within 24 hours; "
                        + (account.singleSignOn()
                                ? "using it ends their single sign-on."
                                : "until then their old password still works.")),
                CopyField.link("reset/" + accounts.issueResetLink(actor(), account.id())));
    }
}
