package org.fiducia.ui.accounts;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.auth.AnonymousAllowed;
import org.fiducia.platform.accounts.Accounts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.members.Invitations;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

@Route("invitation/:secret")
@AnonymousAllowed
public class InvitationView extends Screen {
    private final Invitations invitations;
    private final Accounts accounts;
    private final OidcProvider provider;

    InvitationView(Invitations invitations, Accounts accounts, OidcProvider provider) {
        this.invitations = invitations;
        this.accounts = accounts;
        this.provider = provider;
    }

    @Override
    protected void build() {
        var secret = parameter("secret");
        var invitation = invitations.findBySecret(secret);
        addClassName("narrow-page");
        heading("Welcome to Fiducia");
        add(new Paragraph(invitation.name() + " is invited to be a "
                + invitation.role().key() + " in the study “" + invitation.studyName() + "”."));
        SignedIn.optionalActor()
                .ifPresentOrElse(actor -> offerJoining(actor, secret), () -> offerAccount(invitation.name(), secret));
    }

    private void offerAccount(String name, String secret) {
        if (provider.isConfigured()) {
            add(
                    Ui.primaryButton(
                            "Continue with " + provider.name(),
                            () -> provider.redirect(new SignInPurpose.Accept(secret))),
                    Ui.hint("Or choose a password of your own:"));
        }
        add(
                new NewAccountForm(name, account -> invitations.accept(secret, account)),
                Ui.hint("If you already have an account, sign in first and open this link again."));
    }

    private void offerJoining(Actor actor, String secret) {
        var problems = new ProblemBox();
        add(
                problems,
                Ui.primaryButton(
                        "Join as " + accounts.get(actor).displayName(),
                        () -> problems.attempt(() -> {
                            invitations.acceptAs(actor, secret);
                            Addresses.go("");
                        })));
        add(
                Ui.hint(
                        "You are signed in. If this invitation is for someone else, send them the link; it has not been used."));
    }
}
