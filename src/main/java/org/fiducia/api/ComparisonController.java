package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import org.fiducia.core.report.BenchmarkReport;
import org.fiducia.core.report.HtmlReport;
import org.fiducia.core.report.model.Report;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.paired.PairedComparisons;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class ComparisonController {
    private final PairedComparisons comparisons;

    ComparisonController(PairedComparisons comparisons) {
        this.comparisons = comparisons;
    }

    @Operation(summary = "Coordinator: how a paired study's sources differ, as one HTML file")
    @GetMapping("/studies/{id}/comparison.html")
    ResponseEntity<byte[]> html(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(new NamedFile("comparison.html", HtmlReport.of(report(actor, id))));
    }

    @Operation(summary = "Coordinator: the same as a workbook")
    @GetMapping("/studies/{id}/comparison.xlsx")
    ResponseEntity<byte[]> workbook(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        var report = report(actor, id);
        return Downloads.of(NamedFile.written("comparison.xlsx", out -> BenchmarkReport.writeWorkbook(report, out)));
    }

    @Operation(summary = "Coordinator: which record of a paired study is which source of which heartbeat")
    @GetMapping("/studies/{id}/pairs.csv")
    ResponseEntity<byte[]> pairs(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(comparisons.pairs(actor, id));
    }

    private Report report(Actor actor, long studyId) {
        return comparisons
                .report(actor, studyId)
                .orElseThrow(() -> Refusal.conflict("This is not a paired study."))
                .report();
    }
}
