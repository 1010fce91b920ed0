package org.fiducia.platform.benchmarks;

import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.releases.SealStore;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Decides whether someone may hand in an entry now, and stores one that has been measured. */
@Component
class EntryIntake {
    private final ReleaseAccess releases;
    private final StudyAccess studies;
    private final SealStore seals;
    private final ChallengeStore challenges;
    private final ReleaseScanStore scans;
    private final ReleaseInputs inputs;
    private final SubmissionStore store;
    private final AuditTrail audit;

    EntryIntake(
            ReleaseAccess releases,
            StudyAccess studies,
            SealStore seals,
            ChallengeStore challenges,
            ReleaseScanStore scans,
            ReleaseInputs inputs,
            SubmissionStore store,
            AuditTrail audit) {
        this.releases = releases;
        this.studies = studies;
        this.seals = seals;
        this.challenges = challenges;
        this.scans = scans;
        this.inputs = inputs;
        this.store = store;
        this.audit = audit;
    }

    /** An entry without a name takes that of its file. */
    static String name(String typedName, String source) {
        var fileName = Texts.name("The file's name", source);
        return Texts.name("The entry's name", typedName.isBlank() ? fileName : typedName);
    }

    /** Empty where there is no limit. Tries are counted over all the study's releases, which share beats. */
    Optional<Integer> triesLeft(Actor actor, Release release) {
        return releases.isSealedTo(actor, release)
                ? seals.tries(release.id()).map(tries -> Math.max(0, tries - store.triesUsed(actor, release.studyId())))
                : Optional.empty();
    }

    /** Returns the release, if the person may hand in an entry on that board. */
    Release admit(Actor actor, long releaseId, Board board) {
        var release = releases.require(actor, releaseId);
        var notice = release.notice();
        if (notice != null) {
            throw Refusal.conflict("This release takes no more entries. " + notice.sentence());
        }
        if (releases.isSealedTo(actor, release)
                && challenges.get(release.studyId()).isClosed()) {
            throw Refusal.conflict(
                    "The challenge is closed. This release takes entries again if its coordinators unseal it.");
        }
        if (triesLeft(actor, release).filter(left -> left == 0).isPresent()) {
            throw Refusal.conflict(
                    "You have used all your tries on this study's sealed releases. Its coordinators can allow more.");
        }
        if (board == Board.REAL && !scans.isOffered(releaseId)) {
            throw Refusal.conflict("This release gives out no real scans.");
        }
        return release;
    }

    /** The same for pages that were read. */
    Release admitPages(Actor actor, long releaseId, Board pages) {
        var release = admit(actor, releaseId, pages);
        if (pages == Board.MARKS) {
            throw new BadInputException("The pages must be clean, scanned, photocopied, photographed or real.");
        }
        return release;
    }

    /** Takes the locks under which tries are counted, and admits the person again, since measuring takes time. */
    @Transactional(propagation = Propagation.MANDATORY)
    Release lockAndAdmit(Actor actor, Release release, Board board) {
        studies.lockShared(release.studyId());
        challenges.lock(release.studyId());
        return admit(actor, release.id(), board);
    }

    /** The upload's id is null unless its signals are kept. */
    @Transactional(propagation = Propagation.MANDATORY)
    Submission store(Actor actor, ReleaseRecords records, SubmissionStore.Prepared entry, @Nullable Long uploadId) {
        var draft = entry.draft();
        var release = lockAndAdmit(actor, records.release(), draft.board());
        boolean sealed = releases.isSealedTo(actor, release);
        if (sealed) {
            // Over both parts, so that a refusal, which uses no try, does not tell which part a record is in.
            SealedScore.requireEnoughRecords(
                    draft.measured(),
                    records.reference().restrictedTo(inputs.recordsOn(draft.board(), records)::contains));
        }
        var submission = store.add(actor, release, entry, uploadId, sealed);
        audit.record(
                release.studyId(),
                actor,
                "Scored an entry",
                draft.name() + ", against release " + release.number() + ".");
        return submission;
    }
}
