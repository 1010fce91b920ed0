package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Originals;
import org.fiducia.core.benchmark.Panel;
import org.fiducia.core.benchmark.PaperError;
import org.fiducia.core.benchmark.Passage;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.ReleaseStore;
import org.springframework.stereotype.Component;

/** Reads what entries are scored against: a release's own files, never the study as it is now. It ignores seals. */
@Component
class ReleasedData {

    private final RecordingStore recordings;
    private final ReleaseStore releases;

    ReleasedData(RecordingStore recordings, ReleaseStore releases) {

        this.recordings = recordings;
        this.releases = releases;
    }

    Reference reference(Release release) {
        return Reference.read("release " + release.number(), releases.file(release.id(), ReleaseFile.CSV));
    }

    Benchmark benchmark(Release release, Measurements measured, Versions versions) {
        var reference = reference(release);
        var settings =
                SettingsFile.read(ReleaseFile.SETTINGS.fileName(), releases.file(release.id(), ReleaseFile.SETTINGS));
        var marks = MarksTable.read(ReleaseFile.MARKS.fileName(), releases.file(release.id(), ReleaseFile.MARKS));
        return new Benchmark(
                reference,
                measured,
                Panel.of(settings.protocol(), marks.beats(), reference),
                PaperError.USUAL_MM_PER_SECOND,
                versions);
    }

    /** The release's recordings, by the names that it gave them. */
    SortedMap<String, StoredRecording> recordings(Release release) {
        var byId =
                recordings.of(release.studyId()).stream().collect(toMap(StoredRecording::id, recording -> recording));
        var byName = new TreeMap<String, StoredRecording>();
        releases.recordingIds(release.id()).forEach((name, id) -> byName.put(name, requireNonNull(byId.get(id))));
        return byName;
    }

    Originals originals(Release release) {
        var byName = recordings(release);
        return record -> Optional.ofNullable(byName.get(record)).map(this::original);
    }

    Originals.Original original(StoredRecording recording) {
        return new Originals.Original() {
            @Override
            public double durationMs() {
                return recording.durationMs();
            }

            @Override
            public Passage read(double fromMs, double toMs) {
                var excerpt = recordings.read(recording, fromMs, toMs - 1000 / recording.rateHz());
                return new Passage(excerpt.startMs(), excerpt.signal());
            }
        };
    }
}
