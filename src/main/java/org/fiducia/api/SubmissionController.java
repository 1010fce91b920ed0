package org.fiducia.api;

import com.fasterxml.jackson.annotation.JsonProperty;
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
import org.fiducia.platform.benchmarks.Board;
import org.fiducia.platform.benchmarks.EntryChoices;
import org.fiducia.platform.benchmarks.LeaderboardRow;
import org.fiducia.platform.benchmarks.Leaderboards;
import org.fiducia.platform.benchmarks.Remeasurements;
import org.fiducia.platform.benchmarks.ScoredPart;
import org.fiducia.platform.benchmarks.Submission;
import org.fiducia.platform.benchmarks.SubmissionResults;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.Releases;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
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
            @Nullable Long replacedBy,
            String board,
            boolean usedTry,
            boolean chosen,
            boolean withdrawn) {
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
                    entry.replacedById(),
                    entry.board().key(),
                    entry.blind(),
                    entry.chosen(),
                    entry.withdrawn());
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
            boolean mixedRulers,
            String board,
            String part,
            String rankedBy,
            boolean includesRulerError,
            String referenceSha256,
            @Nullable Double largestMs,
            @JsonProperty("over_50_ms") @Nullable Integer over50Ms,
            @Nullable Double slope,
            @Nullable Double digitizingScoreMs,
            @Nullable List<Double> digitizingScoreCiMs,
            @Nullable Double physionetSnrDb,
            @Nullable UncappedJson vsOriginal) {
        static StandingJson of(LeaderboardRow row, boolean mixedRulers, Release release) {
            var uncapped = Optional.ofNullable(row.uncapped());
            var digitizing = Optional.ofNullable(row.digitizing());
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
                    mixedRulers,
                    row.submission().board().key(),
                    row.part().key(),
                    row.rankedBy().key(),
                    row.includesRulersError(),
                    release.sha256(),
                    uncapped.map(LeaderboardRow.Uncapped::largestMs).orElse(null),
                    uncapped.map(LeaderboardRow.Uncapped::over50Ms).orElse(null),
                    uncapped.map(LeaderboardRow.Uncapped::slope).orElse(null),
                    digitizing.map(LeaderboardRow.Digitizing::scoreMs).orElse(null),
                    digitizing.map(each -> ends(each.interval95())).orElse(null),
                    digitizing.map(LeaderboardRow.Digitizing::physioNetSnrDb).orElse(null),
                    digitizing
                            .map(LeaderboardRow.Digitizing::uncapped)
                            .map(each -> new UncappedJson(each.largestMs(), each.over50Ms(), each.slope()))
                            .orElse(null));
        }
    }

    record UncappedJson(
            double largestMs,
            @JsonProperty("over_50_ms") int over50Ms,
            @Nullable Double slope) {}

    record ChoiceJson(boolean chosen) {}

    record ComparisonJson(
            double differenceMs,
            @Nullable List<Double> differenceCiMs,
            boolean clear,
            SubmissionJson submission,
            SubmissionJson other,
            boolean mixedRulers,
            String comparedBy,
            @Nullable Double p,
            String referenceSha256) {}

    record SkippedJson(SubmissionJson submission, String reason) {}

    record RemeasuredJson(List<SubmissionJson> measured, List<SkippedJson> skipped) {}

    private final Submissions submissions;
    private final SubmissionResults results;
    private final Leaderboards leaderboards;
    private final WorkRunner runner;
    private final Remeasurements remeasurements;
    private final EntryChoices choices;
    private final Releases releases;

    SubmissionController(
            Submissions submissions,
            SubmissionResults results,
            Leaderboards leaderboards,
            WorkRunner runner,
            Remeasurements remeasurements,
            EntryChoices choices,
            Releases releases) {
        this.submissions = submissions;
        this.results = results;
        this.leaderboards = leaderboards;
        this.runner = runner;
        this.remeasurements = remeasurements;
        this.choices = choices;
        this.releases = releases;
    }

    @Operation(
            summary =
                    "Developer: score a table or a zip of signals, sent as the body, or as a form's files. ?name= names the entry; ?rate= and ?unit= are for signal tables that state none; ?pages= says which pages were read. Under a seal it uses a try")
    @PostMapping("/releases/{id}/submissions")
    ResponseEntity<byte[]> submit(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        submissions.requireMaySubmit(actor, id);
        var name = RequestFiles.queryParameter(request, "name");
        var pages = EntryUploads.pages(request);
        var options = RequestFiles.scale(request, "rate");
        try (var upload = new UploadFolder()) {
            EntryUploads.receive(request, upload);
            return scored(
                    actor,
                    runner.run(
                            progress -> submissions.submitUpload(actor, id, name, pages, upload, options, progress)));
        }
    }

    @Operation(
            summary =
                    "Developer: print the recordings, digitize them with Fiducia, and score that. It takes some seconds a page. ?pages= is a grade, or real. Under a seal it uses a try")
    @PostMapping("/releases/{id}/submissions/printed")
    ResponseEntity<byte[]> submitPrinted(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request) {
        submissions.requireMaySubmit(actor, id);
        var pages = EntryUploads.pages(request);
        return scored(actor, runner.run(progress -> submissions.submitPrinted(actor, id, pages, progress)));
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

    @Operation(summary = "Its author: whether the entry counts on a challenge's final part")
    @PutMapping("/releases/{id}/submissions/{entry}/choice")
    SubmissionJson choose(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long entry,
            @RequestBody ChoiceJson choice) {
        return SubmissionJson.of(choices.choose(actor, id, entry, choice.chosen()));
    }

    @Operation(summary = "Its author or a coordinator: take the entry off every leaderboard for good")
    @DeleteMapping("/releases/{id}/submissions/{entry}")
    SubmissionJson withdraw(@AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long entry) {
        return SubmissionJson.of(choices.withdraw(actor, id, entry));
    }

    @Operation(
            summary =
                    "Developer: all entries, board by board, best first. ?board= gives one board; ?part= is all, leaderboard or final")
    @GetMapping("/releases/{id}/leaderboard")
    List<StandingJson> leaderboard(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request) {
        var release = releases.get(actor, id);
        var boards = RequestFiles.choice(request, "board", List.of(Board.values()))
                .map(List::of)
                .orElse(List.of(Board.values()));
        var rows = leaderboards.of(actor, id, part(request)).stream()
                .filter(row -> boards.contains(row.submission().board()))
                .toList();
        boolean mixedRulers = LeaderboardRow.mixRulers(rows);
        return rows.stream()
                .map(row -> StandingJson.of(row, mixedRulers, release))
                .toList();
    }

    @Operation(
            summary =
                    "Developer: an entry's score minus that of entry ?with=, or of the best on its board, paired by patient. Takes ?part=")
    @GetMapping("/releases/{id}/submissions/{entry}/comparison")
    ComparisonJson compare(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long entry,
            @RequestParam Optional<Long> with,
            HttpServletRequest request) {
        var comparison = leaderboards.compare(actor, id, entry, with.orElse(null), part(request));
        var difference = comparison.difference();
        return new ComparisonJson(
                difference.ms(),
                ends(difference.interval95()),
                difference.isClear(),
                SubmissionJson.of(comparison.first()),
                SubmissionJson.of(comparison.second()),
                comparison.mixesRulers(),
                comparison.comparedBy().key(),
                difference.p().known().orElse(null),
                releases.get(actor, id).sha256());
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

    private static @Nullable ScoredPart part(HttpServletRequest request) {
        return RequestFiles.choice(request, "part", List.of(ScoredPart.values()))
                .orElse(null);
    }

    private static @Nullable List<Double> ends(Figure<Range> interval) {
        return interval.known().map(range -> List.of(range.low(), range.high())).orElse(null);
    }
}
