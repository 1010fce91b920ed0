package org.fiducia.ui.releases;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Route;
import jakarta.annotation.security.PermitAll;
import java.util.Optional;
import org.fiducia.platform.benchmarks.BenchmarkInputs;
import org.fiducia.platform.benchmarks.Challenges;
import org.fiducia.platform.benchmarks.EntryChoices;
import org.fiducia.platform.benchmarks.Leaderboards;
import org.fiducia.platform.benchmarks.RealScans;
import org.fiducia.platform.benchmarks.Remeasurements;
import org.fiducia.platform.benchmarks.Scorings;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.publishing.Publications;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseNotice;
import org.fiducia.platform.releases.ReleaseNotices;
import org.fiducia.platform.releases.Releases;
import org.fiducia.ui.benchmarks.ChallengeCard;
import org.fiducia.ui.benchmarks.EntryCard;
import org.fiducia.ui.benchmarks.LeaderboardCard;
import org.fiducia.ui.benchmarks.OwnEntriesCard;
import org.fiducia.ui.benchmarks.RealScansCard;
import org.fiducia.ui.benchmarks.RemeasurementCard;
import org.fiducia.ui.benchmarks.SealCard;
import org.fiducia.ui.parts.Addresses;
import org.fiducia.ui.parts.MainLayout;
import org.fiducia.ui.parts.Screen;
import org.fiducia.ui.parts.Ui;

/** A release's files, scoring against it, its leaderboards, and what its coordinators can decide. */
@Route(value = Addresses.RELEASES + "/:release([0-9]{1,18})", layout = MainLayout.class)
@PermitAll
public class ReleaseView extends Screen {
    private final Releases releases;
    private final ReleaseNotices notices;
    private final Publications publications;
    private final BenchmarkInputs inputs;
    private final RealScans scans;
    private final Submissions submissions;
    private final Scorings scorings;
    private final EntryChoices choices;
    private final Leaderboards leaderboards;
    private final Seals seals;
    private final Challenges challenges;
    private final Remeasurements remeasurements;

    ReleaseView(
            Releases releases,
            ReleaseNotices notices,
            Publications publications,
            BenchmarkInputs inputs,
            RealScans scans,
            Submissions submissions,
            Scorings scorings,
            EntryChoices choices,
            Leaderboards leaderboards,
            Seals seals,
            Challenges challenges,
            Remeasurements remeasurements) {
        this.releases = releases;
        this.notices = notices;
        this.publications = publications;
        this.inputs = inputs;
        this.scans = scans;
        this.submissions = submissions;
        this.scorings = scorings;
        this.choices = choices;
        this.leaderboards = leaderboards;
        this.seals = seals;
        this.challenges = challenges;
        this.remeasurements = remeasurements;
    }

    @Override
    protected void build() {
        var release = releases.get(actor(), id("release"));
        var challenge = challenges.ofRelease(actor(), release.id());
        var offer = inputs.offer(actor(), release.id());
        var sealCard = SealCard.ofRelease(seals, release, this::refresh);
        boolean coordinator = sealCard.isPresent();
        var labels = ReleaseTable.labels(release);
        publications.of(actor(), release.id()).ifPresent(published -> labels.add(PublicationCard.pageLink(release)));
        heading(release.title(), labels);
        Optional.ofNullable(release.notice()).ifPresent(this::addNotice);
        add(Ui.styled(
                "side-by-side",
                new Div(
                        new DownloadCard(releases, release, release.sealed() && !coordinator, offer),
                        new EntryCard(submissions, scorings, release, challenge, offer))));
        var boards = leaderboards.parts(actor(), release.id()).stream()
                .map(part -> new LeaderboardCard(leaderboards, release, part, coordinator))
                .toList();
        boards.forEach(this::add);
        OwnEntriesCard.of(
                        choices,
                        release,
                        challenge,
                        submissions.listOwn(actor(), release.id()),
                        entry -> boards.stream().anyMatch(board -> board.lists(entry)),
                        this::refresh)
                .ifPresent(this::add);
        RemeasurementCard.of(remeasurements, release, this::refresh).ifPresent(this::add);
        sealCard.ifPresent(card -> addCoordinatorsCards(release, card));
    }

    private void addNotice(ReleaseNotice notice) {
        var box = Ui.styled("multiline", Ui.warning(new Span(notice.sentence() + " ")));
        Optional.ofNullable(notice.successor())
                .ifPresent(later -> box.add(Ui.link("Go to release " + later.number(), Addresses.release(later.id()))));
        add(box);
    }

    private void addCoordinatorsCards(Release release, Section sealCard) {
        var cards = Ui.styled("side-by-side", new Div(sealCard));
        if (release.sealed()) {
            cards.add(ChallengeCard.of(challenges, release.studyId(), true, this::refresh));
        }
        cards.add(
                new RealScansCard(scans, release, this::refresh),
                PublicationCard.of(publications, release, this::refresh));
        if (!release.isWithdrawn()) {
            cards.add(WithdrawalCard.of(notices, release, releases.ofStudy(actor(), release.studyId()), this::refresh));
        }
        add(cards);
    }
}
