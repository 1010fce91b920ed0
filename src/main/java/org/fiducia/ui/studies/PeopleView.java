package org.fiducia.ui.studies;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.List;
import java.util.Objects;
import org.fiducia.platform.Texts;
import org.fiducia.platform.members.Invitation;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.PlainTable;
import org.fiducia.ui.parts.StudyScreen;
import org.fiducia.ui.parts.Ui;
import org.jspecify.annotations.Nullable;

@Route(value = Addresses.STUDY_ROUTE + "/people", layout = MainLayout.class)
@PermitAll
public class PeopleView extends StudyScreen {
    private final Members members;
    private final Invitations invitations;
    private final Releases releases;

    PeopleView(Studies studies, Members members, Invitations invitations, Releases releases) {
        super(studies, Tab.PEOPLE);
        this.members = members;
        this.invitations = invitations;
        this.releases = releases;
    }

    @Override
    protected void build(Study study) {
        var pending = invitations.pending(actor(), study.id());
        add(panel(study, pending), others(study, pending));
    }

    private Section panel(Study study, List<Invitation> pending) {
        var panel = members.panel(actor(), study.id());
        var card = Ui.card(
                "The panel",
                Ui.hint(
                        "Two referees or more; five is usual. Those who marked elsewhere join when you import their marks, on the Beats tab."));
        var table = new PlainTable("Referee", "", "");
        boolean released = !releases.ofStudy(actor(), study.id()).isEmpty();
        for (var referee : panel) {
            var actions = Ui.row();
            var invitation = pending.stream()
                    .filter(each -> Objects.equals(each.refereeId(), referee.id()))
                    .findFirst();
            invitation.ifPresent(open -> actions.add(renewal(study, open)));
            if (released && !referee.hasPendingInvitation()) {
                actions.add(Ui.download(
                        "Their report", Addresses.study(study.id(), "referees/" + referee.id() + "/report.html")));
            }
            if (!referee.withdrawn()) {
                actions.add(
                        Ui.smallButton("Replace…", () -> addPerson(study, Role.REFEREE, referee)),
                        Ui.smallButton("Withdraw…", () -> withdraw(study, referee)));
            }
            table.row(referee.name(), invitation.map(PeopleView::status).orElseGet(() -> status(referee)), actions);
        }
        table.setVisible(!panel.isEmpty());
        card.add(table, Ui.row(Ui.primaryButton("Add a referee…", () -> addPerson(study, Role.REFEREE, null))));
        return card;
    }

    private Section others(Study study, List<Invitation> pending) {
        var table = new PlainTable("Name", "Role", "");
        for (var member : members.coordinatorsAndDevelopers(actor(), study.id())) {
            table.row(
                    member.account().displayName(),
                    Ui.label(member.role()),
                    member.account().actor().equals(actor())
                            ? ""
                            : Ui.row(Ui.smallButton("Remove…", () -> remove(study, member))));
        }
        pending.stream()
                .filter(invitation -> invitation.refereeId() == null)
                .forEach(invitation -> table.row(
                        invitation.name(),
                        Ui.row(new Span(Ui.label(invitation.role())), status(invitation)),
                        Ui.row(renewal(study, invitation), Ui.smallButton("Cancel the invitation", () -> {
                            invitations.cancel(actor(), study.id(), invitation.id());
                            refresh();
                        }))));
        return Ui.card(
                "Coordinators and developers",
                Ui.hint("Coordinators see every mark, so they cannot referee here. Developers see the releases."),
                table,
                Ui.row(
                        Ui.button("Add a developer…", () -> addPerson(study, Role.DEVELOPER, null)),
                        Ui.button("Add a coordinator…", () -> addPerson(study, Role.COORDINATOR, null))));
    }

    private static Span status(Invitation invitation) {
        return invitation.expired() ? Ui.badge("Their link has expired", "caution") : Ui.badge("Invited", "pending");
    }

    private static Span status(Referee referee) {
        if (referee.withdrawn()) {
            return Ui.badge("Withdrawn", "plain");
        }
        return switch (referee.kind()) {
            case LOGIN -> Ui.badge("Has a login", "agreed");
            case IMPORTED -> Ui.badge("No login: marks are imported", "plain");
            case SIMULATED -> Ui.badge("Simulated", "caution");
        };
    }

    private Button renewal(Study study, Invitation invitation) {
        return Ui.smallButton("New link", () -> {
            AddPersonDialog.showLink(invitation.name(), invitations.renew(actor(), study.id(), invitation.id()));
            refresh();
        });
    }

    private void addPerson(Study study, Role role, @Nullable Referee replaced) {
        new AddPersonDialog(members, invitations).open(study, role, replaced, this::refresh);
    }

    private void withdraw(Study study, Referee referee) {
        var reason = FormFields.reason();
        new FormDialog(
                        "Withdraw " + referee.name() + "?",
                        new Paragraph(
                                "The marks that they have made still count. They leave the panel of beats that they have not marked, are asked for no re-marks, and cannot return to this study."),
                        reason)
                .openWith("Withdraw", () -> {
                    members.withdraw(actor(), study.id(), referee.id(), reason.getValue());
                    refresh();
                });
    }

    private void remove(Study study, Members.Member member) {
        var reason = FormFields.reason();
        new FormDialog(
                        "Remove " + member.account().displayName() + "?",
                        new Paragraph("They lose access to this study at once. Their account stays."),
                        reason)
                .openWith("Remove", () -> {
                    members.remove(actor(), study.id(), member.account().id(), Texts.reason(reason.getValue()));
                    refresh();
                });
    }
}
