package org.fiducia.core.benchmark.scoring;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;
import static org.fiducia.core.ecg.Landmark.T_END;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.jspecify.annotations.Nullable;

/**
 * Finds the entry's measurement of each reference beat. A beat with several rows near it has none, since an entry could
 * otherwise hand in many guesses and be scored on the nearest.
 */
public final class BeatMatcher {
    /** Much larger than any error of a Q-onset, and smaller than the distance between two beats. */
    private static final Millis WINDOW = Millis.of(150);

    private final Map<BeatId, EntryRow> matches = new HashMap<>();
    private final Set<BeatId> ambiguous = new TreeSet<>();
    private final Set<BeatId> inOtherLead = new TreeSet<>();
    private final Set<String> scoredByMedian = new TreeSet<>();

    private record RowCandidate(ReferenceRow beat, EntryRow row, boolean otherLead, long distanceNanos) {}

    public BeatMatcher(boolean byOnset, Reference reference, EntryRecords entry) {
        reference.rows().stream()
                .collect(Collectors.groupingBy(row -> row.id().record()))
                .forEach((record, beats) -> {
                    if (byOnset) {
                        byOnset(beats, entry.of(record));
                    } else {
                        byRecord(
                                beats,
                                entry.of(record).stream()
                                        .filter(row -> row.qt() != null)
                                        .toList());
                    }
                });
    }

    public Optional<EntryRow> match(ReferenceRow beat) {
        return Optional.ofNullable(matches.get(beat.id()));
    }

    /** Reference beats that had several rows within the window. */
    Set<BeatId> ambiguous() {
        return ambiguous;
    }

    Set<BeatId> inOtherLead() {
        return inOtherLead;
    }

    /** Records whose several QTs were scored by their median. */
    Set<String> scoredByMedian() {
        return scoredByMedian;
    }

    /** Prefers rows in the beat's own lead, and then the nearest. No row is matched to two beats of one lead. */
    private void byOnset(List<ReferenceRow> beats, List<EntryRow> rows) {
        var onsets = index(rows, EntryRow::qOnset);
        var ends = index(rows, EntryRow::tEnd);
        var candidates = new ArrayList<RowCandidate>();
        for (var beat : beats) {
            // A beat whose Q-onset is unmeasurable can still have a T-end to score.
            var near = beat.time(Q_ONSET)
                    .map(onset -> near(beat, onset, onsets))
                    .or(() -> beat.time(T_END).map(end -> near(beat, end, ends)))
                    .orElse(List.of());
            if (inLeadOf(beat, near.stream().map(RowCandidate::row).toList()).size() > 1) {
                ambiguous.add(beat.id());
            } else {
                candidates.addAll(near);
            }
        }
        candidates.sort(Comparator.comparing(RowCandidate::otherLead).thenComparingLong(RowCandidate::distanceNanos));
        var used = new HashSet<Map.Entry<EntryRow, String>>();
        for (var each : candidates) {
            if (!matches.containsKey(each.beat().id())
                    && used.add(Map.entry(each.row(), each.beat().lead()))) {
                accept(each.beat(), each.row());
            }
        }
    }

    private static NavigableMap<Millis, List<EntryRow>> index(
            List<EntryRow> rows, Function<EntryRow, @Nullable Millis> landmark) {
        var index = new TreeMap<Millis, List<EntryRow>>();
        for (var row : rows) {
            var time = landmark.apply(row);
            if (time != null) {
                index.computeIfAbsent(time, unused -> new ArrayList<>()).add(row);
            }
        }
        return index;
    }

    private static List<RowCandidate> near(ReferenceRow beat, Millis time, NavigableMap<Millis, List<EntryRow>> index) {
        var near = new ArrayList<RowCandidate>();
        index.subMap(time.minus(WINDOW), true, time.plus(WINDOW), true)
                .forEach((at, rows) -> rows.forEach(row -> near.add(new RowCandidate(
                        beat,
                        row,
                        isOtherLead(beat, row),
                        Math.abs(at.minus(time).nanos())))));
        return near;
    }

    /**
     * Uses the record's QT for each of its beats. If the entry has several QTs for the record, their median is used.
     */
    private void byRecord(List<ReferenceRow> beats, List<EntryRow> rows) {
        if (rows.isEmpty()) {
            return;
        }
        var byLead = new HashMap<String, EntryRow>();
        beats.forEach(beat ->
                accept(beat, byLead.computeIfAbsent(beat.lead(), unused -> medianRow(beat, inLeadOf(beat, rows)))));
    }

    private EntryRow medianRow(ReferenceRow beat, List<EntryRow> rows) {
        if (rows.size() > 1) {
            scoredByMedian.add(beat.id().record());
        }
        var first = rows.get(0);
        var qt = median(rows.stream().map(EntryRow::qt)).orElseThrow();
        return EntryRow.ofQt(first.line(), first.record(), first.lead(), qt);
    }

    public static Optional<Millis> median(Stream<@Nullable Millis> times) {
        var nanos =
                times.filter(Objects::nonNull).mapToLong(Millis::nanos).sorted().toArray();
        return nanos.length == 0
                ? Optional.empty()
                : Optional.of(new Millis((nanos[(nanos.length - 1) / 2] + nanos[nanos.length / 2]) / 2));
    }

    private void accept(ReferenceRow beat, EntryRow row) {
        matches.put(beat.id(), row);
        if (isOtherLead(beat, row)) {
            inOtherLead.add(beat.id());
        }
    }

    /** The rows in the beat's lead, or all rows if there is none. */
    private static List<EntryRow> inLeadOf(ReferenceRow beat, List<EntryRow> rows) {
        var same = rows.stream().filter(row -> !isOtherLead(beat, row)).toList();
        return same.isEmpty() ? rows : same;
    }

    private static boolean isOtherLead(ReferenceRow beat, EntryRow row) {
        return !beat.lead().isEmpty() && !row.lead().isEmpty() && !beat.lead().equalsIgnoreCase(row.lead());
    }
}
