package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.ScratchFolder;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.PartlyStored;
import org.fiducia.platform.work.Progress;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Lets a coordinator have a release's entries measured again by the current ruler. Each gets a new row, which takes the
 * earlier one's place on the leaderboard and uses up no try. No transaction is open while an entry is measured.
 */
@Service
public class Remeasurements {
    private static final String NOT_KEPT = "Its signals were not kept. Its author can hand them in again.";

    /** An entry that keeps its earlier ruler's score, with the reason as a sentence. */
    public record Skipped(Submission submission, String reason) {}

    /** The new measurements, and the entries that got none. */
    public record Result(List<Submission> measured, List<Skipped> skipped) {}

    private final ReleaseAccess releases;
    private final ReleasedData released;
    private final SubmissionStore store;
    private final SignalUploadStore uploads;
    private final EntryMeasurer measurer;
    private final AuditTrail audit;
    private final StudyAccess studies;
    private final ChallengeStore challenges;
    private final TransactionTemplate transaction;

    Remeasurements(
            ReleaseAccess releases,
            ReleasedData released,
            SubmissionStore store,
            SignalUploadStore uploads,
            EntryMeasurer measurer,
            AuditTrail audit,
            StudyAccess studies,
            ChallengeStore challenges,
            TransactionTemplate transaction) {
        this.releases = releases;
        this.released = released;
        this.store = store;
        this.uploads = uploads;
        this.measurer = measurer;
        this.audit = audit;
        this.studies = studies;
        this.challenges = challenges;
        this.transaction = transaction;
    }

    /** The entries whose latest measurement is another ruler's, oldest first. Empty for all but the study's coordinators. */
    public Optional<List<Submission>> outdated(Actor actor, long releaseId) {
        var release = releases.require(actor, releaseId);
        return releases.coordinates(actor, release) ? Optional.of(outdated(release)) : Optional.empty();
    }

    /** Refuses all but the study's coordinators, so that a route need not first wait for its turn. */
    public void requireMayMeasure(Actor actor, long releaseId) {
        releases.requireAsCoordinator(actor, releaseId);
    }

    /** Measures and stores each outdated entry on its own. If it fails after some were stored, it throws {@link PartlyStored}. */
    public Result measureOutdated(Actor actor, long releaseId, Progress progress) {
        var release = releases.requireAsCoordinator(actor, releaseId);
        var records = released.records(release);
        var entries = outdated(release);
        var measured = new ArrayList<Submission>();
        var skipped = new ArrayList<Skipped>();
        for (int done = 0; done < entries.size(); done++) {
            var entry = entries.get(done);
            try {
                var draft = measure(records, entry, ofEntry(progress, entry, done, entries.size()));
                add(actor, release, entry, SubmissionStore.prepare(draft, records.reference()))
                        .ifPresent(measured::add);
            } catch (BadInputException refused) {
                skipped.add(new Skipped(entry, String.valueOf(refused.getMessage())));
            } catch (RuntimeException failure) {
                throw PartlyStored.after(measured.size(), "new score", "stored", failure);
            }
        }
        return new Result(measured, skipped);
    }

    private List<Submission> outdated(Release release) {
        return store.latestOfRelease(release.id()).stream()
                .filter(entry -> entry.versions().hasOutdatedRuler())
                .sorted(Comparator.comparingLong(Submission::id))
                .toList();
    }

    private SubmissionStore.Draft measure(ReleaseRecords records, Submission entry, Progress progress) {
        if (entry.kind() == Submission.Kind.PRINTED) {
            return measurer.ofPages(records, entry.board(), progress);
        }
        var uploadId = entry.signalUploadId();
        if (uploadId == null) {
            throw new BadInputException(NOT_KEPT);
        }
        try (var folder = new ScratchFolder()) {
            var options = uploads.restore(uploadId, folder.path());
            return measurer.ofUpload(records, entry.name(), entry.board(), folder.path(), options, progress);
        }
    }

    /** Empty if the entry was withdrawn in the meantime, or another coordinator had it measured. */
    private Optional<Submission> add(
            Actor actor, Release release, Submission earlier, SubmissionStore.Prepared prepared) {
        return requireNonNull(transaction.execute(status -> {
            releases.requireAsCoordinator(actor, release.id());
            studies.lockShared(release.studyId());
            challenges.lock(release.studyId());
            var added = store.find(release.id(), earlier.id())
                    .filter(Submission::isCurrent)
                    .flatMap(now -> store.addReplacement(now, prepared));
            added.ifPresent(later -> audit.record(
                    release.studyId(),
                    actor,
                    "Had an entry measured again",
                    "%s, against release %d: entry %d (%s) replaces entry %d (%s)."
                            .formatted(
                                    later.name(),
                                    release.number(),
                                    later.id(),
                                    later.versions().label(),
                                    earlier.id(),
                                    earlier.versions().label())));
            return added;
        }));
    }

    /** Reports the steps of one entry as its share of all. */
    private static Progress ofEntry(Progress all, Submission entry, int done, int total) {
        return (step, share) -> all.at(entry.name() + ": " + step, (done + share) / total);
    }
}
