package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.benchmark.QtErrors;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.LeaderboardRow;
import org.fiducia.platform.benchmarks.Leaderboards;
import org.fiducia.platform.benchmarks.Remeasurements;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.benchmarks.SubmissionResults;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Entries, their reports and the leaderboard. */
@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class SubmissionController {
    record SubmissionJson(
            long id,
            String name,
            String kind,
            String author,
            Instant submittedAt,
            String fiduciaVersion,
            @Nullable String rulerVersion,
            @Nullable Long replaces,
            @Nullable Long replacedBy) {
        static SubmissionJson of(Submission entry) {
            return new SubmissionJson(
                    entry.id(),
                    entry.name(),
                    entry.kind().key(),
                    entry.author(),
                    entry.submittedAt(),
                    entry.versions().fiducia(),
                    entry.versions().ruler(),
                    entry.replacesId(),
                    entry.replacedById());
        }
    }

    record StandingJson(
            int rank,
            SubmissionJson submission,
            double penalisedRmsMs,
            @Nullable List<Double> penalisedRmsCiMs,
            double penaltyMs,
            double coverage,
            double biasMs,
            @Nullable Double sdMs,
            double rmsMs,
            double challengeScoreMs,
            double roundedToMs,
            boolean mixedRulers) {
        static StandingJson of(LeaderboardRow row, boolean mixedRulers) {
            return new StandingJson(
                    row.rank(),
                    SubmissionJson.of(row.submission()),
                    row.penalisedRmsMs(),
                    ends(row.interval95()),
                    QtErrors.PENALTY_MS,
                    row.coverage(),
                    row.biasMs(),
                    row.sdMs().known().orElse(null),
                    row.rmsMs(),
                    row.challengeScoreMs(),
                    row.roundedToMs(),
                    mixedRulers);
        }
    }

    record ComparisonJson(
            double differenceMs,
            @Nullable List<Double> differenceCiMs,
            boolean clear,
            SubmissionJson submission,
            SubmissionJson other,
            boolean mixedRulers) {}

    record SkippedJson(SubmissionJson submission, String reason) {}

    record RemeasuredJson(List<SubmissionJson> measured, List<SkippedJson> skipped) {}

    private final Submissions submissions;
    private final SubmissionResults results;
    private final Leaderboards leaderboards;
    private final WorkRunner runner;
    private final Remeasurements remeasurements;

    SubmissionController(
            Submissions submissions,
            SubmissionResults results,
            Leaderboards leaderboards,
            WorkRunner runner,
            Remeasurements remeasurements) {

        this.submissions = submissions;
        this.results = results;
        this.leaderboards = leaderboards;
        this.runner = runner;
        this.remeasurements = remeasurements;
    }

    @Operation(
            summary =
                    "Developer: score a table or a zip of signals, sent as the body, or as a form's files. ?name= names the entry; ?rate= and ?unit= are for signal tables that state none")
    @PostMapping("/releases/{id}/submissions")
    ResponseEntity<byte[]> submit(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        submissions.requireMaySubmit(actor, id);
        var name = RequestFiles.queryParameter(request, "name");
        var options = RequestFiles.scale(request, "rate");
        try (var upload = new UploadFolder()) {
            EntryUploads.receive(request, upload);
            return scored(
                    actor,
                    runner.run(progress -> submissions.submitUpload(actor, id, name, upload, options, progress)));
        }
    }

    @Operation(
            summary =
                    "Developer: print the recordings, digitize them with Fiducia, and score that. It takes some seconds a page")
    @PostMapping("/releases/{id}/submissions/printed")
    ResponseEntity<byte[]> submitPrinted(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        submissions.requireMaySubmit(actor, id);
        return scored(actor, runner.run(progress -> submissions.submitPrinted(actor, id, progress)));
    }

    @Operation(summary = "Developer: your own entries, newest first")
    @GetMapping("/releases/{id}/submissions")
    List<SubmissionJson> own(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return submissions.listOwn(actor, id).stream().map(SubmissionJson::of).toList();
    }

    @Operation(summary = "Its author or a coordinator: an entry's score")
    @GetMapping("/releases/{id}/submissions/{entry}")
    ResponseEntity<byte[]> score(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long entry) {
        return Downloads.json(ResponseEntity.ok(), results.of(actor, id, entry).json());
    }

    @Operation(summary = "Its author or a coordinator: an entry's report, as one HTML file")
    @GetMapping("/releases/{id}/submissions/{entry}/report.html")
    ResponseEntity<byte[]> html(@AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long entry) {
        return Downloads.of(results.of(actor, id, entry).html());
    }

    @Operation(summary = "Its author or a coordinator: an entry's report, as a workbook")
    @GetMapping("/releases/{id}/submissions/{entry}/report.xlsx")
    ResponseEntity<byte[]> workbook(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long entry) {
        return Downloads.of(results.of(actor, id, entry).workbook());
    }

    @Operation(summary = "Developer: all entries, best first")
    @GetMapping("/releases/{id}/leaderboard")
    List<StandingJson> leaderboard(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        var rows = leaderboards.of(actor, id);
        boolean mixedRulers = LeaderboardRow.mixRulers(rows);
        return rows.stream().map(row -> StandingJson.of(row, mixedRulers)).toList();
    }

    @Operation(
            summary =
                    "Developer: an entry's penalised RMS minus that of entry ?with=, or of the best, paired by record")
    @GetMapping("/releases/{id}/submissions/{entry}/comparison")
    ComparisonJson compare(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long entry,
            @RequestParam Optional<Long> with) {
        var comparison = leaderboards.compare(
                actor,
                id,
                entry,
                with.orElseGet(() -> leaderboards.of(actor, id).stream()
                        .findFirst()
                        .map(best -> best.submission().id())
                        .orElse(entry)));
        var difference = comparison.difference();
        return new ComparisonJson(
                difference.ms(),
                ends(difference.interval95()),
                difference.isClear(),
                SubmissionJson.of(comparison.first()),
                SubmissionJson.of(comparison.second()),
                comparison.mixesRulers());
    }

    @Operation(
            summary =
                    "Coordinator: have the current ruler measure the entries that another ruler measured. The earlier scores stay")
    @PostMapping("/releases/{id}/remeasurements")
    RemeasuredJson measureAgain(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        remeasurements.requireMayMeasure(actor, id);
        var result = runner.run(progress -> remeasurements.measureOutdated(actor, id, progress));
        return new RemeasuredJson(
                result.measured().stream().map(SubmissionJson::of).toList(),
                result.skipped().stream()
                        .map(each -> new SkippedJson(SubmissionJson.of(each.submission()), each.reason()))
                        .toList());
    }

    private ResponseEntity<byte[]> scored(Actor actor, Submission entry) {
        var address = URI.create(Routes.API + "/releases/" + entry.releaseId() + "/submissions/" + entry.id());
        return Downloads.json(
                ResponseEntity.ok().location(address),
                results.of(actor, entry.releaseId(), entry.id()).json());
    }

    private static @Nullable List<Double> ends(Figure<Range> interval) {
        return interval.known().map(range -> List.of(range.low(), range.high())).orElse(null);
    }
}
