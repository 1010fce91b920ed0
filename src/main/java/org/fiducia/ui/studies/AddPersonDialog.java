package org.fiducia.ui.studies;

import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.radiobutton.RadioGroupVariant;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.fiducia.platform.Texts;
import org.fiducia.platform.members.Invitations;
import org.fiducia.platform.members.Members;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.Role;
import org.fiducia.platform.studies.Study;
import org.fiducia.ui.parts.CopyField;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;
import org.jspecify.annotations.Nullable;

/** Invites someone new, or adds someone who has an account. */
record AddPersonDialog(Members members, Invitations invitations) {
    private static final String NEW = "Someone new: I will send them a link";
    private static final String KNOWN = "Someone who has an account";

    void open(Study study, Role role, @Nullable Referee replaced, Runnable then) {
        var who = new RadioButtonGroup<>("", List.of(NEW, KNOWN));
        who.addThemeVariants(RadioGroupVariant.LUMO_VERTICAL);
        who.setAriaLabel("Whom to add");
        who.setValue(NEW);
        var name = new TextField("Their name");
        who.addValueChangeListener(
                changed -> name.setLabel(NEW.equals(changed.getValue()) ? "Their name" : "Their username"));
        var dialog = new FormDialog(replaced == null ? "Add a " + role.key() : "Replace " + replaced.name(), who, name);
        var reason = FormFields.reason();
        if (replaced != null) {
            dialog.content()
                    .add(
                            Ui.hint(
                                    replaced.name()
                                            + " is withdrawn, and their marks still count. The newcomer takes the beats that they left unmarked in round 1, and later batches."),
                            reason);
        } else if (role == Role.REFEREE && study.settingsFixed()) {
            dialog.content().add(Ui.hint("They join the beats whose round 1 has not closed."));
        }
        var replacedId = replaced == null ? null : Long.valueOf(replaced.id());
        dialog.openWith(replaced == null ? "Add" : "Replace", () -> {
            var why = replaced == null ? "" : Texts.reason(reason.getValue());
            if (NEW.equals(who.getValue())) {
                showLink(
                        name.getValue(),
                        invitations.invite(SignedIn.actor(), study.id(), name.getValue(), role, replacedId, why));
            } else {
                members.add(SignedIn.actor(), study.id(), name.getValue(), role, replacedId, why);
            }
            then.run();
        });
    }

    static void showLink(String name, String secret) {
        FormDialog.inform(
                "Invitation for " + name,
                new Paragraph(
                        "Fiducia sends no email: copy this link and send it to them yourself. It works once, within 14 days. If it is lost, “New link” replaces it."),
                CopyField.link("invitation/" + secret));
    }
}
