package org.fiducia.core.benchmark;

import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;

/**
 * Errors as lengths on paper.
 *
 * @param limitsMm the limits of agreement
 * @param shareWithinBound the share of the measured beats within {@link #BOUND_MM}, from 0 to 1
 */
public record PaperError(
        double biasMm, double rmsMm, double largestMm, Figure<Range> limitsMm, double shareWithinBound) {
    /** One small square. */
    public static final double BOUND_MM = 1;

    public static final double USUAL_MM_PER_SECOND = 25;

    static PaperError of(ErrorSummary summary, double mmPerSecond) {
        double mmPerMs = mmPerSecond / 1000;
        var errors = summary.pairs().differences();
        return new PaperError(
                summary.biasMs() * mmPerMs,
                summary.rmsMs() * mmPerMs,
                errors.farthestFromZero() * mmPerMs,
                summary.limitsOfAgreementMs().map(limits -> new Range(limits.low() * mmPerMs, limits.high() * mmPerMs)),
                summary.shareWithin(Millis.of(BOUND_MM / mmPerMs)));
    }

    JsonObject json() {
        return JsonObject.of("bias_mm", biasMm)
                .and("rms_mm", rmsMm)
                .and("largest_mm", largestMm)
                .and("loa_low_mm", limitsMm.known().map(Range::low))
                .and("loa_high_mm", limitsMm.known().map(Range::high))
                .and("within_1_mm", shareWithinBound);
    }
}
