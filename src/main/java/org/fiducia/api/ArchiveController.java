package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.releases.ReleaseArchives;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class ArchiveController {
    private final ReleaseArchives archives;

    ArchiveController(ReleaseArchives archives) {
        this.archives = archives;
    }

    @Operation(summary = "Developer: the whole release as one zip, with its signals, annotations and proofs")
    @GetMapping("/releases/{id}/release.zip")
    void archive(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletResponse response)
            throws IOException {
        archives.archive(actor, id).writeTo(Downloads.zip("release.zip", response));
    }
}
