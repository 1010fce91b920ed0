package org.fiducia.core.benchmark;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceFlag;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Patients;

/**
 * The score of an entry against a reference.
 *
 * @param summaries over all rows, disputed ones included; a measure is absent where no value of it could be scored
 * @param disputed over the disputed values alone
 * @param undisputed over the rest
 * @param groupTEnd over the beats with a group T-end alone, which count in the others too
 * @param missing beats with a QT in the reference and none in the entry
 * @param unknownRecords the entry's names that the reference does not have
 * @param notes sentences for the entry's author
 */
public record Score(
        Matching matching,
        Map<Measure, ErrorSummary> summaries,
        Map<Measure, ErrorSummary> disputed,
        Map<Measure, ErrorSummary> undisputed,
        Map<Measure, ErrorSummary> groupTEnd,
        QtErrors qtErrors,
        List<BeatId> missing,
        List<String> unknownRecords,
        List<String> notes,
        Versions versions) {
    public Score {
        summaries = Map.copyOf(summaries);
        disputed = Map.copyOf(disputed);
        undisputed = Map.copyOf(undisputed);
        groupTEnd = Map.copyOf(groupTEnd);
        missing = List.copyOf(missing);
        unknownRecords = List.copyOf(unknownRecords);
        notes = List.copyOf(notes);
    }

    /** The score of a table, by this build. */
    public Score(
            Matching matching,
            Map<Measure, ErrorSummary> summaries,
            Map<Measure, ErrorSummary> disputed,
            Map<Measure, ErrorSummary> undisputed,
            Map<Measure, ErrorSummary> groupTEnd,
            QtErrors qtErrors,
            List<BeatId> missing,
            List<String> unknownRecords,
            List<String> notes) {
        this(
                matching,
                summaries,
                disputed,
                undisputed,
                groupTEnd,
                qtErrors,
                missing,
                unknownRecords,
                notes,
                Versions.WITHOUT_RULER);
    }

    /** Refuses a pending reference, a beat that is given twice, and an entry with none of the reference's records. */
    public static Score of(Entry entry, Reference reference) {
        return of(Measurements.of(entry, reference), reference);
    }

    public static Score of(Measurements measured, Reference reference) {
        return of(measured, reference, Versions.current(measured), Patients.UNLISTED);
    }

    static Score of(Measurements measured, Reference reference, Versions versions, Patients patients) {
        var byBeat = measured.byBeat();
        Function<ReferenceRow, Optional<Reading>> entry =
                row -> Optional.ofNullable(byBeat.get(row.id())).map(Measurements.Beat::entry);
        var qtErrors = QtErrors.of(reference, entry).with(patients);
        return new Score(
                measured.matching(),
                summaries(reference, entry, patients, (measure, row) -> true),
                summaries(reference, entry, patients, Measure::isDisputed),
                summaries(reference, entry, patients, (measure, row) -> !measure.isDisputed(row)),
                summaries(
                        reference,
                        entry,
                        patients,
                        (measure, row) -> row.flags().contains(ReferenceFlag.GROUP_T_END)),
                qtErrors,
                qtErrors.missing(),
                measured.unknownRecords(),
                measured.notes().all(),
                versions);
    }

    public Optional<ErrorSummary> summary(Measure measure) {
        return Optional.ofNullable(summaries.get(measure));
    }

    /** The RMS error of QT, divided by the share of the reference's QTs that the entry measured. */
    public Optional<Double> challengeScoreMs() {
        return summary(Measure.QT).map(qt -> qt.rmsMs() / qt.coverage());
    }

    /** The figures as JSON. {@link Benchmark#scoreJson()} adds the groups and the single beats. */
    public String json() {
        return addTo(new JsonObject()).pretty();
    }

    /** The figures as a table for a terminal, without the notes. */
    public String text() {
        return ScoreText.of(this);
    }

    JsonObject addTo(JsonObject json) {
        return addSummaries(versions.addTo(json))
                .and("penalty_ms", QtErrors.PENALTY_MS)
                .and("matched_by", matching)
                .and("disputed", addTo(new JsonObject(), disputed))
                .and("undisputed", addTo(new JsonObject(), undisputed))
                .and("group_t_end", addTo(new JsonObject(), groupTEnd))
                .and("unknown_records", unknownRecords)
                .and(
                        "missing",
                        missing.stream()
                                .map(id -> JsonObject.of("record", id.record()).and("beat", id.beat())))
                .and("notes", notes);
    }

    JsonObject addSummaries(JsonObject json) {
        return addTo(json, summaries)
                .and("challenge_score_ms", challengeScoreMs())
                .and("penalised_rms_ms", qtErrors.penalisedRmsMs().known());
    }

    private static JsonObject addTo(JsonObject json, Map<Measure, ErrorSummary> summaries) {
        for (var measure : Measure.values()) {
            if (Measure.MAIN.contains(measure) || summaries.containsKey(measure)) {
                json.and(
                        measure.key(),
                        Optional.ofNullable(summaries.get(measure)).map(errors -> errors.json(measure)));
            }
        }
        return json;
    }

    private static Map<Measure, ErrorSummary> summaries(
            Reference reference,
            Function<ReferenceRow, Optional<Reading>> entry,
            Patients patients,
            BiPredicate<Measure, ReferenceRow> counts) {
        var expected = reference.rows().stream().map(Reading::of).toList();
        var summaries = new EnumMap<Measure, ErrorSummary>(Measure.class);
        for (var measure : Measure.values()) {
            var pairs = new Pairs.Builder();
            int referenceCount = 0;
            for (int i = 0; i < expected.size(); i++) {
                var row = reference.rows().get(i);
                var value = measure.of(expected.get(i));
                if (value.isPresent() && counts.test(measure, row)) {
                    referenceCount++;
                    entry.apply(row)
                            .flatMap(measure::of)
                            .ifPresent(measured -> pairs.add(
                                    row.id(), measured.toDouble(), value.get().toDouble()));
                }
            }
            ErrorSummary.of(pairs.build(), referenceCount, patients)
                    .ifPresent(summary -> summaries.put(measure, summary));
        }
        return summaries;
    }
}
