package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.scoring.NoteList;
import org.fiducia.core.benchmark.scoring.ScoreNotes;
import org.fiducia.core.benchmark.signals.AlignedSignal;
import org.fiducia.core.benchmark.signals.OriginalSignal;
import org.fiducia.core.benchmark.signals.SignalChecks;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;

/** Measures a reference's beats in each submitted signal, and collects the results and notes. */
final class SignalEntryMeasurer {
    private static final int MAX_REFUSALS = 200;

    private final Reference reference;
    private final Originals originals;
    private final RecordNames names;
    private final Map<String, List<ReferenceRow>> rowsByRecord;
    private final Map<BeatId, Measurements.Beat> beats = new HashMap<>();
    private final WaveformCheck waveform;
    private final Map<String, List<OriginalBeat>> originalBeats = new HashMap<>();
    private final Set<BeatId> lostTWaves = new HashSet<>();
    private final Set<String> recordsRead = new HashSet<>();
    private final List<String> unknown = new ArrayList<>();
    private final List<String> refusals = new ArrayList<>();
    private final NoteList onFiles = new NoteList();

    SignalEntryMeasurer(Reference reference, Originals originals) {
        this.reference = reference;
        this.originals = originals;
        names = new RecordNames(reference.records());
        rowsByRecord = Measurements.rowsByRecord(reference);
        waveform = new WaveformCheck(originals);
    }

    Measurements measure(Signals signals, Steps steps) {
        var parts = groupByPart(signals);
        int done = 0;
        for (var part : parts.entrySet()) {
            steps.atItem(part.getKey().name(), done++, parts.size());
            measureOriginal(part.getKey().record());
            if (part.getValue().size() == 1) {
                measurePart(part.getKey(), part.getValue().get(0));
            } else {
                refusals.add(part.getKey().name() + " is given more than once, and was not scored: "
                        + part.getValue().stream().map(Signals.Signal::name).collect(joining("; ")) + ".");
            }
        }
        for (var file : signals.passedOver()) {
            Part.named(file.name(), names)
                    .filter(part -> file.looksLikeSignal() || !parts.containsKey(part))
                    .ifPresent(part -> onFiles.add("Files that were skipped", withoutFullStop(file.reason())));
        }
        if (recordsRead.isEmpty()) {
            throw new BadInputException(reasonsNothingWasRead(signals));
        }
        for (var record : rowsByRecord.entrySet()) {
            // An original that cannot be read has no beats.
            if (!measureOriginal(record.getKey()).isEmpty()) {
                waveform.addIfAbsent(record.getKey(), record.getValue());
            }
        }
        return result();
    }

    private List<OriginalBeat> measureOriginal(String record) {
        return originalBeats.computeIfAbsent(
                record, unused -> OriginalMeasurer.withRuler(requireNonNull(rowsByRecord.get(record)), originals));
    }

    private SortedMap<Part, List<Signals.Signal>> groupByPart(Signals signals) {
        var parts = new TreeMap<Part, List<Signals.Signal>>();
        for (var signal : signals.signals()) {
            var part = Part.named(signal.name(), names);
            if (part.isPresent()) {
                parts.computeIfAbsent(part.get(), unused -> new ArrayList<>()).add(signal);
            } else {
                unknown.add(signal.name());
                boolean ambiguous = !names.candidates(signal.name()).isEmpty();
                onFiles.add(ScoreNotes.UNKNOWN, ambiguous ? names.whyNotFound(signal.name()) : signal.name());
            }
        }
        return parts;
    }

    private void measurePart(Part part, Signals.Signal submitted) {
        try {
            var signal = submitted
                    .reader()
                    .apply(warning -> onFiles.add("Warnings from reading the signals", withoutFullStop(warning)));
            SignalChecks.requirePlausibleRate(submitted.name(), signal);
            var aligned = aligned(part, signal);
            var measured = new PartMeasurer(part, signal, aligned);
            var rows = rowsByRecord.getOrDefault(part.record(), List.of());
            for (var row : rows) {
                measured.beat(row)
                        .ifPresent(beat ->
                                beats.merge(row.id(), beat, (earlier, later) -> earlier.hasQt() ? earlier : later));
            }
            lostTWaves.addAll(measured.lostTWaves());
            aligned.ifPresent(found -> waveform.compare(part, rows, found));
            recordsRead.add(part.record());
        } catch (BadInputException refused) {
            refusals.add(String.valueOf(refused.getMessage()));
        }
    }

