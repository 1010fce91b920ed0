package org.fiducia.platform.releases;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fiducia.core.archive.Piece;
import org.fiducia.core.archive.ReleaseArchive;
import org.fiducia.core.archive.SignOffEntry;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.RecordingExcerpt;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.StudyStore;
import org.springframework.stereotype.Service;

/** A release as one zip. It is put together as it is sent, from what was frozen, and holds no transaction meanwhile. */
@Service
public class ReleaseArchives {
    /** Seven minutes of twelve leads at 1000 Hz. A longer recording is exported as an excerpt around each beat. */
    private static final int MAX_WHOLE_RECORDING_SAMPLES = 5_000_000;

    /** The length of a resting ECG, on each side of the beat. */
    private static final double EXCERPT_HALF_WIDTH_MS = 10_000;

    /** Writes the zip, and leaves the stream open. */
    public interface Archive {
        void writeTo(OutputStream out);
    }

    private final RecordingStore recordings;
    private final AuditTrail audit;
    private final ReleaseAccess access;
    private final ReleaseStore releases;
    private final StudyStore studies;
    private final BeatStore beatStore;

    ReleaseArchives(
            RecordingStore recordings,
            AuditTrail audit,
            ReleaseAccess access,
            ReleaseStore releases,
            StudyStore studies,
            BeatStore beatStore) {

        this.recordings = recordings;
        this.audit = audit;
        this.access = access;
        this.releases = releases;
        this.studies = studies;
        this.beatStore = beatStore;
    }

    /** Checks access at once, before anything is written. */
    public Archive archive(Actor actor, long releaseId) {
        var release = access.requireUnsealed(actor, releaseId);
        var files = Arrays.stream(ReleaseFile.values())
                .collect(toMap(ReleaseFile::fileName, file -> releases.file(releaseId, file)));
        long signedAt = release.auditNumber();
        var entry = audit.entry(release.studyId(), signedAt)
                .orElseThrow(() -> Refusal.conflict("This release's sign-off is missing from the audit trail."));
        return out -> {
            var archive = new ReleaseArchive(out, files);
            addSignals(release, archive);
            archive.finish(
                    links -> audit.forEach(release.studyId(), signedAt, each -> links.accept(each.link())),
                    new SignOffEntry(entry.salt(), entry.actor(), entry.detail(), entry.reason()));
        };
    }

    private void addSignals(Release release, ReleaseArchive archive) {
        boolean pseudonyms = studies.unchecked(release.studyId()).settings().pseudonyms();
        var beats = beatStore.ofRelease(release.id()).stream().collect(groupingBy(StoredBeat::recordingId));
        Function<StoredRecording, String> name = pseudonyms ? StoredRecording::pseudonym : StoredRecording::name;
        // They are sorted by published name, since the order of the uploaded names could reveal a pseudonym.
        recordings.of(release.studyId()).stream()
                .filter(recording -> beats.containsKey(recording.id()))
                .sorted(Comparator.comparing(name))
                .forEach(recording -> {
                    var own = requireNonNull(beats.get(recording.id()));
                    if ((long) recording.sampleCount() * recording.leadNames().size() <= MAX_WHOLE_RECORDING_SAMPLES) {
                        archive.add(piece(
                                name.apply(recording), recordings.read(recording, 0, recording.durationMs()), own));
                    } else {
                        own.forEach(beat -> {
                            double anchorMs = beat.placement().anchor().toDouble();
                            archive.add(piece(
                                    name.apply(recording),
                                    recordings.read(
                                            recording,
                                            anchorMs - EXCERPT_HALF_WIDTH_MS,
                                            anchorMs + EXCERPT_HALF_WIDTH_MS),
                                    List.of(beat)));
                        });
                    }
                });
    }

    private static Piece piece(String name, RecordingExcerpt excerpt, List<StoredBeat> beats) {
        var rPeaks = beats.stream()
                .collect(toMap(
                        beat -> beat.name().beat(),
                        beat -> Optional.of(beat.placement().anchor())
                                .filter(anchor -> beat.placement().onRPeak())));
        return new Piece(name, Millis.of(excerpt.startMs()), excerpt.signal(), rPeaks);
    }
}
