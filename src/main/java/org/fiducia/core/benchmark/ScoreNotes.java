package org.fiducia.core.benchmark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Range;

/** Sentences on what was not scored, or not as the entry's author may have meant. */
final class ScoreNotes {
    private static final int MOST_NAMED = 5;

    /** No method is this far out for most beats; counting samples at 500 Hz or less, or 2000 Hz or more, is. */
    private static final Range PLAUSIBLE_QT_RATIO = new Range(0.6, 1.8);

    private final List<String> notes = new ArrayList<>();

    private ScoreNotes() {}

    static List<String> of(
            Entry entry, Reference reference, EntryRecords records, BeatMatcher matcher, List<BeatId> missing) {
        var notes = new ScoreNotes();
        notes.notes.addAll(entry.notes());
        notes.checkUnit(reference, records);
        notes.name(
                "Records that the reference does not have were not scored",
                records.unknown().values().stream()
                        .map(row -> unknown(row, records.names()))
                        .toList());
        var byCause = missing.stream()
                .collect(Collectors.partitioningBy(
                        beat -> records.of(beat.record()).isEmpty()));
        notes.name(
                "Records of the reference that the entry does not measure",
                byCause.getOrDefault(true, List.of()).stream()
                        .map(BeatId::record)
                        .distinct()
                        .toList());
        notes.name(
                "Beats for which the entry has no QT with a Q-onset within 150 ms of the reference's",
                byCause.getOrDefault(false, List.of()));
        notes.name("Beats with several rows within 150 ms, of which the nearest was scored", matcher.contested());
        notes.name("Records with several QTs, whose median was scored", matcher.summarized());
        notes.name("Beats that the entry measures in another lead than the reference", matcher.inOtherLead());
        return notes.notes;
    }

    private static String unknown(EntryRow row, RecordNames names) {
        var ambiguity = names.candidates(row.record()).isEmpty() ? "" : ": " + names.whyNotFound(row.record());
        return row.record() + " (row " + row.line() + ambiguity + ")";
    }

    private void checkUnit(Reference reference, EntryRecords records) {
        var measured = BeatMatcher.median(
                records.measured().values().stream().flatMap(List::stream).map(EntryRow::qt));
        var expected = BeatMatcher.median(reference.rows().stream()
                .filter(row -> !records.of(row.id().record()).isEmpty())
                .map(ReferenceRow::qt));
        if (measured.isPresent() && expected.isPresent()) {
            double ratio = measured.get().toDouble() / expected.get().toDouble();
            if (ratio < PLAUSIBLE_QT_RATIO.low() || ratio > PLAUSIBLE_QT_RATIO.high()) {
                notes.add("The entry's times look like samples or another unit, not milliseconds: its median QT is "
                        + measured.get() + ", and the reference's is " + expected.get() + " ms.");
            }
        }
    }

    private void name(String what, Collection<?> items) {
        if (!items.isEmpty()) {
            var named = items.stream().limit(MOST_NAMED).map(Object::toString).collect(Collectors.joining("; "));
            var more = items.size() > MOST_NAMED ? "; and " + (items.size() - MOST_NAMED) + " more" : "";
            notes.add(what + " (" + items.size() + "): " + named + more + ".");
        }
    }
}
