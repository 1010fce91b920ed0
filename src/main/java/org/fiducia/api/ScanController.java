package org.fiducia.api;

import com.fasterxml.jackson.databind.JsonNode;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.privacy.PatientIdentities;
import org.fiducia.platform.scans.Provenance;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanEditing;
import org.fiducia.platform.scans.ScanImports;
import org.fiducia.platform.scans.ScanJson;
import org.fiducia.platform.scans.ScanReviews;
import org.fiducia.platform.scans.Scans;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class ScanController {
    record ListedJson(
            long id,
            String pseudonym,
            @Nullable String fileName,
            String sha256,
            int firstPage,
            int pageCount,
            String state,
            int revision,
            @Nullable Double quality,
            String note,
            boolean erased,
            int openReports) {
        static ListedJson of(Scan scan) {
            return new ListedJson(
                    scan.id(),
                    scan.pseudonym(),
                    scan.fileName(),
                    scan.sha256(),
                    scan.firstPage(),
                    scan.pageCount(),
                    scan.state().key(),
                    scan.revision(),
                    scan.quality(),
                    scan.note(),
                    scan.erased(),
                    scan.openReports());
        }
    }

    record UploadedJson(
            String fileName, String result, @Nullable Long scanId, String reason) {}

    record AcceptedJson(long recordingId, String record) {}

    private final ScanImports imports;
    private final Scans scans;
    private final ScanEditing editing;
    private final ScanReviews reviews;
    private final PatientIdentities identities;

    ScanController(
            ScanImports imports, Scans scans, ScanEditing editing, ScanReviews reviews, PatientIdentities identities) {
        this.imports = imports;
        this.scans = scans;
        this.editing = editing;
        this.reviews = reviews;
        this.identities = identities;
    }

    @Operation(
            summary =
                    "Coordinator: queue a scan, a PDF or a zip, sent as the body or in a form. Parameters: name, read_header=true")
    @PostMapping("/studies/{id}/scans")
    List<UploadedJson> upload(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        scans.counts(actor, id);
        var options = new ScanImports.Options(
                null, RequestFiles.queryParameter(request, "read_header").equals("true"), false);
        var name = RequestFiles.queryParameter(request, "name");
        return RequestFiles.streamed(
                        request,
                        name.isBlank() ? "scan" : name,
                        (fileName, content) -> imports.add(actor, id, fileName, content, options))
                .stream()
                .map(result ->
                        new UploadedJson(result.fileName(), result.verdict().key(), result.scanId(), result.sentence()))
                .toList();
    }

    @Operation(summary = "Coordinator: the scans, reported ones and the worst first")
    @GetMapping("/studies/{id}/scans")
    List<ListedJson> list(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return scans.page(actor, id, null, 0, Integer.MAX_VALUE).stream()
                .map(ListedJson::of)
                .toList();
    }

    @Operation(summary = "Coordinator: a scan's settings, and what the digitizer made of it")
    @GetMapping("/studies/{id}/scans/{scan}")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(type = "object")))
    ScanEditing.Draft draft(@AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long scan) {
        return editing.draft(actor, id, scan);
    }

    @Operation(summary = "Coordinator: a page of a scan as a JPEG; pages count from 0")
    @GetMapping("/studies/{id}/scans/{scan}/picture")
    ResponseEntity<byte[]> picture(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long scan,
            @RequestParam(defaultValue = "0") int page) {
        return ResponseEntity.ok().contentType(MediaType.IMAGE_JPEG).body(editing.picture(actor, id, scan, page));
    }

    @Operation(summary = "Coordinator: analyse a scan ahead of its first correction")
    @PostMapping("/studies/{id}/scans/{scan}/preparation")
    ResponseEntity<Void> prepare(@AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long scan) {
        editing.prepare(actor, id, scan);
        return ResponseEntity.noContent().build();
    }

    @Operation(summary = "Coordinator: digitize a scan at once with other settings; 409 if the revision is stale")
    @PutMapping("/studies/{id}/scans/{scan}/settings")
    @ApiResponse(responseCode = "200", content = @Content(schema = @Schema(type = "object")))
    ScanEditing.Draft correct(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long scan,
            @RequestBody JsonNode body) {
        return editing.correct(
                actor, id, scan, revision(actor, id, scan, body), ScanJson.settings(body.path("settings")));
    }

    @Operation(summary = "Coordinator: accept a scan as a recording. The body gives its revision; 409 if that is stale")
    @PostMapping("/studies/{id}/scans/{scan}/acceptance")
    AcceptedJson accept(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long scan,
            @RequestBody JsonNode body) {
        var recording = reviews.accept(actor, id, scan, revision(actor, id, scan, body));
        return new AcceptedJson(recording.id(), recording.name());
    }

    @Operation(summary = "Coordinator: the recordings that came from a scan, and how")
    @GetMapping("/studies/{id}/scans/{scan}/provenance")
    List<Provenance> provenance(@AuthenticationPrincipal Actor actor, @PathVariable long id, @PathVariable long scan) {
        return reviews.recordingsOf(actor, id, scan);
    }

    @Operation(
            summary =
                    "Coordinator: the digitized signals with their file names and confirmed headers, which identify patients")
    @GetMapping("/studies/{id}/identities.zip")
    void identities(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletResponse response)
            throws IOException {
        Downloads.send(identities.export(actor, id), "identities.zip", response);
    }

    /** Reads the revision after checking access, so that a bad body does not hide a refusal. */
    private int revision(Actor actor, long studyId, long scanId, JsonNode body) {
        scans.get(actor, studyId, scanId);
        if (!body.path("revision").isInt()) {
            throw new BadInputException("revision must be the whole number that the scan had when you read it.");
        }
        return body.path("revision").intValue();
    }
}
