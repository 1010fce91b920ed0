package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.benchmark.Benchmark;
import org.fiducia.core.benchmark.Measurements;
import org.fiducia.core.benchmark.Originals;
import org.fiducia.core.benchmark.Panel;
import org.fiducia.core.benchmark.PaperError;
import org.fiducia.core.benchmark.Passage;
import org.fiducia.core.benchmark.RecordGroups;
import org.fiducia.core.benchmark.Scope;
import org.fiducia.core.benchmark.Versions;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.core.formats.marks.SettingsFile;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.stats.Patients;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.releases.ReleaseFile;
import org.fiducia.platform.releases.ReleaseStore;
import org.fiducia.platform.scans.ProvenanceStore;
import org.springframework.stereotype.Component;

/** Reads what entries are scored against: a release's own files, and the groups that its recordings are in now. It ignores seals. */
@Component
public class ReleasedData {
    private final RecordingStore recordings;
    private final ReleaseStore releases;
    private final ProvenanceStore provenance;
    private final AttributeStore attributes;

    ReleasedData(
            RecordingStore recordings, ReleaseStore releases, ProvenanceStore provenance, AttributeStore attributes) {
        this.recordings = recordings;
        this.releases = releases;
        this.provenance = provenance;
        this.attributes = attributes;
    }

    public ReleaseRecords records(Release release) {
        return new ReleaseRecords(release, reference(release), recordings(release));
    }

    /** Patients are no group here, since their names could identify them. */
    Scope scope(ReleaseRecords records) {
        long studyId = records.release().studyId();
        var known = attributes.ofStudy(studyId);
        var ofUploadedName = known.patients();
        var columns = new TreeMap<String, Map<String, String>>();
        var patients = new HashMap<String, String>();
        records.recordings().forEach((name, recording) -> {
            known.columns().forEach((column, values) -> {
                if (!RecordGroups.namesPatients(column) && values.containsKey(recording.name())) {
                    columns.computeIfAbsent(column, unused -> new HashMap<>()).put(name, values.get(recording.name()));
                }
            });
            if (ofUploadedName.knows(recording.name())) {
                patients.put(name, ofUploadedName.of(recording.name()));
            }
        });
        return new Scope(
                records.release().sha256(),
                new RecordGroups(columns),
                new Patients(patients),
                paperRecords(records),
                0);
    }

    /** The records that were digitized from scans, and so have no original. */
    Set<String> paperRecords(ReleaseRecords records) {
        var scanned = provenance.scannedRecordingIds(records.release().studyId());
        return records.named(recording -> scanned.contains(recording.id()));
    }

    private Reference reference(Release release) {
        return Reference.read("release " + release.number(), releases.file(release.id(), ReleaseFile.CSV));
    }

    Benchmark benchmark(ReleaseRecords records, Measurements measured, Versions versions) {
        var release = records.release();
        var reference = records.reference();
        var settings =
                SettingsFile.read(ReleaseFile.SETTINGS.fileName(), releases.file(release.id(), ReleaseFile.SETTINGS));
        var marks = MarksTable.read(ReleaseFile.MARKS.fileName(), releases.file(release.id(), ReleaseFile.MARKS));
        return new Benchmark(
                reference,
                measured,
                Panel.of(settings.protocol(), marks.beats(), reference),
                PaperError.USUAL_MM_PER_SECOND,
                versions,
                scope(records));
    }

    /** The release's recordings, by the names that it gave them. */
    SortedMap<String, StoredRecording> recordings(Release release) {
        var byId =
                recordings.of(release.studyId()).stream().collect(toMap(StoredRecording::id, recording -> recording));
        var byName = new TreeMap<String, StoredRecording>();
        releases.recordingIds(release.id()).forEach((name, id) -> byName.put(name, requireNonNull(byId.get(id))));
        return byName;
    }

    Originals originals(ReleaseRecords records) {
        return record -> Optional.ofNullable(records.recordings().get(record)).map(this::original);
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
