package org.fiducia.core.benchmark;

import static java.util.stream.Collectors.toMap;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.scoring.BeatMatcher;
import org.fiducia.core.benchmark.scoring.EntryRecords;
import org.fiducia.core.benchmark.scoring.ScoreNotes;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.reference.Reference;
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
 */
public record Measurements(
        boolean fromSignals,
        Matching matching,
        List<Beat> beats,
        int qtsWithOriginal,
        List<LeadFit> waveform,
        List<String> unknownRecords,
        List<String> absentRecords,
        Notes notes) {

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
            @Nullable BeatTrace trace) {}

    /**
     * Sentences for the entry's author.
     *
     * @param refusals one for each file that could not be used
     * @param onFiles the notes that reveal nothing about a beat
     */
    public record Notes(List<String> refusals, List<String> onFiles, List<String> onBeats) {
        public List<String> all() {
            return Stream.concat(withoutBeats().stream(), onBeats.stream()).toList();
        }

        public List<String> withoutBeats() {
            return Stream.concat(refusals.stream(), onFiles.stream()).toList();
        }
    }

    /** Refuses a pending reference, a beat that is given twice, and an entry with none of the reference's records. */
    public static Measurements of(Entry entry, Reference reference) {
        return of(entry, reference, BeatMatcher.AmbiguityRule.SCORE_NEAREST);
    }

    static Measurements of(Entry entry, Reference reference, BeatMatcher.AmbiguityRule ambiguityRule) {
        refusePending(reference);
        var matching = entry.hasOnsets() && locatesBeats(reference) ? Matching.Q_ONSET : Matching.RECORD;
        var records = EntryRecords.of(entry, reference);
        var matcher = new BeatMatcher(matching == Matching.Q_ONSET, ambiguityRule, reference, records);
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
                recordsOf(reference).stream()
                        .filter(name -> records.of(name).isEmpty())
                        .toList(),
                new Notes(
                        List.of(),
                        ScoreNotes.onFiles(entry, reference, records),
                        ScoreNotes.onBeats(reference, records, matcher)));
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
        if (Files.isRegularFile(submission) && !SignalBundle.isZip(submission)) {
            try {
                return of(Entry.read(source, TextFile.bytes(submission)), reference);
            } catch (BadInputException noTable) {
                var names = new RecordNames(recordsOf(reference));
                if (SignalFiles.find(submission).stream()
                        .allMatch(file -> Part.named(file.name(), names).isEmpty())) {
                    throw noTable;
                }
            }
        }
        try (var folder = new SignalFolder(submission, opener)) {
            return of(folder.signals(source), reference, originals, steps);
        }
    }

    public Map<BeatId, Beat> byBeat() {
        return beats.stream().collect(toMap(Beat::id, beat -> beat));
    }

    static boolean locatesBeats(Reference reference) {
        return reference.rows().stream()
                .anyMatch(row -> row.time(Landmark.Q_ONSET).isPresent());
    }

    static List<String> recordsOf(Reference reference) {
        return reference.rows().stream()
                .map(row -> row.id().record())
                .distinct()
                .toList();
    }

    private static void refusePending(Reference reference) {
        if (reference.rows().stream().anyMatch(row -> row.has(Status.PENDING))) {
            throw new BadInputException("The reference has pending rows. Finish its rounds before scoring against it.");
        }
    }
}
