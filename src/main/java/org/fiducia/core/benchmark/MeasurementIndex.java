package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.reference.Reference;

/** Finds the measurements of some of a reference's beats, in time that depends only on their number. */
final class MeasurementIndex {
    private final Measurements all;
    private final Map<BeatId, Measurements.Beat> beats;
    private final Map<BeatId, OriginalBeat> originals;
    private final Map<String, List<LeadFit>> fits;
    private final Map<String, List<RecordCoverage>> coverage;
    private final Set<String> absent;
    private final boolean allHaveOriginals;

    MeasurementIndex(Measurements all, Reference reference) {
        this.all = all;
        beats = all.byBeat();
        originals = all.originalBeats().stream().collect(toMap(OriginalBeat::id, beat -> beat));
        fits = all.waveform().stream().collect(groupingBy(LeadFit::record));
        coverage = all.coverage().stream().collect(groupingBy(RecordCoverage::record));
        absent = Set.copyOf(all.absentRecords());
        allHaveOriginals = all.qtsWithOriginal() == QtErrors.withQt(reference).count();
    }

    /** The notes stay those of the whole. */
    Measurements of(Reference part) {
        var records = part.records();
        long withOriginal = QtErrors.withQt(part)
                .filter(row -> allHaveOriginals
                        || originals.containsKey(row.id())
                        || Optional.ofNullable(beats.get(row.id()))
                                .map(Measurements.Beat::original)
                                .isPresent())
                .count();
        return new Measurements(
                all.fromSignals(),
                all.matching(),
                part.rows().stream()
                        .flatMap(row -> Stream.ofNullable(beats.get(row.id())))
                        .toList(),
                all.fromSignals() ? (int) withOriginal : 0,
                records.stream()
                        .flatMap(record -> fits.getOrDefault(record, List.of()).stream())
                        .toList(),
                all.unknownRecords(),
                records.stream().filter(absent::contains).toList(),
                all.notes(),
                part.rows().stream()
                        .flatMap(row -> Stream.ofNullable(originals.get(row.id())))
                        .toList(),
                records.stream()
                        .flatMap(record -> coverage.getOrDefault(record, List.of()).stream())
                        .toList());
    }
}
