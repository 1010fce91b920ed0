package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.scoring.NoteList;
import org.fiducia.core.benchmark.scoring.ScoreNotes;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.jspecify.annotations.Nullable;

/**
 * The result that a developer sees for an entry to a sealed reference. It holds no single beat and no small group, and its
 * figures are capped and rounded, since exact sums could be solved for single marks.
 *
 * @param againstReference the errors of each of {@link Measure#MAIN} whose coverage is high enough
 * @param notes the notes on the files, without those on beats
 */
public record SealedScore(
        Map<Measure, SealedErrors> againstReference,
        @Nullable SealedErrors againstOriginal,
        double penalisedRmsMs,
        Figure<Range> interval95,
        List<String> notes,
        Versions versions,
        SealedDetails details) {
    public static final int LEAST_COVERAGE_PERCENT = 95;

    public SealedScore(
            Map<Measure, SealedErrors> againstReference,
            @Nullable SealedErrors againstOriginal,
            double penalisedRmsMs,
            Figure<Range> interval95,
            List<String> notes,
            Versions versions) {
        this(againstReference, againstOriginal, penalisedRmsMs, interval95, notes, versions, SealedDetails.NONE);
    }

    /** A score by this build. The ruler counts as having measured it if it has a comparison with the original. */
    public SealedScore(
            Map<Measure, SealedErrors> againstReference,
            @Nullable SealedErrors againstOriginal,
            double penalisedRmsMs,
            Figure<Range> interval95,
            List<String> notes) {
        this(
                againstReference,
                againstOriginal,
                penalisedRmsMs,
                interval95,
                notes,
                againstOriginal == null ? Versions.WITHOUT_RULER : Versions.WITH_RULER);
    }

    /** The sealed score; empty if the entry's coverage is too low. */
    public static Optional<SealedScore> of(Benchmark benchmark) {
        return of(
                benchmark,
                benchmark.score().qtErrors().interval95(),
                SealedDetails.largeGroups(
                        benchmark, group -> of(group, Figure.missing("not given for a group"), Map.of())));
    }

    /** The notes that depend on no mark. */
    public static List<String> notesOf(Measurements measured) {
        return measured.notes().withoutBeats().stream()
                .filter(note -> !note.startsWith(ScoreNotes.WRONG_UNIT))
                .toList();
    }

    private static Optional<SealedScore> of(
            Benchmark benchmark, Figure<Range> interval95, Map<String, Map<String, SealedScore>> groups) {
        var score = benchmark.score();
        var summaries = new EnumMap<Measure, SealedErrors>(Measure.class);
        for (var measure : Measure.MAIN) {
            aggregate(score.summary(measure)).ifPresent(errors -> summaries.put(measure, errors));
        }
        if (!summaries.containsKey(Measure.QT)) {
            return Optional.empty();
        }
        var rounding = SealedRounding.over(score.qtErrors().size());
        return Optional.of(new SealedScore(
                Collections.unmodifiableMap(summaries),
                aggregate(benchmark.againstOriginal(Measure.QT)).orElse(null),
                rounding.of(score.qtErrors().penalisedRmsMs().known().orElseThrow()),
                interval95.map(rounding::of),
                notesOf(benchmark.measured()),
                score.versions(),
                SealedDetails.of(benchmark, groups)));
    }

    /** The same as {@link Measurements#of(Entry, Reference)}. */
    public static Measurements measure(Entry entry, Reference reference) {
        return Measurements.of(entry, reference);
    }

    public static boolean isEnough(long measured, long ofAll) {
        return measured > 0 && 100 * measured >= LEAST_COVERAGE_PERCENT * ofAll;
    }

    /** Refuses an entry that omits too many whole records. This check uses no mark, so it reveals none. */
    public static void requireEnoughRecords(Measurements measured, Reference reference) {
        var absent = Set.copyOf(measured.absentRecords());
        long possible = reference.rows().stream()
                .filter(row -> !absent.contains(row.id().record()))
                .count();
        if (!isEnough(possible, reference.rows().size())) {
            var problems =
                    new ArrayList<>(List.of("A sealed release scores only entries that cover " + LEAST_COVERAGE_PERCENT
                            + "% of its beats, and this one lacks too many records. It has not used up a try."));
            problems.addAll(new NoteList()
                    .addAll(ScoreNotes.ABSENT, measured.absentRecords())
                    .sentences());
            problems.addAll(measured.notes().refusals());
            throw new BadInputException(problems);
        }
    }

    public SealedErrors qt() {
        return requireNonNull(againstReference.get(Measure.QT));
    }

    /** The figures as JSON, under the same keys as in {@link Benchmark#json()}. */
    public String json() {
        return json(Map.of());
    }

    /** The same with further keys, whose values are texts, numbers or booleans. */
    public String json(Map<String, ?> more) {
        var json = versions.addTo(JsonObject.of("sealed", true));
        new TreeMap<>(more).forEach(json::and);
        return addFigures(json)
                .and("reference_sha256", details.referenceSha256())
                .and("includes_ruler_error", details.includesRulersError())
                .and("waveform", null)
                .and("penalty_ms", QtErrors.PENALTY_MS)
                .and("groups", BenchmarkJson.groups(details.groups(), group -> group.addFigures(new JsonObject())))
                .and("notes", notes)
                .pretty();
    }

    private JsonObject addFigures(JsonObject json) {
        Measure.MAIN.forEach(measure -> json.and(measure.key(), json(againstReference.get(measure))));
        return details.addTo(json)
                .and("qt_vs_reference", qt().json())
                .and("qt_vs_original", json(againstOriginal))
                .and("challenge_score_ms", qt().challengeScoreMs())
                .and("penalised_rms_ms", penalisedRmsMs)
                .and("penalised_rms_ci_ms", interval95.known().map(Inference::asList))
                .and("rounded_to_ms", qt().rounding().stepMs());
    }

    private static Optional<JsonObject> json(@Nullable SealedErrors errors) {
        return Optional.ofNullable(errors).map(SealedErrors::json);
    }

    private static Optional<SealedErrors> aggregate(Optional<ErrorSummary> summary) {
        return summary.filter(errors -> isEnough(errors.n(), errors.referenceCount()))
                .map(errors -> SealedErrors.of(errors.pairs().differences(), errors.referenceCount()));
    }
}
