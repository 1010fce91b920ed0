package org.fiducia.ui.releases;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.textfield.TextArea;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.publishing.Publication;
import org.fiducia.platform.publishing.Publications;
import org.fiducia.platform.releases.Release;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.FormDialog;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** Lets a coordinator publish a release, export its public page, and take that down. */
final class PublicationCard {
    private PublicationCard() {}

    static Section of(Publications publications, Release release, Runnable then) {
        var actor = SignedIn.actor();
        var published = publications.of(actor, release.id());
        Runnable ask = () -> ask(publications, release, published, then);
        if (published.isEmpty()) {
            return Ui.card(
                    "Publishing",
                    new Paragraph("This release is not published."),
                    Ui.styled(
                            "quiet prose",
                            new Paragraph(
                                    "A published release has a page that needs no login, with its description, licence, citation, downloads and leaderboard. That page can also be exported for any web host or data repository.")),
                    Ui.row(Ui.button("Publish…", ask)));
        }
        return Ui.card(
                "Publishing",
                new Paragraph(
                        "This release is published: anyone who can reach this server can read its page and download its files."),
                Ui.row(
                        Ui.styled("link-button", pageLink(release)),
                        Ui.downloadButton("Export as a static folder", Addresses.release(release.id()) + "/site.zip"),
                        Ui.button("Change…", ask),
                        Ui.button("Take it down", () -> {
                            publications.unpublish(actor, release.id());
                            then.run();
                        })));
    }

    static Anchor pageLink(Release release) {
        var link = Ui.link("The public page", "public/" + Addresses.release(release.id()) + "/");
        link.setRouterIgnore(true);
        return link;
    }

    private static void ask(Publications publications, Release release, Optional<Publication> now, Runnable then) {
        var actor = SignedIn.actor();
        var description =
                new TextArea("Description", now.map(Publication::description).orElse(""), "");
        description.setMaxLength(Publication.MAX_DESCRIPTION_LENGTH);
        var authors = new TextArea(
                "Authors", now.map(each -> String.join("\n", each.authors())).orElse(""), "");
        authors.setHelperText("One on each line, as Family, Given, or as the name of a group.");
        var keepNames = new Checkbox(
                "Keep the records' names as released: they identify nobody",
                now.filter(Publication::keepRecordNames).isPresent());
        keepNames.setHelperText("Otherwise the public files name them by pseudonym.");
        var confirmed = new Checkbox("I have read the warning, and may publish these ECGs");
        var dialog = new FormDialog(
                "Publish release " + release.number() + "?",
                Ui.warning(Ui.list(Publications.WARNING)),
                Ui.styled("fields", new Div(description, authors, keepNames, confirmed)));
        dialog.setWidth("52rem");
        dialog.openWith("Publish", () -> {
            var publication = new Publication(
                    description.getValue(), authors.getValue().lines().toList(), keepNames.getValue());
            if (!confirmed.getValue()) {
                throw new BadInputException("Confirm that you have read the warning.");
            }
            publications.publish(actor, release.id(), publication, true);
            then.run();
        });
    }
}
