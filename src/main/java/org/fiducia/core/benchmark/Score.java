package org.fiducia.core.benchmark;

import static org.fiducia.core.ecg.Landmark.Q_ONSET;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.entry.EntryRow;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Pairs;

/**
 * An entry against a reference.
 *
 * @param summaries over all rows, disputed ones included; a measure is absent where no value of it could be scored
 * @param disputed over the disputed values alone
 * @param undisputed over the rest
 * @param missing beats with a QT in the reference and none in the entry
 * @param unknownRecords the entry's names that the reference does not have
 * @param notes sentences for the entry's author
 */
public record Score(
        Matching matching,
        Map<Measure, ErrorSummary> summaries,
        Map<Measure, ErrorSummary> disputed,
        Map<Measure, ErrorSummary> undisputed,
        List<BeatId> missing,
        List<String> unknownRecords,
        List<String> notes) {
    public Score {
        summaries = Map.copyOf(summaries);
        disputed = Map.copyOf(disputed);
        undisputed = Map.copyOf(undisputed);
        missing = List.copyOf(missing);
        unknownRecords = List.copyOf(unknownRecords);
        notes = List.copyOf(notes);
    }

    /** Refuses a pending reference, a beat that is given twice, and an entry with none of the reference's records. */
    public static Score of(Entry entry, Reference reference) {
        if (reference.rows().stream().anyMatch(row -> row.has(Status.PENDING))) {
            throw new BadInputException("The reference has pending rows. Finish its rounds before scoring against it.");
        }
        boolean located = entry.hasOnsets()
                && reference.rows().stream().anyMatch(row -> row.time(Q_ONSET).isPresent());
        var matching = located ? Matching.Q_ONSET : Matching.RECORD;
        var records = EntryRecords.of(entry, reference);
        var matcher = new BeatMatcher(matching, reference, records);
        var missing = reference.rows().stream()
                .filter(row ->
                        row.qt() != null && matcher.match(row).map(EntryRow::qt).isEmpty())
                .map(ReferenceRow::id)
                .toList();
        return new Score(
                matching,
                summaries(reference, matcher, (measure, row) -> true),
                summaries(reference, matcher, Measure::isDisputed),
                summaries(reference, matcher, (measure, row) -> !measure.isDisputed(row)),
                missing,
                List.copyOf(records.unknown().keySet()),
                ScoreNotes.of(entry, reference, records, matcher, missing));
    }

    public Optional<ErrorSummary> summary(Measure measure) {
        return Optional.ofNullable(summaries.get(measure));
    }

    /** The RMS error of QT, divided by the share of the reference's QTs that the entry measured. */
    public Optional<Double> challengeScoreMs() {
        return summary(Measure.QT).map(qt -> qt.rmsMs() / qt.coverage());
    }

    /** What {@code score --json} prints and the API answers. */
    public String json() {
        return json(summaries)
                .and("challenge_score_ms", challengeScoreMs())
                .and("matched_by", matching)
                .and("disputed", json(disputed))
                .and("undisputed", json(undisputed))
                .and("unknown_records", unknownRecords)
                .and(
                        "missing",
                        missing.stream()
                                .map(id -> JsonObject.of("record", id.record()).and("beat", id.beat())))
                .and("notes", notes)
                .pretty();
    }

    /** The figures as a table for a terminal, without the notes. */
    public String text() {
        return ScoreText.of(this);
    }

    private static JsonObject json(Map<Measure, ErrorSummary> summaries) {
        var json = new JsonObject();
        for (var measure : Measure.values()) {
            json.and(measure.key(), Optional.ofNullable(summaries.get(measure)).map(ErrorSummary::json));
        }
        return json;
    }

    private static Map<Measure, ErrorSummary> summaries(
            Reference reference, BeatMatcher matcher, BiPredicate<Measure, ReferenceRow> counts) {
        var summaries = new EnumMap<Measure, ErrorSummary>(Measure.class);
        for (var measure : Measure.values()) {
            var pairs = new Pairs.Builder();
            int referenceCount = 0;
            for (var row : reference.rows()) {
                var expected = measure.of(row);
                if (expected != null && counts.test(measure, row)) {
                    referenceCount++;
                    matcher.match(row)
                            .map(match -> measure.of(match))
                            .ifPresent(measured -> pairs.add(row.id(), measured.toDouble(), expected.toDouble()));
                }
            }
            ErrorSummary.of(pairs.build(), referenceCount).ifPresent(summary -> summaries.put(measure, summary));
        }
        return summaries;
    }
}
