package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.scoring.BeatMatcher;
import org.fiducia.core.benchmark.scoring.NoteList;
import org.fiducia.core.benchmark.scoring.ScoreNotes;
import org.fiducia.core.formats.entry.Entry;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.jspecify.annotations.Nullable;

/**
 * The result that a developer sees for an entry to a sealed reference. It holds no single beat and no subset, and its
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
        Versions versions) {
    public static final int LEAST_COVERAGE_PERCENT = 95;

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
                score.qtErrors().interval95().map(rounding::of),
                benchmark.measured().notes().withoutBeats(),
                score.versions()));
    }

    /**
     * As {@link Measurements#of(Entry, Reference)}, but a beat with several rows near it counts as not measured.
     * Otherwise an entry could submit many guesses and be scored on the nearest.
     */
    public static Measurements measure(Entry entry, Reference reference) {
        return Measurements.of(entry, reference, BeatMatcher.AmbiguityRule.SCORE_NONE);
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
        if (!isEnough(
                possible,
                reference.rows().stream().filter(row -> row.qt() != null).count())) {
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
        var json = versions.addTo(JsonObject.of("sealed", true));
        Measure.MAIN.forEach(measure -> json.and(measure.key(), json(againstReference.get(measure))));
        return json.and("qt_vs_reference", qt().json())
                .and("qt_vs_original", json(againstOriginal))
                .and("waveform", null)
                .and("challenge_score_ms", qt().challengeScoreMs())
                .and("penalised_rms_ms", penalisedRmsMs)
                .and("penalised_rms_ci_ms", interval95.known().map(Inference::asList))
                .and("penalty_ms", QtErrors.PENALTY_MS)
                .and("rounded_to_ms", qt().rounding().stepMs())
                .and("notes", notes)
                .pretty();
    }

    private static Optional<JsonObject> json(@Nullable SealedErrors errors) {
        return Optional.ofNullable(errors).map(SealedErrors::json);
    }

    private static Optional<SealedErrors> aggregate(Optional<ErrorSummary> summary) {
        return summary.filter(errors -> isEnough(errors.n(), errors.referenceCount()))
                .map(errors -> SealedErrors.of(errors.pairs().differences(), errors.referenceCount()));
    }
}
