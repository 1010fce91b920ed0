package org.fiducia.core.benchmark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.QtCorrection;
import org.fiducia.core.stats.Range;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link SealedScore} tells beyond its summaries. A group or a share is given only where it has too many patients
 * to tell a single mark.
 *
 * @param digitizingScoreMs null for a table, and without originals
 * @param groups by column and then by value
 */
public record SealedDetails(
        String referenceSha256,
        @Nullable Double digitizingScoreMs,
        Figure<Range> digitizingInterval95,
        boolean includesRulersError,
        Map<String, Map<String, SealedScore>> groups,
        List<Detection> qtcDetection) {
    /** A group needs this many patients, and so does the rest of the reference unless there is none. */
    public static final int LEAST_PATIENTS = 25;

    static final SealedDetails NONE =
            new SealedDetails("", null, Figure.missing("no originals"), false, Map.of(), List.of());

    /** One beat of the smallest group changes a share by less than this. */
    private static final double SHARE_STEPS = 20;

    /** A {@link QtcDetection} without its counts. A share is rounded to 5%. */
    public record Detection(
            QtCorrection correction, int limitMs, Figure<Double> sensitivity, Figure<Double> specificity) {}

    static SealedDetails of(Benchmark benchmark, Map<String, Map<String, SealedScore>> groups) {
        var digitizing = benchmark.digitizingErrors();
        var rounding = SealedRounding.ofDigitizing(Math.max(1, digitizing.size()));
        // A patient can have several beats, so the beats needed grow with their number.
        double leastBeats =
                (double) LEAST_PATIENTS * benchmark.score().qtErrors().size() / patients(benchmark);
        return new SealedDetails(
                benchmark.scope().referenceSha256(),
                digitizing.penalisedRmsMs().known().map(rounding::of).orElse(null),
                digitizing.interval95().map(rounding::of),
                benchmark.includesRulersError(),
                groups,
                benchmark.qtcDetection().stream()
                        .map(each -> new Detection(
                                each.correction(),
                                each.limitMs(),
                                share(each.sensitivity(), each.over() >= leastBeats),
                                share(each.specificity(), each.others() >= leastBeats)))
                        .toList());
    }

    static Map<String, Map<String, SealedScore>> largeGroups(
            Benchmark benchmark, Function<Benchmark, Optional<SealedScore>> score) {
        var columns = new LinkedHashMap<String, Map<String, SealedScore>>();
        benchmark
                .groups()
                .forEach((column, groups) -> groups.forEach((value, group) -> {
                    if (patients(group) >= LEAST_PATIENTS && hasLargeRestOrNone(group, benchmark)) {
                        score.apply(group)
                                .ifPresent(shown -> columns.computeIfAbsent(column, unused -> new LinkedHashMap<>())
                                        .put(value, shown));
                    }
                }));
        return columns;
    }

    /** The whole minus a group is the rest, which must not tell a single mark either. */
    private static boolean hasLargeRestOrNone(Benchmark group, Benchmark whole) {
        var inGroup = Set.copyOf(beats(group));
        var rest = beats(whole).stream().filter(beat -> !inGroup.contains(beat)).toList();
        return rest.isEmpty() || whole.scope().patients().count(rest) >= LEAST_PATIENTS;
    }

    private static int patients(Benchmark benchmark) {
        return benchmark.scope().patients().count(beats(benchmark));
    }

    private static List<BeatId> beats(Benchmark benchmark) {
        return QtErrors.withQt(benchmark.reference()).map(ReferenceRow::id).toList();
    }

    private static Figure<Double> share(Figure<Double> exact, boolean ofEnoughBeats) {
        return ofEnoughBeats
                ? exact.map(share -> Math.round(share * SHARE_STEPS) / SHARE_STEPS)
                : Figure.missing("too few beats to be shown under a seal");
    }

    JsonObject addTo(JsonObject json) {
        return json.and("digitizing_score_ms", digitizingScoreMs)
                .and("digitizing_score_ci_ms", digitizingInterval95.known().map(Inference::asList))
                .and(
                        "qtc_detection",
                        qtcDetection.stream()
                                .map(each -> QtcDetection.named(each.correction, each.limitMs)
                                        .and("sensitivity", each.sensitivity.known())
                                        .and("specificity", each.specificity.known())));
    }
}
