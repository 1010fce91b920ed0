package org.fiducia.platform.privacy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.core.paper.DigitizerSettings;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.StreamedZip;
import org.fiducia.platform.Texts;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.scans.Provenance;
import org.fiducia.platform.scans.ProvenanceStore;
import org.fiducia.platform.scans.Scan;
import org.fiducia.platform.scans.ScanAnalysisCache;
import org.fiducia.platform.scans.ScanQueries;
import org.fiducia.platform.scans.ScanStore;
import org.fiducia.platform.scans.Tracing;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.work.WorkRunner;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** What identifies the patients behind a study's scans: headers and file names. Only its coordinators get any of it. */
@Service
public class PatientIdentities {
    /** A scan's header. {@code confirmedBy} is null until a person has checked it. */
    public record StoredHeader(HeaderText text, @Nullable String confirmedBy) {}

    private final StudyAccess access;
    private final ScanStore scans;
    private final RecordingStore recordings;
    private final ProvenanceStore provenance;
    private final ScanAnalysisCache analyses;
    private final AuditTrail audit;
    private final TransactionTemplate transaction;
    private final ScanQueries queries;
    private final HeaderStore headers;
    private final WorkRunner runner;

    PatientIdentities(
            StudyAccess access,
            ScanStore scans,
            RecordingStore recordings,
            ProvenanceStore provenance,
            ScanAnalysisCache analyses,
            AuditTrail audit,
            TransactionTemplate transaction,
            ScanQueries queries,
            HeaderStore headers,
            WorkRunner runner) {

        this.access = access;
        this.scans = scans;
        this.recordings = recordings;
        this.provenance = provenance;
        this.analyses = analyses;
        this.audit = audit;
        this.transaction = transaction;
        this.queries = queries;
        this.headers = headers;
        this.runner = runner;
    }

    /** Returns the scan's header. Empty unless the header was read. */
    public Optional<StoredHeader> header(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        return headers.find(queries.get(studyId, scanId).id());
    }

    /** Stores the header as a person has checked and corrected it. Digitizing again leaves it alone. */
    @Transactional
    public void confirm(Actor actor, long studyId, long scanId, HeaderText text) {
        access.asCoordinator(actor, studyId);
        var scan = scans.lock(studyId, scanId);
        if (scan.erased()) {
            throw Refusal.conflict("This scan's header has been erased.");
        }
        headers.confirm(scanId, text.validated(), actor);
        audit.record(studyId, actor, "Confirmed a scan's header", scan.pseudonym());
    }

    /** Records the export, and returns a zip of {@code identities.csv} and each digitized recording's signal. */
    @Transactional
    public StreamedZip export(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        var digitized = provenance.ofStudy(studyId);
        audit.record(studyId, actor, "Exported identities", Texts.count(digitized.size(), "recording"));
        return zip -> addFiles(studyId, digitized, zip);
    }

    /**
     * Deletes the scan's header, file name and notes for good, and puts a masked picture in its file's place. Recordings stay.
     * Erasing again masks a header region that was drawn since.
     *
     * @return false for a scan that was never digitized, since only its traces tell where its header is
     */
    public boolean erase(Actor actor, long studyId, long scanId) {
        access.asCoordinator(actor, studyId);
        var scan = queries.get(studyId, scanId);
        var tracing = scans.tracing(scanId)
                .or(() -> provenance.lastAcceptedTracing(scanId))
                .orElse(null);
        var region = scans.settings(scanId).headerRegion();
        if (tracing == null || (scan.erased() && region == null)) {
            return scan.erased();
        }
        var file = scans.content(scanId);
        var covered = tracing.withHeaderRegion(region);
        var masked = runner.onPage(() -> MaskedScans.masked(file, scan.pageCount(), covered));
        transaction.executeWithoutResult(status -> {
            var locked = scans.lock(studyId, scanId, scan.revision());
            scans.erase(locked, masked, withoutMargins(scans.settings(scanId), tracing));
            headers.delete(scanId);
            audit.record(studyId, actor, "Erased a scan's identifying text", scan.pseudonym());
        });
        analyses.evict(scanId);
        return true;
    }

    /** Masking removes the printed speed and gain, so the settings keep their values. */
    private static DigitizerSettings withoutMargins(DigitizerSettings settings, Tracing tracing) {
        return settings.withHeader(false, null)
                .withCalibration(
                        tracing.knownSpeed().orElse(settings.speedMmPerSecond()),
                        tracing.knownGain().orElse(settings.gainMmPerMv()));
    }

    private void addFiles(long studyId, List<Provenance> digitized, StreamedZip.Entries zip) throws IOException {
        var rows = new ArrayList<List<Object>>();
        for (var each : digitized) {
            var recording = recordings.get(studyId, each.recordingId());
            var signal = recordings.read(recording, 0, recording.durationMs()).signal();
            var entry = "signals/" + recording.pseudonym() + ".csv";
            var files = SignalFiles.toBytes(signal, SignalFormat.CSV, recording.pseudonym());
            zip.add(entry, files.values().iterator().next());
            rows.add(row(recording, entry, queries.get(studyId, each.scanId())));
        }
        var headings = Stream.concat(
                        Stream.of("record", "pseudonym", "signal", "file", "page", "scan_sha256", "header"),
                        HeaderText.COLUMNS.stream())
                .toList();
        zip.add("identities.csv", CsvOutput.bytes(headings, rows));
    }

    /** A misread id would link the ECG to another patient, so only confirmed text goes out. */
    private List<Object> row(StoredRecording recording, String entry, Scan scan) {
        var header = headers.find(scan.id());
        var confirmed = header.filter(stored -> stored.confirmedBy() != null).map(StoredHeader::text);
        var status = scan.erased()
                ? "erased"
                : confirmed.isPresent() ? "confirmed" : header.isPresent() ? "unconfirmed" : "not_read";
        var cells = new ArrayList<Object>(List.of(
                recording.name(),
                recording.pseudonym(),
                entry,
                Objects.requireNonNullElse(scan.fileName(), ""),
                scan.firstPage(),
                scan.sha256(),
                status));
        cells.addAll(confirmed.orElse(HeaderText.NONE).cells());
        return cells;
    }
}
