package org.fiducia.ui.releases;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.Texts;
import org.fiducia.platform.benchmarks.Leaderboards;
import org.fiducia.platform.benchmarks.Remeasurements;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.Releases;
import org.fiducia.ui.benchmarks.EntryCard;
import org.fiducia.ui.benchmarks.LeaderboardCard;
import org.fiducia.ui.benchmarks.RemeasurementCard;
import org.fiducia.ui.benchmarks.SealCard;
import org.fiducia.ui.benchmarks.TrialsView;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** A release's files, scoring against it, and its leaderboard. */
@Route(value = Addresses.RELEASES + "/:release([0-9]{1,18})", layout = MainLayout.class)
@PermitAll
public class ReleaseView extends Screen {

    private final Releases releases;
    private final Submissions submissions;
    private final Leaderboards leaderboards;
    private final Seals seals;
    private final Remeasurements remeasurements;

    ReleaseView(
            Releases releases,
            Submissions submissions,
            Leaderboards leaderboards,
            Seals seals,
            Remeasurements remeasurements) {

        this.releases = releases;
        this.submissions = submissions;
        this.leaderboards = leaderboards;
        this.seals = seals;
        this.remeasurements = remeasurements;
    }

    @Override
    protected void build() {
        var release = releases.get(actor(), id("release"));
        boolean sealedToViewer = submissions.triesLeft(actor(), release.id()).isPresent();
        heading(ReleaseTable.title(release), ReleaseTable.labels(release));
        add(
                Ui.styled(
                        "side-by-side",
                        new Div(downloads(release, sealedToViewer), new EntryCard(submissions, release))),
                new LeaderboardCard(leaderboards, release, submissions.listOwn(actor(), release.id())));
        RemeasurementCard.of(remeasurements, release, this::refresh).ifPresent(this::add);
        SealCard.ofRelease(seals, release, this::refresh).ifPresent(this::add);
    }

    private Section downloads(Release release, boolean sealedToViewer) {
        var card = Ui.card(
                "Download",
                new Paragraph(Texts.count(release.beatCount(), "beat") + ", released " + Ui.time(release.releasedAt())
                        + "."));
        if (sealedToViewer) {
            card.add(new Paragraph(
                    "This release is sealed: its marks are not given out, and entries get only aggregate scores."));
        } else {
            card.add(
                    Ui.row(
                            Ui.styled("link-button primary", file(release, "Everything, as a zip", "release.zip")),
                            Ui.styled("link-button", file(release, "Excel workbook", ReleaseFile.WORKBOOK.fileName())),
                            Ui.styled("link-button", file(release, "CSV", ReleaseFile.CSV.fileName())),
                            Ui.styled("link-button", file(release, "JSON", ReleaseFile.JSON.fileName()))),
                    Ui.styled(
                            "links",
                            Ui.row(
                                    file(release, "Study report", ReleaseFile.REPORT.fileName()),
                                    file(release, "Every mark", ReleaseFile.MARKS.fileName()),
                                    file(release, "Settings", ReleaseFile.SETTINGS.fileName()))),
                    Ui.styled("quiet hash", new Paragraph("SHA-256 of the CSV: " + release.sha256())),
                    Ui.styled(
                            "quiet hash",
                            new Paragraph(
                                    "Fingerprint of its sign-off: " + releases.fingerprint(actor(), release.id()))));
        }
        card.add(
                Ui.hint("To run your algorithm or your digitizer on:"),
                Ui.row(
                        Ui.styled("link-button", file(release, "Signals", "signals.zip")),
                        Ui.styled("link-button", file(release, "Printed pages", "pages.zip")),
                        Ui.link("Repeatability and reproducibility", TrialsView.address(release.id()))));
        return card;
    }

    private static Anchor file(Release release, String text, String fileName) {
        return Ui.download(text, Addresses.release(release.id()) + "/" + fileName);
    }
}
