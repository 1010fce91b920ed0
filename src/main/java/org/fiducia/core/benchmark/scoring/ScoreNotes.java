package org.fiducia.core.benchmark.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Range;

/** Writes the notes on the parts of a table that were not scored, or that may have been misunderstood. */
public final class ScoreNotes {
    public static final String UNKNOWN = "Records that the reference does not have were not scored";
    public static final String ABSENT = "Records of the reference that the entry does not measure";

    /** Begins the one note on files that depends on the reference's marks. */
    public static final String WRONG_UNIT = "The entry's times look like samples or another unit, not milliseconds";

    /** No method's median QT is this far from the reference's. A QT that is counted in samples at 500 or 2000 Hz is. */
    private static final Range PLAUSIBLE_QT_RATIO = new Range(0.6, 1.8);

    private ScoreNotes() {}

    /** Notes that name no beat of the reference. */
    public static List<String> onFiles(Entry entry, Reference reference, EntryRecords records) {
        var onFiles = new ArrayList<>(entry.notes());
        wrongUnit(reference, records).ifPresent(onFiles::add);
        var unknown = records.unknown().values().stream()
                .map(row -> unknown(row, records.names()))
                .toList();
        onFiles.addAll(new NoteList().addAll(UNKNOWN, unknown).sentences());
        return onFiles;
    }

    public static List<String> onBeats(Reference reference, EntryRecords records, BeatMatcher matcher) {
        var byCause = reference.rows().stream()
                .filter(row ->
                        row.qt() != null && matcher.match(row).map(EntryRow::qt).isEmpty())
                .map(ReferenceRow::id)
                .filter(beat -> !matcher.ambiguous().contains(beat))
                .collect(Collectors.partitioningBy(
                        beat -> records.of(beat.record()).isEmpty()));
        var onBeats = new NoteList()
                .addAll(
                        ABSENT,
                        byCause.getOrDefault(true, List.of()).stream()
                                .map(BeatId::record)
                                .toList())
                .addAll(
                        "Beats for which the entry has no QT with a Q-onset within 150 ms of the reference's",
                        byCause.getOrDefault(false, List.of()))
                .addAll(
                        "Beats with several rows within 150 ms count as missing; give one row for each beat",
                        matcher.ambiguous())
                .addAll("Records with several QTs, whose median was scored", matcher.scoredByMedian())
                .addAll("Beats that the entry measures in another lead than the reference", matcher.inOtherLead());
        return onBeats.sentences();
    }

    private static String unknown(EntryRow row, RecordNames names) {
        var ambiguity = names.candidates(row.record()).isEmpty() ? "" : ": " + names.whyNotFound(row.record());
        return row.record() + " (row " + row.line() + ambiguity + ")";
    }

    private static Optional<String> wrongUnit(Reference reference, EntryRecords records) {
        var expected = BeatMatcher.median(reference.rows().stream()
                .filter(row -> !records.of(row.id().record()).isEmpty())
                .map(ReferenceRow::qt));
        return BeatMatcher.median(records.measured().values().stream()
                        .flatMap(List::stream)
                        .map(EntryRow::qt))
                .filter(measured -> expected.map(qt -> measured.toDouble() / qt.toDouble())
                        .filter(ratio -> ratio < PLAUSIBLE_QT_RATIO.low() || ratio > PLAUSIBLE_QT_RATIO.high())
                        .isPresent())
                .map(measured ->
                        WRONG_UNIT + ": its median QT is " + measured + ", which is far from the reference's.");
    }
}
