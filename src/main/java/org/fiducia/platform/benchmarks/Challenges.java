package org.fiducia.platform.benchmarks;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.releases.ReleaseStore;
import org.fiducia.platform.studies.StudyAccess;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lets a coordinator set up and close the challenge on a study's sealed releases. */
@Service
@Transactional
public class Challenges {
    private final StudyAccess studies;
    private final ReleaseAccess access;
    private final ReleaseStore releases;
    private final ChallengeStore challenges;
    private final SubmissionStore submissions;
    private final ScoringStore scorings;
    private final Standings standings;
    private final AuditTrail audit;

    Challenges(
            StudyAccess studies,
            ReleaseAccess access,
            ReleaseStore releases,
            ChallengeStore challenges,
            SubmissionStore submissions,
            ScoringStore scorings,
            Standings standings,
            AuditTrail audit) {
        this.studies = studies;
        this.access = access;
        this.releases = releases;
        this.challenges = challenges;
        this.submissions = submissions;
        this.scorings = scorings;
        this.standings = standings;
        this.audit = audit;
    }

    public Challenge ofRelease(Actor actor, long releaseId) {
        return challenges.get(access.require(actor, releaseId).studyId());
    }

    public Challenge ofStudy(Actor actor, long studyId) {
        studies.asCoordinator(actor, studyId);
        return challenges.get(studyId);
    }

    /** A digitizer's author who has the signals could hand them in as its own. */
    public Challenge withholdSignals(Actor actor, long studyId, boolean withheld) {
        studies.lockAsCoordinator(actor, studyId);
        challenges.lock(studyId);
        challenges.setSignalsWithheld(studyId, withheld);
        audit.record(studyId, actor, "Chose whether a seal withholds the signals", withheld ? "Yes." : "No.");
        return challenges.get(studyId);
    }

    /** Opens the final results for good. Where an author has chosen no entry on a board, their best on the running leaderboard counts. */
    public Challenge close(Actor actor, long studyId) {
        studies.lockAsCoordinator(actor, studyId);
        var sealed = releases.ofStudy(studyId).stream().filter(Release::sealed).toList();
        if (challenges.lock(studyId).isClosed()) {
            throw Refusal.conflict("This study's challenge is already closed.");
        }
        if (sealed.isEmpty()) {
            throw Refusal.conflict("None of this study's releases is sealed, so there is no challenge to close.");
        }
        if (sealed.stream().anyMatch(release -> scorings.anyWaiting(release.id()))) {
            throw Refusal.conflict("Some entries are still being scored. Close the challenge when they are done.");
        }
        sealed.forEach(this::chooseForTheUndecided);
        challenges.close(studyId);
        audit.record(
                studyId,
                actor,
                "Closed the challenge",
                sealed.stream().map(release -> "release " + release.number()).collect(joining(", ", "On ", ".")));
        return challenges.get(studyId);
    }

    private void chooseForTheUndecided(Release release) {
        Function<Submission, List<?>> authorAndBoard = entry -> List.of(entry.accountId(), entry.board());
        var decided = submissions.latestOfRelease(release.id()).stream()
                .filter(Submission::chosen)
                .map(authorAndBoard)
                .collect(toCollection(HashSet::new));
        for (var row : standings.rows(release, ScoredPart.LEADERBOARD, true)) {
            if (decided.add(authorAndBoard.apply(row.submission()))) {
                submissions.setChosen(row.submission().id(), true);
            }
        }
    }
}
