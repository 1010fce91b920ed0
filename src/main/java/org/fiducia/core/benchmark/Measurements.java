package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.scoring.BeatMatcher;
import org.fiducia.core.benchmark.scoring.EntryRecords;
import org.fiducia.core.benchmark.scoring.ScoreNotes;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.formats.signal.SignalBundle;
import org.fiducia.core.formats.signal.SignalFiles;
import org.fiducia.core.formats.signal.SignalSource;
import org.fiducia.core.formats.table.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * An entry's measurements of a reference's beats. Every figure is computed from this and the reference, so the server
 * stores it, as JSON. The names of the components are therefore a stored format.
 *
 * @param beats those that the entry measured or shows, in the reference's order
 * @param qtsWithOriginal how many of the reference's QTs lie in a record that has an original; 0 for a table
 * @param waveform one for each lead of each signal that has an original
 * @param unknownRecords the entry's names that the reference does not have
 * @param absentRecords the reference's records for which the entry has nothing
 * @param originalBeats the reference's QTs as their originals show them; empty if an earlier version measured the entry
 * @param coverage one for each record that has an original; empty for a table, and from an earlier version
 */
public record Measurements(
        boolean fromSignals,
        Matching matching,
        List<Beat> beats,
        int qtsWithOriginal,
        List<LeadFit> waveform,
        List<String> unknownRecords,
        List<String> absentRecords,
        Notes notes,
        List<OriginalBeat> originalBeats,
        List<RecordCoverage> coverage) {
    /** What an earlier version stored has null for the later components. */
    public Measurements {
        originalBeats = Objects.requireNonNullElse(originalBeats, List.of());
        coverage = Objects.requireNonNullElse(coverage, List.of());
    }

    public Measurements(
            boolean fromSignals,
            Matching matching,
            List<Beat> beats,
            int qtsWithOriginal,
            List<LeadFit> waveform,
            List<String> unknownRecords,
            List<String> absentRecords,
            Notes notes) {
        this(
                fromSignals,
                matching,
                beats,
                qtsWithOriginal,
                waveform,
                unknownRecords,
                absentRecords,
                notes,
                List.of(),
                List.of());
    }

    /**
     * One beat of the reference.
     *
     * @param entry a table's row, or the ruler's marks on the submitted signal
     * @param original the ruler's marks on the same part of the original
     * @param trace the submitted signal around the beat
     */
    public record Beat(
            BeatId id,
            @Nullable Reading entry,
            @Nullable Reading original,
            boolean lowTWave,
            @Nullable BeatTrace trace) {
        boolean hasQt() {
            return entry != null && entry.qt() != null;
        }
    }

    /**
     * Sentences for the entry's author.
     *
     * @param refusals one for each file that could not be used
     * @param onFiles the notes that reveal nothing about a beat or an original
     * @param onSignals those that compare the signals with their originals, and reveal nothing about a beat
     */
    public record Notes(List<String> refusals, List<String> onFiles, List<String> onBeats, List<String> onSignals) {
        /** What an earlier version stored has null for the last. */
        public Notes {
            onSignals = Objects.requireNonNullElse(onSignals, List.of());
        }

        public Notes(List<String> refusals, List<String> onFiles, List<String> onBeats) {
            this(refusals, onFiles, onBeats, List.of());
        }

        public List<String> all() {
            return Stream.concat(withoutBeats().stream(), onBeats.stream()).toList();
        }

        public List<String> withoutBeats() {
            return Stream.of(refusals, onFiles, onSignals).flatMap(List::stream).toList();
        }
    }

    /** Refuses a pending reference, a beat that is given twice, and an entry with none of the reference's records. */
    public static Measurements of(Entry entry, Reference reference) {
        return of(entry, reference, Originals.NONE);
    }

    /** The same. The originals tell which beats have a low T wave. */
    public static Measurements of(Entry entry, Reference reference, Originals originals) {
        refusePending(reference);
        var matching = entry.hasOnsets() && locatesBeats(reference) ? Matching.Q_ONSET : Matching.RECORD;
        var records = EntryRecords.of(entry, reference);
        var matcher = new BeatMatcher(matching == Matching.Q_ONSET, reference, records);
        var beats = reference.rows().stream()
                .flatMap(row -> matcher.match(row).stream()
                        .map(match -> new Beat(row.id(), Reading.of(match), null, false, null)))
                .toList();
        return new Measurements(
                false,
                matching,
                beats,
                0,
                List.of(),
                List.copyOf(records.unknown().keySet()),
                reference.records().stream()
                        .filter(name -> records.of(name).isEmpty())
                        .toList(),
                new Notes(
                        List.of(),
                        ScoreNotes.onFiles(entry, reference, records),
                        ScoreNotes.onBeats(reference, records, matcher)),
                rowsByRecord(reference).values().stream()
                        .flatMap(rows -> OriginalMeasurer.withoutRuler(rows, originals).stream())
                        .toList(),
                List.of());
    }

    /**
     * Aligns each signal with its original, and measures the reference's beats in both with the ruler. One signal is in
     * memory at a time. An unreadable file is skipped with a note.
     *
     * @throws BadInputException for a pending reference, or if no signal of any of its records can be read
     */
    public static Measurements of(Signals signals, Reference reference, Originals originals, Steps steps) {
        refusePending(reference);
        return new SignalEntryMeasurer(reference, originals).measure(signals, steps);
    }

    /**
     * Measures whichever the path is: a folder or a zip of signals, one signal, or a table.
     *
     * @param source its name in messages
     * @param opener opens a signal file, such as {@link SignalFiles#open(Path)}
     */
    public static Measurements of(
            Path submission,
            String source,
            Function<Path, SignalSource> opener,
            Reference reference,
            Originals originals,
            Steps steps) {
        return table(submission, source, reference)
                .map(entry -> of(entry, reference, originals))
                .orElseGet(() -> {
                    try (var folder = new SignalFolder(submission, opener)) {
                        return of(folder.signals(source), reference, originals, steps);
                    }
                });
    }

    /** The reference's records that have a row in the entry, whether or not it holds a measurement. */
    public static Set<String> givenRecords(Entry entry, Reference reference) {
        var names = new RecordNames(reference.records());
        return entry.rows().stream()
                .flatMap(row -> names.find(row.record()).stream())
                .collect(toSet());
    }

    /** The reference's records that a table or signals name, whether or not it holds anything usable of them. */
    public static Set<String> givenRecords(Path submission, Function<Path, SignalSource> opener, Reference reference) {
        var names = new RecordNames(reference.records());
        return table(submission, submission.toString(), reference)
                .map(entry -> givenRecords(entry, reference))
                .orElseGet(() -> {
                    try (var folder = new SignalFolder(submission, opener)) {
                        var signals = folder.signals("");
                        return Stream.concat(
                                        signals.signals().stream().map(Signals.Signal::name),
                                        signals.passedOver().stream()
                                                .filter(Signals.PassedOver::looksLikeSignal)
                                                .map(Signals.PassedOver::name))
                                .flatMap(name -> Part.named(name, names).stream())
                                .map(Part::record)
                                .collect(toSet());
                    }
                });
    }

    /** Reads the path as a table; empty if it holds signals. */
    public static Optional<Entry> table(Path submission, String source, Reference reference) {
        if (!Files.isRegularFile(submission) || SignalBundle.isZip(submission)) {
            return Optional.empty();
        }
        try {
            return Optional.of(Entry.read(source, TextFile.bytes(submission)));
        } catch (BadInputException noTable) {
            var names = new RecordNames(reference.records());
            if (SignalFiles.find(submission).stream()
                    .allMatch(file -> Part.named(file.name(), names).isEmpty())) {
                throw noTable;
            }
            return Optional.empty();
        }
    }

    /**
     * For each QT of the reference, in its order, the original's QT against which the entry's is held. It is NaN for a
     * table, without an original, and where the ruler finds no QT in the original itself.
     */
    public double[] originalQtsMs(Reference reference) {
        var byBeat = byBeat();
        var alone = originalBeats.stream().collect(toMap(OriginalBeat::id, beat -> beat));
        boolean earlierVersion = originalBeats.isEmpty()
                && qtsWithOriginal == QtErrors.withQt(reference).count();
        return QtErrors.withQt(reference)
                .mapToDouble(row -> {
                    var beat = Optional.ofNullable(byBeat.get(row.id()));
                    var inSamePart = beat.map(Beat::original).map(Reading::qt);
                    var counts = Optional.ofNullable(alone.get(row.id())).map(OriginalBeat::qt);
                    if (originalBeats.isEmpty()) {
                        // An earlier version did not measure the original of a missing beat, whose value does not
                        // matter.
                        counts = inSamePart.or(() -> Optional.ofNullable(row.qt())
                                .filter(qt -> earlierVersion
                                        && beat.filter(Beat::hasQt).isEmpty()));
                    }
                    return counts.map(inSamePart::orElse).map(Millis::toDouble).orElse(Double.NaN);
                })
                .toArray();
    }

    /** The same measurements with other notes. */
    public Measurements withNotes(Notes others) {
        return new Measurements(
                fromSignals,
                matching,
                beats,
                qtsWithOriginal,
                waveform,
                unknownRecords,
                absentRecords,
                others,
                originalBeats,
                coverage);
    }

    public Map<BeatId, Beat> byBeat() {
        return beats.stream().collect(toMap(Beat::id, beat -> beat));
    }

    static boolean locatesBeats(Reference reference) {
        return reference.rows().stream()
                .anyMatch(row -> row.time(Landmark.Q_ONSET).isPresent());
    }

    static Map<String, List<ReferenceRow>> rowsByRecord(Reference reference) {
        return reference.rows().stream().collect(groupingBy(row -> row.id().record(), LinkedHashMap::new, toList()));
    }

    private static void refusePending(Reference reference) {
        if (reference.rows().stream().anyMatch(row -> row.has(Status.PENDING))) {
            throw new BadInputException("The reference has pending rows. Finish its rounds before scoring against it.");
        }
    }
}
