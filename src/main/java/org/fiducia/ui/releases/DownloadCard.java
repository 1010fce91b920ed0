package org.fiducia.ui.releases;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.EnumSet;
import org.fiducia.core.archive.ReleaseTerms;
import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.platform.Texts;
import org.fiducia.platform.benchmarks.BenchmarkInputs;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.Releases;
import org.fiducia.ui.benchmarks.TrialsView;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.SignedIn;
import org.fiducia.ui.parts.Ui;

/** A release's files and terms, and what algorithms are run on. */
final class DownloadCard extends Section {
    private final Release release;

    DownloadCard(Releases releases, Release release, boolean sealedToViewer, BenchmarkInputs.Offer offer) {
        this.release = release;
        var actor = SignedIn.actor();
        var terms = ReleaseTerms.read(
                releases.file(actor, release.id(), ReleaseFile.TERMS).content());
        addClassName("card");
        add(
                new H2("Download"),
                new Paragraph(Texts.count(release.beatCount(), "beat") + ", released " + Ui.time(release.releasedAt())
                        + ". "
                        + (terms.licence().isEmpty() ? "No licence is granted." : "Licence: " + terms.licence())));
        if (!terms.citation().isEmpty()) {
            add(Ui.styled("multiline", new Paragraph("Cite it as: " + terms.citation())));
        }
        if (sealedToViewer) {
            add(new Paragraph(
                    "This release is sealed: its marks are not given out, and entries get only aggregate scores."));
        } else {
            addReference();
        }
        add(Ui.styled("quiet hash", new Paragraph("SHA-256 of the CSV: " + release.sha256())));
        if (!sealedToViewer) {
            add(Ui.styled(
                    "quiet hash",
                    new Paragraph("Fingerprint of its sign-off: " + releases.fingerprint(actor, release.id()))));
        }
        addInputs(offer);
    }

    private void addReference() {
        add(
                Ui.row(
                        Ui.styled("link-button primary", file("Everything, as a zip", "release.zip")),
                        button("Excel workbook", ReleaseFile.WORKBOOK.fileName()),
                        button("CSV", ReleaseFile.CSV.fileName()),
                        button("JSON", ReleaseFile.JSON.fileName())),
                Ui.styled(
                        "links",
                        Ui.row(
                                file("Study report", ReleaseFile.REPORT.fileName()),
                                file("Every mark", ReleaseFile.MARKS.fileName()),
                                file("Settings", ReleaseFile.SETTINGS.fileName()),
                                file("Groups", "groups.csv"))));
    }

    private void addInputs(BenchmarkInputs.Offer offer) {
        var main = Ui.row();
        if (offer.signals()) {
            main.add(button("Signals", "signals.zip"));
        }
        main.add(button("Printed pages", "pages.zip"));
        if (offer.realScans()) {
            main.add(button("Real scans", "scans.zip"));
        }

        var worn = Ui.styled("links", Ui.row(Ui.styled("quiet", new Span("Pages with simulated wear:"))));
        for (var grade : EnumSet.complementOf(EnumSet.of(PageGrade.CLEAN))) {
            var link = file(Ui.label(grade), "pages.zip?grade=" + grade.key());
            link.setTitle(grade.description());
            worn.add(link);
        }
        add(
                Ui.hint("To run your algorithm or your digitizer on:"),
                main,
                worn,
                Ui.row(Ui.link("Repeatability and reproducibility", TrialsView.address(release.id()))));
    }

    private Anchor button(String text, String fileName) {
        return Ui.styled("link-button", file(text, fileName));
    }

    private Anchor file(String text, String fileName) {
        return Ui.download(text, Addresses.release(release.id()) + "/" + fileName);
    }
}
