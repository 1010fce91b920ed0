package org.fiducia.core.archive;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Outcome;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.formats.AnnotationSet;
import org.fiducia.core.formats.annotation.AnnotationFiles;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalFormat;
import org.fiducia.core.formats.table.CsvOutput;

/** Adds a release's recordings to its zip as WFDB and as aECG, each with the consensus and every referee's marks. */
final class ArchivedSignals {
    static final String INDEX = "signals.csv";
    static final String ANNOTATORS = "annotators.csv";

    private static final String CONSENSUS = "ref";

    /** The author of an annotation file: the consensus, or a referee with their standing marks. */
    private record Annotator(String extension, String name, Function<Outcome, Optional<Millis>> time) {}

    private final ChecksummedZip zip;
    private final Map<BeatId, BeatConsensus> beats;
    private final List<Annotator> annotators = new ArrayList<>();
    private final Set<String> fileNames = new HashSet<>();
    private final List<List<Object>> index = new ArrayList<>();

    ArchivedSignals(ChecksummedZip zip, Consensus consensus) {
        this.zip = zip;
        beats = consensus.beats().stream().collect(toMap(BeatConsensus::id, beat -> beat));
        annotators.add(new Annotator(CONSENSUS, "consensus", outcome -> Optional.ofNullable(outcome.value())));
        consensus
                .referees()
                .forEach(name -> annotators.add(new Annotator(
                        "r" + annotators.size(),
                        name,
                        outcome -> outcome.lastRound().standing().of(name).map(Mark::time))));
    }

    void add(Piece piece) {
        var stem = uniqueFileName(piece.record());
        SignalFiles.toBytes(piece.signal(), SignalFormat.WFDB, stem)
                .forEach((name, content) -> zip.add("wfdb/" + name, content));
        var byLead = piece.rPeaks().keySet().stream()
                .sorted()
                .map(number -> requireNonNull(beats.get(new BeatId(piece.record(), number))))
                .collect(groupingBy(beat -> beat.marks().lead(), TreeMap::new, Collectors.toList()));
        var sets = new ArrayList<AnnotationSet>();
        byLead.forEach((lead, inLead) -> {
            int signal = piece.signal().leadNames().indexOf(lead);
            // An annotation file holds one signal's marks.
            var suffix = byLead.size() > 1 ? "_" + signal : "";
            for (var annotator : annotators) {
                var marked = inLead.stream()
                        .map(beat -> marked(piece, beat, annotator))
                        .flatMap(Optional::stream)
                        .sorted(Comparator.comparing(AnnotatedBeat::time))
                        .toList();
                if (!marked.isEmpty()) {
                    zip.add(
                            "wfdb/" + stem + "." + annotator.extension() + suffix,
                            AnnotationFiles.toWfdb(marked, piece.signal().rateHz(), signal));
                    sets.add(new AnnotationSet(annotator.name(), Optional.of(lead), marked));
                }
            }
            inLead.forEach(beat -> index.add(List.of(
                    piece.record(),
                    beat.id().beat(),
                    "wfdb/" + stem,
                    "aecg/" + stem + ".xml",
                    piece.start(),
                    piece.signal().rateHz())));
        });
        zip.add("aecg/" + stem + ".xml", AnnotationFiles.toAecg(piece.signal(), sets));
    }

    /** Adds the two index tables to the zip, and returns them by name. */
    Map<String, byte[]> finish() {
        var names = annotators.stream()
                .map(each -> List.of(each.extension(), each.name()))
                .toList();
        var tables = new TreeMap<>(Map.of(
                INDEX, CsvOutput.bytes(List.of("record", "beat", "wfdb", "aecg", "start_ms", "rate_hz"), index),
                ANNOTATORS, CsvOutput.bytes(List.of("extension", "annotator"), names)));
        tables.forEach(zip::add);
        return tables;
    }

    private static Optional<AnnotatedBeat> marked(Piece piece, BeatConsensus beat, Annotator annotator) {
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        beat.outcomes()
                .forEach((landmark, outcome) -> annotator
                        .time()
                        .apply(outcome)
                        .ifPresent(time -> times.put(landmark, time.minus(piece.start()))));
        var rPeak =
                piece.rPeaks().getOrDefault(beat.id().beat(), Optional.empty()).map(time -> time.minus(piece.start()));
        return times.isEmpty() ? Optional.empty() : Optional.of(new AnnotatedBeat(rPeak, times));
    }

    /** A name that WFDB accepts, and that is unique even on a file system that ignores case. */
    private String uniqueFileName(String record) {
        var plain = record.replaceAll("[^A-Za-z0-9-]", "_");
        var stem = plain;
        for (int copy = 2; !fileNames.add(stem.toLowerCase(Locale.ROOT)); copy++) {
            stem = plain + "_" + copy;
        }
        return stem;
    }
}
