package org.fiducia.core.benchmark;

import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;

/**
 * An error summary that reveals only a few bits of any one mark. Each error is capped at {@link QtErrors#PENALTY_MS},
 * and each figure has a {@link SealedRounding}. Derived figures are computed from the rounded values.
 *
 * @param coverage from 0 to 1
 */
public record SealedErrors(
        int n,
        double coverage,
        double biasMs,
        Figure<Double> sdMs,
        double rmsMs,
        double maeMs,
        SealedRounding rounding) {
    /** Capped errors are all equal. If there are more than this, the SD would mostly reveal the few other beats. */
    private static final double MAX_CAPPED_SHARE = 0.1;

    /** Summarizes one or more errors. The reference has {@code referenceCount} values in all. */
    public static SealedErrors of(Sample errorsMs, int referenceCount) {
        var rounding = SealedRounding.over(referenceCount);
        var builder = new Sample.Builder();
        int beyond = 0;
        for (int i = 0; i < errorsMs.size(); i++) {
            double errorMs = errorsMs.value(i);
            builder.add(errorsMs.beats().get(i), Math.copySign(QtErrors.cappedMs(errorMs), errorMs));
            beyond += Math.abs(errorMs) >= QtErrors.PENALTY_MS ? 1 : 0;
        }
        var capped = builder.build();
        return new SealedErrors(
                capped.size(),
                (double) capped.size() / referenceCount,
                rounding.of(capped.mean().known().orElseThrow()),
                beyond > MAX_CAPPED_SHARE * capped.size()
                        ? Figure.missing("over a tenth of the errors were capped")
                        : capped.sd().map(rounding::of),
                rounding.of(capped.rms().known().orElseThrow()),
                rounding.of(capped.meanAbsolute().known().orElseThrow()),
                rounding);
    }

    public Figure<Range> limitsOfAgreementMs() {
        return sdMs.map(sd -> Sample.limitsOfAgreement(biasMs, sd)).map(rounding::of);
    }

    /** The Challenge score, if these are the errors of QT. */
    public double challengeScoreMs() {
        return rounding.of(rmsMs / coverage);
    }

    JsonObject json() {
        var limits = limitsOfAgreementMs().known();
        return JsonObject.of("n", n)
                .and("coverage", coverage)
                .and("bias_ms", biasMs)
                .and("sd_ms", sdMs.known())
                .and("rms_ms", rmsMs)
                .and("mae_ms", maeMs)
                .and("loa_low_ms", limits.map(Range::low))
                .and("loa_high_ms", limits.map(Range::high));
    }
}
