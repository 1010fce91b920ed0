package org.fiducia.platform.benchmarks;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.ScratchFolder;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.jobs.JobHandler;
import org.fiducia.platform.work.Progress;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Scores one waiting entry. Its score is stored in the transaction that ends the wait, so of any number of runs one counts. */
@Component
class ScoringJob implements JobHandler {
    /** An entry on which so many workers have died is not given to another. */
    static final int MAX_ATTEMPTS = 4;

    private final ScoringStore scorings;
    private final EntryIntake intake;
    private final EntryMeasurer measurer;
    private final ReleasedData released;
    private final SignalUploadStore uploads;
    private final TransactionTemplate transaction;

    ScoringJob(
            ScoringStore scorings,
            EntryIntake intake,
            EntryMeasurer measurer,
            ReleasedData released,
            SignalUploadStore uploads,
            TransactionTemplate transaction) {
        this.scorings = scorings;
        this.intake = intake;
        this.measurer = measurer;
        this.released = released;
        this.uploads = uploads;
        this.transaction = transaction;
    }

    @Override
    public String kind() {
        return ScoringStore.JOB;
    }

    /** Any other failure, such as the server's stopping, is thrown, and the queue tries again. */
    @Override
    public void run(String key) {
        scorings.beginAttempt(Long.parseLong(key)).ifPresent(scoring -> {
            try {
                if (scoring.attempts() > MAX_ATTEMPTS) {
                    fail(
                            scoring,
                            "Scoring was broken off " + MAX_ATTEMPTS
                                    + " times. The server may have too little memory for this entry; its log has the details.");
                } else {
                    score(scoring);
                }
            } catch (BadInputException | Refusal refused) {
                fail(scoring, String.valueOf(refused.getMessage()));
            }
        });
    }

    private void score(Scoring scoring) {
        var author = new Actor(scoring.accountId());
        var records = released.records(intake.admitPages(author, scoring.releaseId(), scoring.pages()));
        var prepared = SubmissionStore.prepare(measure(scoring, records), records.reference());
        end(scoring, () -> {
            boolean keep = prepared.draft().kind() == Submission.Kind.SIGNALS && !uploads.isOverQuota();
            scorings.end(
                    scoring.id(),
                    intake.store(author, records, prepared, keep ? scoring.uploadId() : null)
                            .id(),
                    null);
            return keep;
        });
    }

    private SubmissionStore.Draft measure(Scoring scoring, ReleaseRecords records) {
        Progress progress = (step, share) -> scorings.setProgress(scoring.id(), step, share);
        var uploadId = scoring.uploadId();
        if (uploadId == null) {
            return measurer.ofPages(records, scoring.pages(), progress);
        }
        try (var folder = new ScratchFolder()) {
            var options = uploads.restore(uploadId, folder.path());
            return measurer.ofUpload(records, scoring.name(), scoring.pages(), folder.path(), options, progress);
        }
    }

    private void fail(Scoring scoring, String problem) {
        end(scoring, () -> {
            // A message can quote a file, and the database holds no null character.
            scorings.end(scoring.id(), null, problem.replace('\0', ' '));
            return false;
        });
    }

    /** The ending returns whether the files are kept. */
    private void end(Scoring scoring, BooleanSupplier ending) {
        if (Thread.currentThread().isInterrupted()) {
            // An interrupted thread cannot read files, so the entry would be taken for damaged.
            throw new IllegalStateException("Scoring was interrupted, and will begin again");
        }
        transaction.executeWithoutResult(status -> {
            if (scorings.lockIfWaiting(scoring.id()) && !ending.getAsBoolean()) {
                Optional.ofNullable(scoring.uploadId()).ifPresent(uploads::delete);
            }
        });
    }
}
