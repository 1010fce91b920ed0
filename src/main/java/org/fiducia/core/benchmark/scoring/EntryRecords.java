package org.fiducia.core.benchmark.scoring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.reference.Reference;
import org.jspecify.annotations.Nullable;

/**
 * An entry's rows, grouped by the reference's record names, with repeated rows removed.
 *
 * @param unknown for each name that the reference lacks, its first row
 */
public record EntryRecords(Map<String, List<EntryRow>> measured, Map<String, EntryRow> unknown, RecordNames names) {
    /** Identifies a beat by its number, or else by its Q-onset. A record with neither has one beat. */
    private record BeatKey(
            String record, String lead, @Nullable Object beat) {}

    public static EntryRecords of(Entry entry, Reference reference) {
        var names = new RecordNames(
                reference.rows().stream().map(row -> row.id().record()).toList());
        var records = new EntryRecords(new HashMap<>(), new LinkedHashMap<>(), names);
        var seen = new HashMap<BeatKey, EntryRow>();
        var problems = new ArrayList<String>();
        boolean anyKnown = false;
        for (var row : entry.rows()) {
            var record = names.find(row.record()).orElse(null);
            anyKnown |= record != null;
            if (record == null) {
                records.unknown.putIfAbsent(row.record(), row);
            } else if (row.isMeasured()) {
                var earlier = seen.putIfAbsent(
                        new BeatKey(record, row.lead(), row.beat() != null ? row.beat() : row.qOnset()), row);
                if (earlier == null) {
                    records.measured
                            .computeIfAbsent(record, unused -> new ArrayList<>())
                            .add(row);
                } else if (!haveSameValues(earlier, row)) {
                    problems.add(entry.source() + ", row " + row.line() + ": " + record
                            + (row.beat() == null ? "" : ", beat " + row.beat()) + " is also in row " + earlier.line()
                            + ", with other values.");
                }
            }
        }
        if (!anyKnown) {
            var first = entry.rows().get(0);
            problems.add(entry.source() + ": none of its records is in the reference. For row " + first.line() + ", "
                    + names.whyNotFound(first.record()) + ".");
        }
        BadInputException.throwIfAny(problems);
        return records;
    }

    public List<EntryRow> of(String record) {
        return measured.getOrDefault(record, List.of());
    }

    private static boolean haveSameValues(EntryRow one, EntryRow other) {
        return Objects.equals(one.qOnset(), other.qOnset())
                && Objects.equals(one.tEnd(), other.tEnd())
                && Objects.equals(one.qt(), other.qt())
                && Objects.equals(one.rr(), other.rr())
                && one.otherTimes().equals(other.otherTimes());
    }
}
