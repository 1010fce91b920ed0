package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.publishing.Publication;
import org.fiducia.platform.publishing.Publications;
import org.fiducia.platform.releases.ReleaseNotices;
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
import org.springframework.web.bind.annotation.RestController;

/** Publishing a release, and withdrawing or superseding it. */
@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class PublicationController {
    record PublishJson(
            @Nullable String description, @Nullable List<String> authors, boolean keepRecordNames, boolean confirm) {}

    record PublishedJson(String address) {}

    record WithdrawalJson(@Nullable String reason, @Nullable Long supersededBy) {}

    private final Publications publications;
    private final ReleaseNotices notices;

    PublicationController(Publications publications, ReleaseNotices notices) {
        this.publications = publications;
        this.notices = notices;
    }

    @Operation(
            summary =
                    "Coordinator: publish the release as a page that needs no login. Without confirm, the answer is the warning")
    @PutMapping("/releases/{id}/publication")
    PublishedJson publish(@AuthenticationPrincipal Actor actor, @PathVariable long id, @RequestBody PublishJson words) {
        publications.requireMayPublish(actor, id);
        var authors = Stream.ofNullable(words.authors())
                .flatMap(List::stream)
                .filter(Objects::nonNull)
                .toList();
        publications.publish(
                actor,
                id,
                new Publication(Objects.requireNonNullElse(words.description(), ""), authors, words.keepRecordNames()),
                words.confirm());
        return new PublishedJson(Routes.PUBLIC + "/releases/" + id + "/");
    }

    @Operation(summary = "Coordinator: take the public page down")
    @DeleteMapping("/releases/{id}/publication")
    ResponseEntity<Void> unpublish(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        publications.unpublish(actor, id);
        return ResponseEntity.noContent().build();
    }

    @Operation(summary = "Coordinator: the public page and its files, as a zip of a static folder")
    @GetMapping("/releases/{id}/site.zip")
    void export(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletResponse response)
            throws IOException {
        publications.site(actor, id).export(Downloads.zip("site.zip", response));
    }

    @Operation(
            summary = "Coordinator: withdraw the release, or with the id of a later one in superseded_by, supersede it")
    @PostMapping("/releases/{id}/withdrawal")
    ReleaseController.ReleaseJson withdraw(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, @RequestBody WithdrawalJson notice) {
        return ReleaseController.ReleaseJson.of(
                notices.withdraw(actor, id, notice.supersededBy(), Objects.requireNonNullElse(notice.reason(), "")));
    }
}
