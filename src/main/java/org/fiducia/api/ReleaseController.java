package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.ReleaseNotice;
import org.fiducia.platform.releases.Releases;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class ReleaseController {
    record ReleaseJson(
            long id,
            long studyId,
            String study,
            int number,
            Instant releasedAt,
            int beats,
            String sha256,
            boolean syntheticEcgs,
            boolean simulatedReferees,
            boolean sealed,
            @Nullable NoticeJson notice) {
        static ReleaseJson of(Release release) {
            return new ReleaseJson(
                    release.id(),
                    release.studyId(),
                    release.studyName(),
                    release.number(),
                    release.releasedAt(),
                    release.beatCount(),
                    release.sha256(),
                    release.synthetic(),
                    release.simulated(),
                    release.sealed(),
                    Optional.ofNullable(release.notice()).map(NoticeJson::of).orElse(null));
        }
    }

    /** Of a release that is withdrawn, or superseded by the one with that id. */
    record NoticeJson(
            String reason, Instant notedAt, @Nullable Long supersededBy) {
        static NoticeJson of(ReleaseNotice notice) {
            return new NoticeJson(
                    notice.reason(),
                    notice.notedAt(),
                    Optional.ofNullable(notice.successor())
                            .map(ReleaseNotice.Successor::id)
                            .orElse(null));
        }
    }

    private final Releases releases;

    ReleaseController(Releases releases) {
        this.releases = releases;
    }

    @Operation(summary = "The releases that you may see, oldest first")
    @GetMapping("/releases")
    List<ReleaseJson> releases(@AuthenticationPrincipal Actor actor) {
        return releases.visible(actor).stream().map(ReleaseJson::of).toList();
    }

    @Operation(
            summary =
                    "Developer: reference.csv, reference.xlsx, reference.json, report.html, or the marks.csv and settings.json that they come from; or terms.json, which a seal also allows")
    @GetMapping("/releases/{id}/{file:\\w+\\.\\w+}")
    ResponseEntity<byte[]> file(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable String file) {
        return Downloads.of(releases.file(actor, id, ReleaseFile.named(file)));
    }
}
