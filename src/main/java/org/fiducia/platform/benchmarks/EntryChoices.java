package org.fiducia.platform.benchmarks;

import java.util.Optional;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.studies.StudyAccess;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Lets an author choose the entries that count on a challenge's final part, and withdraw one. */
@Service
@Transactional
public class EntryChoices {
    /** For each author on each board of a release. */
    public static final int MAX_CHOSEN = 2;

    private final ReleaseAccess releases;
    private final StudyAccess studies;
    private final ChallengeStore challenges;
    private final SubmissionStore store;
    private final SignalUploadStore uploads;
    private final AuditTrail audit;

    EntryChoices(
            ReleaseAccess releases,
            StudyAccess studies,
            ChallengeStore challenges,
            SubmissionStore store,
            SignalUploadStore uploads,
            AuditTrail audit) {
        this.releases = releases;
        this.studies = studies;
        this.challenges = challenges;
        this.store = store;
        this.uploads = uploads;
        this.audit = audit;
    }

    public Submission choose(Actor actor, long releaseId, long submissionId, boolean chosen) {
        var release = releases.require(actor, releaseId);
        var challenge = lock(release);
        var entry = visible(actor, release, submissionId);
        if (entry.accountId() != actor.accountId()) {
            throw Refusal.forbidden("Only an entry's author can choose it.");
        }
        requireCurrent(entry);
        if (!release.sealed() || challenge.isClosed()) {
            throw Refusal.conflict(
                    challenge.isClosed()
                            ? "The challenge is closed, so the entries that count are settled."
                            : "This release is not sealed, so it has no final part.");
        }
        long others = store.ofAuthor(releaseId, actor).stream()
                .filter(own ->
                        own.isCurrent() && own.chosen() && own.board() == entry.board() && own.id() != submissionId)
                .count();
        if (chosen && others >= MAX_CHOSEN) {
            throw Refusal.conflict("At most " + MAX_CHOSEN
                    + " of your entries can count on one leaderboard. Take one of them out first.");
        }
        store.setChosen(submissionId, chosen);
        audit.record(
                release.studyId(),
                actor,
                chosen ? "Chose an entry for the final part" : "Took an entry out of the final part",
                describe(entry, release));
        return store.find(releaseId, submissionId).orElseThrow();
    }

    /** For its author or a coordinator. It leaves every leaderboard for good, and its kept signals are deleted. A try that it used stays used. */
    public Submission withdraw(Actor actor, long releaseId, long submissionId) {
        var release = releases.require(actor, releaseId);
        lock(release);
        var entry = visible(actor, release, submissionId);
        requireCurrent(entry);
        store.withdraw(submissionId);
        store.setChosen(submissionId, false);
        Optional.ofNullable(entry.signalUploadId()).ifPresent(uploads::deleteFiles);
        audit.record(release.studyId(), actor, "Withdrew an entry", describe(entry, release));
        return store.find(releaseId, submissionId).orElseThrow();
    }

    private Challenge lock(Release release) {
        studies.lockShared(release.studyId());
        return challenges.lock(release.studyId());
    }

    private Submission visible(Actor actor, Release release, long submissionId) {
        return store.find(release.id(), submissionId)
                .filter(found -> found.accountId() == actor.accountId() || releases.coordinates(actor, release))
                .orElseThrow(() -> Refusal.notFound("entry"));
    }

    private static void requireCurrent(Submission entry) {
        if (!entry.isCurrent()) {
            throw Refusal.conflict(
                    entry.withdrawn()
                            ? "This entry is withdrawn."
                            : "This entry was measured again, and is now entry " + entry.replacedById() + ".");
        }
    }

    private static String describe(Submission entry, Release release) {
        return entry.name() + " (entry " + entry.id() + "), against release " + release.number() + ".";
    }
}
