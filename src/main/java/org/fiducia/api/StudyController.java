package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import java.util.List;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.rounds.StudyExports;
import org.fiducia.platform.studies.Display;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAudits;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class StudyController {
    record StudyJson(
            long id,
            String name,
            String role,
            boolean syntheticEcgs,
            boolean simulatedReferees,
            String instructions,
            Display display,
            int feedbackSeconds) {
        static StudyJson of(Study study) {
            return new StudyJson(
                    study.id(),
                    study.name(),
                    study.role().key(),
                    study.synthetic(),
                    study.simulated(),
                    study.profile().instructions(),
                    study.settings().display(),
                    study.settings().feedback().seconds());
        }
    }

    private final Studies studies;
    private final StudyExports exports;
    private final Recordings recordings;
    private final StudyAudits audits;

    StudyController(Studies studies, StudyExports exports, Recordings recordings, StudyAudits audits) {
        this.studies = studies;
        this.exports = exports;
        this.recordings = recordings;
        this.audits = audits;
    }

    @Operation(summary = "The studies that you are a member of")
    @GetMapping("/studies")
    List<StudyJson> studies(@AuthenticationPrincipal Actor actor) {
        return studies.list(actor).stream().map(StudyJson::of).toList();
    }

    @Operation(summary = "Coordinator: the marks table, in a stable order")
    @GetMapping("/studies/{id}/marks.csv")
    ResponseEntity<byte[]> marks(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(exports.marks(actor, id));
    }

    @Operation(
            summary = "Coordinator: the settings, early closes and adjudications, as consensus --settings reads them")
    @GetMapping("/studies/{id}/settings.json")
    ResponseEntity<byte[]> settings(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(exports.settings(actor, id));
    }

    @Operation(summary = "Coordinator: the marks that are owed")
    @GetMapping("/studies/{id}/tasks.csv")
    ResponseEntity<byte[]> owed(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(exports.tasks(actor, id));
    }

    @Operation(summary = "Coordinator: the audit trail")
    @GetMapping("/studies/{id}/audit.csv")
    ResponseEntity<byte[]> audit(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(audits.export(actor, id));
    }

    @Operation(summary = "Coordinator: each record's pseudonym")
    @GetMapping("/studies/{id}/pseudonyms.csv")
    ResponseEntity<byte[]> pseudonyms(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return Downloads.of(recordings.pseudonymKey(actor, id));
    }

    @Operation(summary = "Coordinator: up to 30 s of a recording, with the R peaks in it")
    @GetMapping("/studies/{id}/recordings/{recording}/stretch")
    Recordings.Stretch stretch(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long recording,
            @RequestParam(defaultValue = "II") String lead,
            @RequestParam("from_ms") double fromMs,
            @RequestParam("to_ms") double toMs) {
        return recordings.stretch(actor, id, recording, lead, fromMs, toMs);
    }
}
