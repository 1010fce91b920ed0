package org.fiducia.ui.releases;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseNotices;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.FormFields;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Lets a coordinator withdraw a release that has a mistake, or supersede it by a later one. */
final class WithdrawalCard {
    private WithdrawalCard() {}

    static Section of(ReleaseNotices notices, Release release, List<Release> ofStudy, Runnable then) {
        var later = ofStudy.stream()
                .filter(other -> other.number() > release.number() && other.notice() == null)
                .toList();
        var actions = Ui.row(Ui.button("Withdraw the release…", () -> ask(notices, release, List.of(), then)));
        if (!later.isEmpty()) {
            actions.add(Ui.button("Supersede it…", () -> ask(notices, release, later, then)));
        }
        return Ui.card(
                "A mistake in this release",
                Ui.styled(
                        "quiet prose",
                        new Paragraph(
                                "A release never changes. You can withdraw it or, once a corrected release is made, supersede it. Its pages and reports then show your reason.")),
                actions);
    }

    /** Without later releases to choose from, it is withdrawn. */
    private static void ask(ReleaseNotices notices, Release release, List<Release> later, Runnable then) {
        var actor = SignedIn.actor();
        var verb = later.isEmpty() ? "Withdraw" : "Supersede";
        var reason = new TextField("Reason");
        reason.setHelperText("Everyone who sees the release reads it, also on a public page.");
        var fields = Ui.styled("fields", new Div(reason));
        var successor = later.stream()
                .findFirst()
                .map(next -> FormFields.choice("By", later, other -> "Release " + other.number(), next));
        successor.ifPresent(fields::add);
        new FormDialog(
                        verb + " release " + release.number() + "?",
                        new Paragraph("It then takes no more entries"
                                + (later.isEmpty() ? ", and its public page gives out no files" : "")
                                + ". This cannot be undone."),
                        fields)
                .openWith(verb, () -> {
                    notices.withdraw(
                            actor,
                            release.id(),
                            successor.map(choice -> choice.getValue().id()).orElse(null),
                            reason.getValue());
                    then.run();
                });
    }
}
