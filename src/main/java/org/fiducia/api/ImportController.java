package org.fiducia.api;

import io.swagger.v3.oas.annotations.Operation;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.signal.SignalOptions;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.imports.ImportOptions;
import org.fiducia.platform.imports.ImportReport;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.recordings.RecordingImports;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.recordings.UploadFolder;
import org.fiducia.platform.studies.Studies;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that import recordings, beats and marks. */
@RestController
@RequestMapping({Routes.API, Routes.BROWSER})
class ImportController {
    record PickedJson(int beats) {}

    private final Studies studies;
    private final RecordingImports recordingImports;
    private final Recordings recordings;
    private final Beats beats;
    private final MarkImports markImports;
    private final WorkRunner runner;

    ImportController(
            Studies studies,
            RecordingImports recordingImports,
            Recordings recordings,
            Beats beats,
            MarkImports markImports,
            WorkRunner runner) {

        this.studies = studies;
        this.recordingImports = recordingImports;
        this.recordings = recordings;
        this.beats = beats;
        this.markImports = markImports;
        this.runner = runner;
    }

    @Operation(
            summary =
                    "Coordinator: add recordings, as a form's files, or as one file or zip in the body, named by ?name=. "
                            + "?rate_hz= and ?unit= serve tables that state none, and ?columns=ch1:II,ch2:V5 names their columns. Each is stored or refused on its own")
    @PostMapping("/studies/{id}/recordings")
    List<RecordingImports.Result> addRecordings(
            @AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        studies.asCoordinator(actor, id);
        var options =
                withColumns(RequestFiles.scale(request, "rate_hz"), RequestFiles.queryParameter(request, "columns"));
        try (var folder = new UploadFolder()) {
            receive(request, folder);
            return runner.run(progress -> recordingImports.store(actor, id, folder.path(), options, progress));
        }
    }

    @Operation(summary = "Coordinator: the study's recordings, by name")
    @GetMapping("/studies/{id}/recordings")
    List<StoredRecording> recordings(@AuthenticationPrincipal Actor actor, @PathVariable long id) {
        return recordings.page(actor, id, 0, Integer.MAX_VALUE).stream()
                .map(Recordings.Listed::recording)
                .toList();
    }

    @Operation(
            summary =
                    "Coordinator: a recording as signal.csv, signal.xml (aECG), signal.edf or signal.zip (WFDB), whole or between two times")
    @GetMapping("/studies/{id}/recordings/{recording}/signal.{extension:csv|xml|edf|zip}")
    ResponseEntity<byte[]> signal(
            @AuthenticationPrincipal Actor actor,
            @PathVariable long id,
            @PathVariable long recording,
            @PathVariable String extension,
            @RequestParam(name = "from_ms", defaultValue = "0") double fromMs,
            @RequestParam(name = "to_ms", defaultValue = "Infinity") double toMs) {
        var format = SignalFormat.of(Path.of("signal." + extension)).orElse(SignalFormat.WFDB);
        return Downloads.of(recordings.export(actor, id, recording, format, fromMs, toMs));
    }

    @Operation(summary = "Coordinator: pick beats from a table of times, all or none")
    @PostMapping("/studies/{id}/beats")
    PickedJson pickBeats(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        studies.asCoordinator(actor, id);
        return new PickedJson(beats.pickAll(actor, id, RequestFiles.table(request, "beats"), Map.of()));
    }

    @Operation(
            summary =
                    "Coordinator: import a marks table, all or none. ?skip_unknown=true leaves out unknown records; ?replace=true replaces earlier imports. "
                            + "With ?annotators=q1c,q2c it takes recordings with their annotations instead, as a form's files or a zip")
    @PostMapping("/studies/{id}/marks")
    ImportReport importMarks(@AuthenticationPrincipal Actor actor, @PathVariable long id, HttpServletRequest request)
            throws IOException {
        var study = studies.asCoordinator(actor, id);
        var options = new ImportOptions(
                RequestFiles.queryParameter(request, "skip_unknown").equals("true"),
                RequestFiles.queryParameter(request, "replace").equals("true"));
        var annotators = RequestFiles.queryParameter(request, "annotators");
        var file = annotators.isBlank()
                ? RequestFiles.table(request, "marks")
                : annotations(actor, id, request, annotators);
        return markImports.store(
                actor, id, MarksTable.read(file.name(), file.content(), Map.of(), study.protocol()), options);
    }

    private NamedFile annotations(Actor actor, long id, HttpServletRequest request, String annotators)
            throws IOException {
        try (var folder = new UploadFolder()) {
            receive(request, folder);
            return recordingImports.marksIn(
                    actor, id, folder.path(), List.of(annotators.strip().split(" ?, ?")));
        }
    }

    private static void receive(HttpServletRequest request, UploadFolder folder) throws IOException {
        var name = RequestFiles.queryParameter(request, "name");
        RequestFiles.receive(request, name.isBlank() ? "upload" : name, folder);
    }

    private static SignalOptions withColumns(SignalOptions options, String columns) {
        var result = options;
        for (var column : columns.isEmpty() ? List.<String>of() : List.of(columns.split(","))) {
            int colon = column.lastIndexOf(':');
            if (colon < 1) {
                throw new BadInputException("columns must be headings with what they hold, as in t:time_ms,ch1:II.");
            }
            result = result.withColumn(column.substring(0, colon), column.substring(colon + 1));
        }
        return result;
    }
}
