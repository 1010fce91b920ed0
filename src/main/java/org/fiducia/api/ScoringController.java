package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.Scoring;
import org.fiducia.platform.benchmarks.Scorings;
import org.fiducia.platform.benchmarks.Submissions;
import org.fiducia.platform.recordings.UploadFolder;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Entries that are scored in the background. */
@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class ScoringController {
    /** The entry is the id of its score, once it is done. */
    record ScoringJson(
            long id,
            String name,
            String state,
            String step,
            double share,
            @Nullable Long entry,
            @Nullable String problem,
            boolean usesTry) {}

    private final Scorings scorings;
    private final Submissions submissions;

    ScoringController(Scorings scorings, Submissions submissions) {
        this.scorings = scorings;
        this.submissions = submissions;
    }

    @Operation(
            summary =
                    "Developer: as POST /submissions, but it answers at once and scores in the background. Takes ?name=, ?pages=, ?rate= and ?unit=")
    @PostMapping("/releases/{id}/scorings")
    ResponseEntity<ScoringJson> queue(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        submissions.requireMaySubmit(actor, id);
        var name = RequestFiles.queryParameter(request, "name");
        var pages = EntryUploads.pages(request);
        var options = RequestFiles.scale(request, "rate");
        try (var upload = new UploadFolder()) {
            EntryUploads.receive(request, upload);
            return accepted(actor, scorings.queueUpload(actor, id, name, pages, upload, options));
        }
    }

    @Operation(summary = "Developer: as POST /submissions/printed, in the background. Takes ?pages=")
    @PostMapping("/releases/{id}/scorings/printed")
    ResponseEntity<ScoringJson> queuePrinted(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request) {
        return accepted(actor, scorings.queuePrinted(actor, id, EntryUploads.pages(request)));
    }

    @Operation(summary = "Developer: your entries for the background, newest first")
    @GetMapping("/releases/{id}/scorings")
    List<ScoringJson> own(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        boolean limited = submissions.triesLeft(actor, id).isPresent();
        return scorings.listOwn(actor, id).stream()
                .map(scoring -> json(scoring, limited))
                .toList();
    }

    @Operation(
            summary = "Its author or a coordinator: whether it is waiting, running, done or failed, and how far it is")
    @GetMapping("/releases/{id}/scorings/{scoring}")
    ScoringJson progress(@AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long scoring) {
        return json(
                scorings.get(actor, id, scoring),
                submissions.triesLeft(actor, id).isPresent());
    }

    private ResponseEntity<ScoringJson> accepted(Actor actor, Scoring scoring) {
        return ResponseEntity.accepted()
                .location(URI.create(Routes.API + "/releases/" + scoring.releaseId() + "/scorings/" + scoring.id()))
                .body(json(
                        scoring,
                        submissions.triesLeft(actor, scoring.releaseId()).isPresent()));
    }

    private static ScoringJson json(Scoring scoring, boolean triesAreLimited) {
        return new ScoringJson(
                scoring.id(),
                scoring.name(),
                scoring.state().key(),
                scoring.step(),
                scoring.share(),
                scoring.submissionId(),
                scoring.problem(),
                triesAreLimited && scoring.state() != Scoring.State.FAILED);
    }
}