    private Optional<AlignedSignal> aligned(Part part, Recording signal) {
        if (originals != Originals.NONE && !originals.has(part.record())) {
            onFiles.add("Signals without an original were measured without alignment", part.name());
        }
        try {
            return originals
                    .of(part.record())
                    .map(original -> AlignedSignal.of(signal, signalOf(original), part.fromMs()));
        } catch (BadInputException refused) {
            refusals.add("The original of " + part.record() + " could not be used. " + refused.getMessage());
            return Optional.empty();
        }
    }

    static OriginalSignal signalOf(Originals.Original original) {
        return new OriginalSignal(
                original.durationMs(),
                (fromMs, toMs) -> original.read(fromMs, toMs).excerpt());
    }

    private Measurements result() {
        var withQt = reference.rows().stream()
                .filter(row -> row.qt() != null)
                .map(ReferenceRow::id)
                .toList();
        return new Measurements(
                true,
                Measurements.locatesBeats(reference) ? Matching.Q_ONSET : Matching.RECORD,
                reference.rows().stream()
                        .flatMap(row -> Stream.ofNullable(beats.get(row.id())))
                        .toList(),
                (int) withQt.stream()
                        .filter(beat -> originals.has(beat.record()))
                        .count(),
                waveform.fits(),
                unknown,
                reference.records().stream()
                        .filter(record -> !recordsRead.contains(record))
                        .toList(),
                new Measurements.Notes(firstRefusals(), onFiles.sentences(), onBeats(), waveform.notes()),
                rowsByRecord.keySet().stream()
                        .flatMap(record -> measureOriginal(record).stream())
                        .toList(),
                waveform.coverage());
    }

    private List<String> onBeats() {
        var notes = new NoteList();
        for (var row : reference.rows()) {
            var beat = beats.get(row.id());
            if (row.qt() == null) {
                continue;
            }
            if (!recordsRead.contains(row.id().record())) {
                notes.add(ScoreNotes.ABSENT, row.id().record());
            } else if (beat == null) {
                notes.add(
                        "Beats whose time or measuring lead the signal does not show",
                        row.id() + (row.lead().isEmpty() ? "" : ", lead " + row.lead()));
            } else if (!beat.hasQt() && lostTWaves.contains(row.id())) {
                notes.add("Beats whose T wave the original shows and the signal does not count as missing", row.id());
            } else if (!beat.hasQt()) {
                notes.add("Beats in whose signal the ruler found no whole QT", row.id());
            } else if (beat.lowTWave()) {
                notes.add(
                        "Beats with a T wave under 100 µV, whose end is uncertain, were scored like the rest",
                        row.id());
            }
        }
        rowsByRecord.keySet().stream()
                .flatMap(record -> measureOriginal(record).stream())
                .filter(beat -> beat.qt() == null)
                .forEach(beat -> notes.add(
                        "Beats in whose original the ruler finds no QT are left out of the digitizing score",
                        beat.id()));
        return notes.sentences();
    }

    private List<String> reasonsNothingWasRead(Signals signals) {
        var problems = new ArrayList<String>();
        if (signals.signals().isEmpty()) {
            problems.add(
                    signals.source() + ": there is no recording in it. Pictures of pages must be digitized first.");
        } else if (unknown.size() == signals.signals().size()) {
            problems.add(signals.source() + ": none of its signals is named as a record of the reference; "
                    + names.whyNotFound(unknown.get(0)) + ".");
        }
        problems.addAll(firstRefusals());
        signals.passedOver().stream()
                .filter(Signals.PassedOver::looksLikeSignal)
                .limit(3)
                .forEach(file -> problems.add(file.reason()));
        return problems;
    }

    private List<String> firstRefusals() {
        return refusals.size() <= MAX_REFUSALS
                ? List.copyOf(refusals)
                : Stream.concat(
                                refusals.stream().limit(MAX_REFUSALS),
                                Stream.of((refusals.size() - MAX_REFUSALS) + " more files could not be used."))
                        .toList();
    }

    private static String withoutFullStop(String sentence) {
        return sentence.replaceFirst("\\.$", "");
    }
}
