package org.fiducia.ui.releases;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import org.fiducia.platform.Texts;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.releases.Submissions;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.Frame;
import org.fiducia.ui.parts.ProblemBox;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;
import org.fiducia.ui.parts.Uploads;

/** A release's files, and scoring against it. */
@Route(value = Addresses.RELEASES + "/:release([0-9]{1,18})", layout = Frame.class)
@PermitAll
public class ReleaseView extends Screen {
    private final Releases releases;
    private final Submissions submissions;
    private final ObjectMapper json;

    ReleaseView(Releases releases, Submissions submissions, ObjectMapper json) {
        this.releases = releases;
        this.submissions = submissions;
        this.json = json;
    }

    @Override
    protected void build() {
        var release = releases.get(actor(), id("release"));
        heading(ReleaseTable.title(release), Ui.labels(release.synthetic(), release.simulated()));
        add(Ui.card(
                "Download",
                new Paragraph(
                        Texts.count(release.beatCount(), "beat") + ", released " + Ui.time(release.releasedAt()) + "."),
                Ui.row(
                        Ui.styled("link-button primary", file(release, "Excel workbook", ReleaseFile.WORKBOOK)),
                        Ui.styled("link-button", file(release, "CSV", ReleaseFile.CSV)),
                        Ui.styled("link-button", file(release, "JSON", ReleaseFile.JSON)),
                        file(release, "Study report", ReleaseFile.REPORT),
                        file(release, "Every mark", ReleaseFile.MARKS),
                        file(release, "Settings", ReleaseFile.SETTINGS)),
                Ui.styled("quiet hash", new Paragraph("SHA-256 of the CSV: " + release.sha256()))));
        var problems = new ProblemBox();
        var actor = actor();
        add(Ui.card(
                "Score your algorithm",
                Ui.quiet(
                        "A table with record, q_onset_ms and t_end_ms, or with record and qt_ms, or the Challenge 2006 entry form."),
                Uploads.table(entry -> problems.attempt(() -> {
                    submissions.submit(actor, release.id(), "", entry);
                    refresh();
                })),
                problems));
        submissions.own(actor, release.id()).forEach(submission -> add(new ScoreCard(submission, json)));
    }

    private static Anchor file(Release release, String text, ReleaseFile file) {
        return Ui.download(text, Addresses.release(release.id()) + "/" + file.fileName());
    }
}
