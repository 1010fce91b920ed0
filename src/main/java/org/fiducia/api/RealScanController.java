package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.benchmarks.BenchmarkInputs;
import org.fiducia.platform.benchmarks.RealScans;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A release's real scans. */
@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class RealScanController {
    record OfferJson(boolean offered) {}

    record ScannedPageJson(String file, @Nullable String page, String sentence) {}

    record RealScansJson(boolean offered, int records, int fromPaper, List<String> uploaded) {}

    private final RealScans scans;
    private final BenchmarkInputs inputs;
    private final WorkRunner runner;

    RealScanController(RealScans scans, BenchmarkInputs inputs, WorkRunner runner) {
        this.scans = scans;
        this.inputs = inputs;
        this.runner = runner;
    }

    @Operation(summary = "Developer: the release's real scans, masked")
    @GetMapping("/releases/{id}/scans.zip")
    void download(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletResponse response)
            throws IOException {
        Downloads.send(inputs.scans(actor, id), "scans.zip", response);
    }

    @Operation(summary = "Coordinator: the pages to print on paper, each with the code by which its scan is matched")
    @GetMapping("/releases/{id}/pages-to-print.zip")
    void pagesToPrint(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletResponse response)
            throws IOException {
        Downloads.send(scans.pagesToPrint(actor, id), "pages-to-print.zip", response);
    }

    @Operation(summary = "Coordinator: which records have a real scan")
    @GetMapping("/releases/{id}/scans")
    RealScansJson state(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        var state = scans.of(actor, id);
        return new RealScansJson(state.offered(), state.records(), state.fromPaper(), state.uploaded());
    }

    @Operation(
            summary =
                    "Coordinator: add scans or photographs of printed pages, as a form's files, or as the body with ?name=. Answers for each page")
    @PostMapping("/releases/{id}/scans")
    List<ScannedPageJson> add(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        scans.requireMayAdd(actor, id);
        var name = RequestFiles.queryParameter(request, "name");
        try (var upload = new UploadFolder()) {
            RequestFiles.receive(request, name.isBlank() ? "scan" : name, upload);
            return runner.run(progress -> scans.add(actor, id, upload, progress)).stream()
                    .map(each -> new ScannedPageJson(each.file(), each.page(), each.sentence()))
                    .toList();
        }
    }

    @Operation(summary = "Coordinator: remove the uploaded scans of ?record=")
    @DeleteMapping("/releases/{id}/scans")
    RealScansJson remove(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request) {
        scans.remove(actor, id, RequestFiles.queryParameter(request, "record"));
        return state(actor, id);
    }

    @Operation(summary = "Coordinator: whether the real scans are given out")
    @PutMapping("/releases/{id}/scans/offer")
    RealScansJson offer(@AuthenticationPrincipal Actor actor, @PathVariable long id, @RequestBody OfferJson offer) {
        scans.offer(actor, id, offer.offered());
        return state(actor, id);
    }
}
