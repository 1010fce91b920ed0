package org.fiducia.platform.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.report.BenchmarkReport;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.springframework.stereotype.Service;

/** Shows an entry's score to its author and the study's coordinators, under the seal that the release has now. A seal shows only the leaderboard's part. */
@Service
public class SubmissionResults {
    private final ReleaseAccess releases;
    private final ReleasedData released;
    private final SubmissionStore store;

    private final Standings standings;
    private final ChallengeStore challenges;
    private final EntryIntake intake;

    SubmissionResults(
            ReleaseAccess releases,
            ReleasedData released,
            SubmissionStore store,
            Standings standings,
            ChallengeStore challenges,
            EntryIntake intake) {
        this.releases = releases;
        this.released = released;
        this.store = store;
        this.standings = standings;
        this.challenges = challenges;
        this.intake = intake;
    }

    public SubmissionResult of(Actor actor, long releaseId, long submissionId) {
        var release = releases.require(actor, releaseId);
        var submission = store.find(releaseId, submissionId)
                .filter(found -> found.accountId() == actor.accountId() || releases.coordinates(actor, release))
                .orElseThrow(() -> Refusal.notFound("entry"));
        var records = released.records(release);
        var measured = store.measurements(submission);
        if (!releases.isSealedTo(actor, release)) {
            var benchmark = scored(records, submission, measured, ScoredPart.ALL);
            return new SubmissionResult.Detailed(
                    submission,
                    benchmark,
                    new BenchmarkReport(
                            benchmark, released.originals(records), heading(release, submission, List.of())));
        }
        var shown = challenges.get(release.studyId()).signalsWithheld() ? withoutNotesOnOriginals(measured) : measured;
        int triesLeft = intake.triesLeft(actor, release).orElse(0);
        var tries = (submission.blind() ? "This entry used up a try. " : "") + "Tries left: " + triesLeft + ".";
        var heading = heading(
                release,
                submission,
                List.of("The figures are of the running leaderboard's part of the release. " + tries));
        return SealedScore.of(scored(records, submission, shown, ScoredPart.LEADERBOARD))
                .map(score -> new SubmissionResult.Aggregate(submission, score, heading, triesLeft))
                .orElseThrow(() -> Refusal.conflict(tooFewBeats(shown, tries)));
    }

    private Benchmark scored(ReleaseRecords records, Submission submission, Measurements measured, ScoredPart part) {
        return released.benchmark(records, measured, submission.versions())
                .restrictedTo(standings.scoredRecords(records, submission.board(), part));
    }

    /** A note such as "stretched by 1.2%" would let an author correct a record of the final part. */
    private static Measurements withoutNotesOnOriginals(Measurements measured) {
        return measured.withNotes(new Measurements.Notes(
                measured.notes().refusals(), measured.notes().onFiles(), List.of()));
    }

    /** The message leaves out the entry's coverage, which would reveal where single beats lie. */
    private static String tooFewBeats(Measurements measured, String tries) {
        var sentence = "This entry has a QT for less than " + SealedScore.LEAST_COVERAGE_PERCENT
                + "% of the running leaderboard's beats, so it gets no score. " + tries
                + " The release does not say which beats it holds: measure every beat of every record, in one row, with times in ms.";
        return String.join(
                "\n",
                Stream.concat(Stream.of(sentence), SealedScore.notesOf(measured).stream())
                        .toList());
    }

    private static BenchmarkReport.Heading heading(Release release, Submission submission, List<String> more) {
        var cautions = new ArrayList<>(release.cautions());
        if (submission.withdrawn()) {
            cautions.add(0, "This entry is withdrawn.");
        }
        if (submission.board() == Board.REAL) {
            cautions.add("Only the records that have a real scan are scored.");
        }
        cautions.addAll(more);
        var pages = submission.board() == Board.MARKS
                ? ""
                : ", on " + submission.board().inputs();
        return new BenchmarkReport.Heading(
                submission.name(), "By " + submission.author() + pages + ", against " + release.title(), cautions);
    }
}
