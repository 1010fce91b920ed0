package org.fiducia.platform.benchmarks;

import java.util.ArrayList;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.SealedScore;
import org.fiducia.core.report.BenchmarkReport;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseAccess;
import org.springframework.stereotype.Service;

/** Shows an entry's score to its author and the study's coordinators, under the seal that the release has now. */
@Service
public class SubmissionResults {
    private final ReleaseAccess releases;
    private final ReleasedData released;
    private final SubmissionStore store;

    SubmissionResults(ReleaseAccess releases, ReleasedData released, SubmissionStore store) {
        this.releases = releases;
        this.released = released;
        this.store = store;
    }

    public SubmissionResult of(Actor actor, long releaseId, long submissionId) {
        var release = releases.require(actor, releaseId);
        var submission = store.find(releaseId, submissionId)
                .filter(found -> found.accountId() == actor.accountId() || releases.coordinates(actor, release))
                .orElseThrow(() -> Refusal.notFound("entry"));
        var benchmark = released.benchmark(release, store.measurements(submission), submission.versions());
        var heading = heading(release, submission);
        if (!releases.isSealedTo(actor, release)) {
            return new SubmissionResult.Detailed(
                    submission, benchmark, new BenchmarkReport(benchmark, released.originals(release), heading));
        }
        return SealedScore.of(benchmark)
                .map(score -> new SubmissionResult.Aggregate(submission, score, heading))
                .orElseThrow(() -> Refusal.conflict(tooFewBeats(benchmark)));
    }

    /** The message leaves out the entry's coverage, which would reveal where single beats lie. */
    private static String tooFewBeats(Benchmark benchmark) {
        var sentence = "This entry has a QT for less than " + SealedScore.LEAST_COVERAGE_PERCENT
                + "% of the sealed release's beats, so it gets no score. Such an entry still uses up a try."
                + " The release does not say which beats it holds: measure every beat of every record, in one row.";
        return String.join(
                "\n",
                Stream.concat(Stream.of(sentence), benchmark.measured().notes().withoutBeats().stream())
                        .toList());
    }

    private static BenchmarkReport.Heading heading(Release release, Submission submission) {
        var cautions = new ArrayList<String>();
        if (release.synthetic()) {
            cautions.add("The ECGs are synthetic.");
        }
        if (release.simulated()) {
            cautions.add("Some or all of the referees are simulated.");
        }
        return new BenchmarkReport.Heading(
                submission.name(),
                "By " + submission.author() + ", against " + release.studyName() + ", release " + release.number(),
                cautions);
    }
}
