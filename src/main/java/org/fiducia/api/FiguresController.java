package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import java.util.Optional;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.figures.Figures;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class FiguresController {
    private final Figures figures;

    FiguresController(Figures figures) {
        this.figures = figures;
    }

    @Operation(summary = "Coordinator: the study report on the marks as they are now, as one stand-alone file")
    @GetMapping("/studies/{id}/report.html")
    ResponseEntity<byte[]> html(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(figures.current(actor, id).html());
    }

    @Operation(summary = "Coordinator: the same as a workbook, with every mark")
    @GetMapping("/studies/{id}/report.xlsx")
    ResponseEntity<byte[]> workbook(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(figures.current(actor, id).workbook());
    }

    @Operation(summary = "Referee: your own report on the beats that are released; 409 until there are any")
    @GetMapping("/studies/{id}/own-report.html")
    ResponseEntity<byte[]> own(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return download(figures.forOwnMarks(actor, id));
    }

    @Operation(summary = "Coordinator: one referee's own report, to pass on to them")
    @GetMapping("/studies/{id}/referees/{referee}/report.html")
    ResponseEntity<byte[]> forReferee(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long referee) {
        return download(figures.forReferee(actor, id, referee));
    }

    private static ResponseEntity<byte[]> download(Optional<Report> found) {
        var report = found.orElseThrow(
                () -> Refusal.conflict("A referee's report comes when beats that they marked have been released."));
        return Downloads.of(new NamedFile("referee-report.html", HtmlReport.of(report)));
    }
}
