package org.fiducia.platform.recordings;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.formats.table.CsvOutput;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.studies.StudyAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A study's recordings, for its coordinators. */
@Service
@Transactional
public class Recordings {
    private static final double MAX_STRETCH_MS = 30_000;

    /** Peaks are sought this far beyond a stretch, so that those at its edges are found as surely as the rest. */
    private static final double PEAK_MARGIN_MS = 3_000;

    /** A stretch with the heartbeats that were found in it. */
    public record Stretch(Trace trace, List<Double> rPeaksMs) {}

    public record Listed(StoredRecording recording, int beatCount) {}

    private final StudyAccess access;
    private final RecordingStore recordings;
    private final AuditTrail audit;

    Recordings(StudyAccess access, RecordingStore recordings, AuditTrail audit) {

        this.access = access;
        this.recordings = recordings;
        this.audit = audit;
    }

    /** Stores the recording whole, or not at all; after a refusal, a surrounding transaction can go on. */
    @Transactional(propagation = Propagation.NESTED)
    public StoredRecording add(Actor actor, long studyId, String name, SignalSource source) {
        access.asCoordinator(actor, studyId);
        var stored = recordings.add(studyId, name, source);
        audit.record(
                studyId,
                actor,
                "Added a recording",
                stored.name() + ", whose samples have the SHA-256 " + recordings.sha256(stored) + ".");
        return stored;
    }

    public int count(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        return recordings.count(studyId);
    }

    public List<Listed> page(Actor actor, long studyId, int offset, int limit) {
        access.asCoordinator(actor, studyId);
        var page = recordings.page(studyId, offset, limit);
        var beatCounts =
                recordings.beatCounts(page.stream().map(StoredRecording::id).toList());
        return page.stream()
                .map(recording -> new Listed(recording, beatCounts.getOrDefault(recording.id(), 0)))
                .toList();
    }

    public StoredRecording get(Actor actor, long studyId, long recordingId) {
        access.asCoordinator(actor, studyId);
        return recordings.get(studyId, recordingId);
    }

    /** The recording after this one by name; given none, the first that has no beat yet. */
    public Optional<StoredRecording> next(Actor actor, long studyId, @Nullable StoredRecording after) {
        access.asCoordinator(actor, studyId);
        return after == null
                ? recordings.withoutBeats(studyId, 1).stream().findFirst()
                : recordings.after(studyId, after.name());
    }

    public Stretch stretch(Actor actor, long studyId, long recordingId, String lead, double fromMs, double toMs) {
        var recording = get(actor, studyId, recordingId);
        if (!(toMs > fromMs && toMs - fromMs <= MAX_STRETCH_MS)) {
            throw new BadInputException("to_ms must lie after from_ms, by at most 30 seconds.");
        }
        var peaks = recordings
                .read(recording, fromMs - PEAK_MARGIN_MS, toMs + PEAK_MARGIN_MS)
                .rPeaksMs();
        return new Stretch(
                recordings.trace(recording, lead, fromMs, toMs),
                peaks.stream().filter(peak -> peak >= fromMs && peak <= toMs).toList());
    }

    /** The samples between two times, under the published name. WFDB's two files come as a zip. */
    public NamedFile export(
            Actor actor, long studyId, long recordingId, SignalFormat format, double fromMs, double toMs) {
        var study = access.asCoordinator(actor, studyId);
        var recording = recordings.get(studyId, recordingId);
        var name = study.settings().pseudonyms() ? recording.pseudonym() : recording.name();
        if (fromMs >= recording.durationMs() || toMs < 0) {
            throw new BadInputException("That stretch lies outside the recording, which lasts "
                    + Millis.of(recording.durationMs()) + " ms.");
        }
        long samples = (recording.sampleAt(toMs) - recording.sampleAt(fromMs) + 1L)
                * recording.leadNames().size();
        if (!(toMs > fromMs) || samples > StoredRecording.MAX_DOWNLOAD_SAMPLES) {
            throw new BadInputException(
                    "A download holds at most ten million samples, and to_ms must lie after from_ms. Ask for a shorter stretch with those two.");
        }
        var files = SignalFiles.toBytes(recordings.read(recording, fromMs, toMs).signal(), format, name);
        var main = files.entrySet().iterator().next();
        return files.size() == 1
                ? new NamedFile(main.getKey(), main.getValue())
                : NamedFile.zipped(main.getKey().replaceFirst("hea$", "zip"), files);
    }

    public void remove(Actor actor, long studyId, long recordingId) {
        access.lockAsCoordinator(actor, studyId);
        var recording = recordings.get(studyId, recordingId);
        if (!recordings.beatCounts(List.of(recordingId)).isEmpty()) {
            throw Refusal.conflict(recording.name() + " has beats. Remove them first.");
        }
        recordings.delete(recordingId);
        audit.record(studyId, actor, "Removed a recording", recording.name() + ".");
    }

    /** The table that leads from a release's pseudonyms back to the names as uploaded. */
    public NamedFile pseudonymKey(Actor actor, long studyId) {
        access.asCoordinator(actor, studyId);
        var rows = recordings.of(studyId).stream()
                .map(each -> List.of(each.pseudonym(), each.name()))
                .toList();
        return new NamedFile("pseudonyms.csv", CsvOutput.bytes(List.of("pseudonym", "record"), rows));
    }
}
