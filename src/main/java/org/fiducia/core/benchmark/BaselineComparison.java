package org.fiducia.core.benchmark;

import java.util.function.Function;
import org.fiducia.core.BadInputException;
import org.fiducia.core.formats.fields.JsonObject;

/**
 * An entry against a baseline on the same beats, paired by patient. Two entries of signals are compared by their
 * digitizing scores where there are originals, and any others by their penalised RMS against the reference.
 */
public final class BaselineComparison {
    private static final double MIN_P_SHOWN = 0.001;

    private final Benchmark entry;
    private final String baselineName;
    private final RankingScore.Kind kind;
    private final double baselineMs;
    private final QtErrors.Difference difference;

    /** Refuses a reference without a QT. Both must be scored against the same one. */
    public BaselineComparison(Benchmark entry, Benchmark baseline, String baselineName) {
        this.entry = entry;
        this.baselineName = baselineName;
        boolean digitizers = entry.digitizingErrors().size() > 0
                && baseline.digitizingErrors().size() > 0;
        Function<Benchmark, QtErrors> errors =
                each -> digitizers ? each.digitizingErrors() : each.score().qtErrors();
        kind = digitizers ? RankingScore.Kind.DIGITIZING_SCORE_MS : RankingScore.Kind.PENALISED_RMS_MS;
        difference = errors.apply(entry)
                .minusOnSharedBeats(errors.apply(baseline))
                .known()
                .orElseThrow(() -> new BadInputException(
                        "The reference has no QT on which to compare the entry with " + baselineName + "."));
        baselineMs = errors.apply(baseline).penalisedRmsMs().known().orElseThrow();
    }

    /** The entry's figure minus the baseline's. */
    public QtErrors.Difference difference() {
        return difference;
    }

    /** {@link Benchmark#json()} with the key {@code baseline}. */
    public String json() {
        return addTo(BenchmarkJson.of(entry));
    }

    /** {@link Benchmark#scoreJson()} with the key {@code baseline}. */
    public String scoreJson() {
        return addTo(BenchmarkJson.ofScore(entry));
    }

    public String sentence() {
        var verdict = difference.isClear()
                ? (difference.ms() < 0 ? "The entry" : "The baseline") + " is the better."
                : "These beats do not show that either is better.";
        return "The " + kind.label() + " of the baseline, " + baselineName + ", is " + ScoreText.number(baselineMs)
                + " ms. The entry's minus the baseline's is "
                + ScoreText.number(difference.ms()) + " ms"
                + difference
                        .interval95()
                        .known()
                        .map(range -> " (95% interval " + ScoreText.range(range) + ", p " + pText() + ", paired by "
                                + entry.resampledUnit() + ")")
                        .orElse("")
                + ". " + verdict;
    }

    private String pText() {
        return difference.p().known().filter(p -> p < MIN_P_SHOWN).isPresent()
                ? "< " + MIN_P_SHOWN
                : "= " + ScoreText.number(difference.p(), 3);
    }

    private String addTo(JsonObject json) {
        return json.and(
                        "baseline",
                        JsonObject.of("name", baselineName)
                                .and("compared_by", kind)
                                .and("baseline_ms", baselineMs)
                                .and("difference_ms", difference.ms())
                                .and(
                                        "difference_ci_ms",
                                        difference.interval95().known().map(Inference::asList))
                                .and("p", difference.p().known())
                                .and("clear", difference.isClear()))
                .pretty();
    }
}
