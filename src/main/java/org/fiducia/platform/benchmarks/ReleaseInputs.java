package org.fiducia.platform.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.fiducia.core.benchmark.Part;
import org.fiducia.core.benchmark.ReferencePages;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.fields.MeasuringLeadsFile;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.paper.print.PageGrade;
import org.fiducia.platform.NamedFile;
import org.fiducia.platform.StreamedZip;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.privacy.MaskedScans;
import org.fiducia.platform.releases.Release;
import org.fiducia.platform.work.WorkRunner;
import org.springframework.stereotype.Component;

/** Makes what developers run their algorithms on: a release's signals, pages printed from them, and real scans. No mark goes into them. */
@Component
public class ReleaseInputs {
    /** A longer recording is given in parts of this length, since each file is made in memory. */
    private static final int PART_SECONDS = 600;

    /** A page is chosen to show this much after a beat's R peak, which is more than a long QT. */
    private static final double AFTER_R_PEAK_MS = 650;

    private final ReleasedData released;
    private final BeatStore beats;
    private final ReleaseScanStore scans;
    private final MaskedScans paper;
    private final WorkRunner runner;

    ReleaseInputs(
            ReleasedData released, BeatStore beats, ReleaseScanStore scans, MaskedScans paper, WorkRunner runner) {
        this.released = released;
        this.beats = beats;
        this.scans = scans;
        this.paper = paper;
        this.runner = runner;
    }

    /** Each whole recording as a signal table. */
    public StreamedZip signalsZip(ReleaseRecords records) {
        return withLeads(records, records.recordings().keySet(), zip -> {
            for (var each : records.recordings().entrySet()) {
                var original = released.original(each.getValue());
                for (int from = 0; 1000.0 * from < original.durationMs(); from += PART_SECONDS) {
                    var signal = original.read(1000.0 * from, 1000.0 * (from + PART_SECONDS))
                            .signal();
                    zip.add(
                            new Part(each.getKey(), from).name() + ".csv",
                            SignalFiles.toBytes(signal, SignalFormat.CSV, "signal")
                                    .values()
                                    .iterator()
                                    .next());
                }
            }
        });
    }

    /** Printed from the signals, so that nothing of an earlier scan, its header or its markings is on them. */
    public StreamedZip pagesZip(ReleaseRecords records, PageGrade grade) {
        return withLeads(records, records.recordings().keySet(), zip -> {
            var pages = referencePages(records);
            for (var part : pages.parts()) {
                zip.add(part.name() + "." + grade.extension(), runner.onPage(() -> pages.picture(part, grade)));
            }
        });
    }

    /** The real scans, masked. */
    public StreamedZip scansZip(ReleaseRecords records) {
        return withLeads(records, recordsOn(Board.REAL, records), zip -> {
            for (var scan : scans(records).values()) {
                var file = scan.get();
                zip.add(file.name(), file.content());
            }
        });
    }

    public boolean offersScans(Release release) {
        return scans.isOffered(release.id());
    }

    /** The pages follow from where the beats were picked, and not from their marks. */
    ReferencePages referencePages(ReleaseRecords records) {
        var anchorsMs = beats.ofRelease(records.release().id()).stream()
                .collect(toMap(
                        StoredBeat::name, beat -> beat.placement().anchor().toDouble()));
        return new ReferencePages(
                records.reference(),
                released.originals(records),
                row -> requireNonNull(anchorsMs.get(new BeatId(
                                records.recording(row.id().record()).name(),
                                row.id().beat())))
                        + AFTER_R_PEAK_MS);
    }

    /** The paper of the digitized recordings, and the uploaded scans of the others. Each is read on demand. */
    SortedMap<Part, Supplier<NamedFile>> scans(ReleaseRecords records) {
        var files = new TreeMap<Part, Supplier<NamedFile>>();
        released.paperRecords(records)
                .forEach(name -> files.put(
                        new Part(name, 0),
                        () -> paper.ofRecording(records.recording(name).id(), name)));
        var starts = scans.startsByRecording(records.release().id());
        records.recordings()
                .forEach((name, recording) -> starts.getOrDefault(recording.id(), List.of())
                        .forEach(seconds -> {
                            var part = new Part(name, seconds);
                            files.put(
                                    part,
                                    () -> new NamedFile(
                                            part.name() + ".png",
                                            scans.content(records.release().id(), recording.id(), seconds)));
                        }));
        return files;
    }

    /** The records that an entry on that board can have read. */
    Set<String> recordsOn(Board board, ReleaseRecords records) {
        return board == Board.REAL
                ? scans(records).keySet().stream().map(Part::record).collect(toSet())
                : records.recordings().keySet();
    }

    private static StreamedZip withLeads(ReleaseRecords records, Set<String> names, StreamedZip content) {
        var leads = records.reference().restrictedTo(names::contains).rows().stream()
                .map(row -> List.of(row.id().record(), row.lead()))
                .distinct()
                .toList();
        var fileName =
                MeasuringLeadsFile.name(names.stream().map(RecordNames::key).collect(toSet()));
        return zip -> {
            zip.add(fileName, MeasuringLeadsFile.csv(leads));
            content.addTo(zip);
        };
    }
}
