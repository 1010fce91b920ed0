package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import java.util.Objects;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.marking.RefereePaper;
import org.fiducia.platform.privacy.PaperPatch;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class PaperController {
    record ReportJson(@Nullable String comment) {}

    private final RefereePaper paper;

    PaperController(RefereePaper paper) {
        this.paper = paper;
    }

    @Operation(summary = "Referee: the paper around a task's beat, straightened; 409 where there is none")
    @GetMapping("/tasks/{id}/paper")
    PaperPatch patch(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return paper.patch(actor, id);
    }

    @Operation(summary = "Referee: report that the trace does not follow the paper, which returns the page to review")
    @PostMapping("/tasks/{id}/trace-report")
    ResponseEntity<Void> report(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, @RequestBody ReportJson body) {
        paper.report(actor, id, Objects.requireNonNullElse(body.comment(), ""));
        return ResponseEntity.noContent().build();
    }
}
