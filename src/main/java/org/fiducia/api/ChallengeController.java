package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Instant;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.Challenge;
import org.fiducia.platform.benchmarks.Challenges;
import org.fiducia.platform.benchmarks.RecordingGroups;
import org.fiducia.platform.benchmarks.Submissions;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A sealed study's challenge, and the groups of its recordings. */
@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class ChallengeController {
    record ChallengeJson(boolean signalsWithheld, @Nullable Instant closedAt) {
        static ChallengeJson of(Challenge challenge) {
            return new ChallengeJson(challenge.signalsWithheld(), challenge.closedAt());
        }
    }

    record OwnChallengeJson(
            boolean signalsWithheld,
            @Nullable Instant closedAt,
            @Nullable Integer triesLeft) {}

    record WithholdingJson(boolean signalsWithheld) {}

    private final Challenges challenges;
    private final Submissions submissions;
    private final RecordingGroups groups;

    ChallengeController(Challenges challenges, Submissions submissions, RecordingGroups groups) {
        this.challenges = challenges;
        this.submissions = submissions;
        this.groups = groups;
    }

    @Operation(summary = "Developer: whether the challenge is closed, and your tries; null where there is no limit")
    @GetMapping("/releases/{id}/challenge")
    OwnChallengeJson challenge(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        var challenge = challenges.ofRelease(actor, id);
        return new OwnChallengeJson(
                challenge.signalsWithheld(),
                challenge.closedAt(),
                submissions.triesLeft(actor, id).orElse(null));
    }

    @Operation(summary = "Coordinator: whether the study's seals also withhold the signals")
    @PutMapping("/studies/{id}/challenge")
    ChallengeJson withhold(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, @RequestBody WithholdingJson choice) {
        return ChallengeJson.of(challenges.withholdSignals(actor, id, choice.signalsWithheld()));
    }

    @Operation(summary = "Coordinator: close the challenge for good, and so open its final results")
    @PostMapping("/studies/{id}/challenge/closing")
    ChallengeJson close(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return ChallengeJson.of(challenges.close(actor, id));
    }

    @Operation(
            summary =
                    "Coordinator: attach a table of record and further columns to the recordings, in place of the earlier one")
    @PutMapping("/studies/{id}/groups")
    RecordingGroups.Summary attach(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        groups.of(actor, id);
        return groups.attach(actor, id, RequestFiles.table(request, "groups"));
    }

    @Operation(summary = "Coordinator: the columns that are attached to the recordings")
    @GetMapping("/studies/{id}/groups.csv")
    ResponseEntity<byte[]> ofStudy(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(groups.ofStudy(actor, id));
    }

    @Operation(summary = "Developer: the groups of the release's records, with the patients numbered")
    @GetMapping("/releases/{id}/groups.csv")
    ResponseEntity<byte[]> ofRelease(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(groups.ofRelease(actor, id));
    }
}
