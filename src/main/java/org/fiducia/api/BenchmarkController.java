package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.fiducia.core.benchmark.Steadiness;
import org.fiducia.core.benchmark.Trial;
import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.BenchmarkInputs;
import org.fiducia.platform.benchmarks.DigitizerTrials;
import org.fiducia.platform.benchmarks.Seals;
import org.fiducia.platform.work.WorkRunner;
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

/** What developers run their algorithms on, the seal, and the digitizer's repeatability. */
@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class BenchmarkController {
    record SealJson(int tries) {}

    private final BenchmarkInputs inputs;
    private final Seals seals;
    private final DigitizerTrials trials;
    private final WorkRunner runner;

    BenchmarkController(BenchmarkInputs inputs, Seals seals, DigitizerTrials trials, WorkRunner runner) {

        this.inputs = inputs;
        this.seals = seals;
        this.trials = trials;
        this.runner = runner;
    }

    @Operation(summary = "Developer: the release's recordings as signal tables, with no marks")
    @GetMapping("/releases/{id}/signals.zip")
    void signals(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletResponse response)
            throws IOException {
        Downloads.send(inputs.signals(actor, id), "signals.zip", response);
    }

    @Operation(
            summary =
                    "Developer: the release's recordings as freshly printed pages, with no marks. ?grade= is clean, scanned, photocopied or photographed")
    @GetMapping("/releases/{id}/pages.zip")
    void pages(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        var grade = RequestFiles.choice(request, "grade", List.of(PageGrade.values()))
                .orElse(PageGrade.CLEAN);
        Downloads.send(
                inputs.pages(actor, id, grade),
                grade == PageGrade.CLEAN ? "pages.zip" : "pages-" + grade.key() + ".zip",
                response);
    }

    @Operation(summary = "Coordinator: seal the release, with so many tries for each developer")
    @PutMapping("/releases/{id}/seal")
    SealJson seal(@AuthenticationPrincipal Actor actor, @PathVariable long id, @RequestBody SealJson seal) {
        seals.set(actor, id, seal.tries());
        return seal;
    }

    @Operation(summary = "Coordinator: lift the seal")
    @DeleteMapping("/releases/{id}/seal")
    ResponseEntity<Void> unseal(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        seals.set(actor, id, null);
        return ResponseEntity.noContent().build();
    }

    @Operation(summary = "Developer: digitize ten crops of a page of ?record=")
    @PostMapping("/releases/{id}/repeatability")
    ResponseEntity<byte[]> repeatability(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request) {
        return ofRecord(actor, id, Trial.Kind.REPEATABILITY, request);
    }

    @Operation(
            summary =
                    "Developer: digitize ten crops of your own page, sent as the body or as a form's file. ?lead= is II if not given")
    @PostMapping("/releases/{id}/repeatability/page")
    ResponseEntity<byte[]> repeatabilityOfPage(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        trials.records(actor, id);
        var lead = RequestFiles.queryParameter(request, "lead");
        var page = RequestFiles.file(request, "page", "page", Trial.MOST_PAGE_BYTES);
        return json(runner.run(progress -> trials.ofPage(actor, id, page, lead, progress)));
    }

    @Operation(summary = "Developer: digitize ?record= at several resolutions and kinds of wear")
    @PostMapping("/releases/{id}/reproducibility")
    ResponseEntity<byte[]> reproducibility(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request) {
        return ofRecord(actor, id, Trial.Kind.REPRODUCIBILITY, request);
    }

    private ResponseEntity<byte[]> ofRecord(Actor actor, long releaseId, Trial.Kind kind, HttpServletRequest request) {
        trials.records(actor, releaseId);
        var record = RequestFiles.queryParameter(request, "record");
        return json(runner.run(progress -> trials.ofRecord(actor, releaseId, kind, record, progress)));
    }

    private static ResponseEntity<byte[]> json(Steadiness steadiness) {
        return Downloads.json(ResponseEntity.ok(), steadiness.json());
    }
}
