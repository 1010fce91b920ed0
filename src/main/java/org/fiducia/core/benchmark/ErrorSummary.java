package org.fiducia.core.benchmark;

import java.util.Optional;
import java.util.stream.IntStream;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Patients;
import org.fiducia.core.stats.Range;

/**
 * The statistics of a set of errors, each the measured value minus the reference.
 *
 * @param pairs each beat's two values; at least one
 * @param referenceCount how many values the reference has, measured or not
 * @param patients what its intervals and its test resample
 */
public record ErrorSummary(Pairs pairs, int referenceCount, Patients patients) {
    public ErrorSummary {
        if (pairs.size() == 0 || referenceCount < pairs.size()) {
            throw new IllegalArgumentException(pairs.size() + " pairs of " + referenceCount);
        }
    }

    public ErrorSummary(Pairs pairs, int referenceCount) {
        this(pairs, referenceCount, Patients.UNLISTED);
    }

    /** Empty if nothing was measured. */
    public static Optional<ErrorSummary> of(Pairs pairs, int referenceCount) {
        return of(pairs, referenceCount, Patients.UNLISTED);
    }

    static Optional<ErrorSummary> of(Pairs pairs, int referenceCount, Patients patients) {
        return pairs.size() == 0 ? Optional.empty() : Optional.of(new ErrorSummary(pairs, referenceCount, patients));
    }

    public int n() {
        return pairs.size();
    }

    /** The share of the reference's values that were measured, from 0 to 1. */
    public double coverage() {
        return (double) n() / referenceCount;
    }

    public double biasMs() {
        return pairs.differences().mean().known().orElseThrow();
    }

    public Figure<Double> sdMs() {
        return pairs.differences().sd();
    }

    public double rmsMs() {
        return pairs.differences().rms().known().orElseThrow();
    }

    public double maeMs() {
        return pairs.differences().meanAbsolute().known().orElseThrow();
    }

    public Figure<Range> limitsOfAgreementMs() {
        return pairs.differences().limitsOfAgreement();
    }

    public Figure<Inference> inference() {
        return Inference.of(pairs.differences(), patients);
    }

    /** The largest absolute error, with no cap. */
    public double largestMs() {
        return pairs.differences().farthestFromZero();
    }

    /** How many errors are larger than {@link QtErrors#PENALTY_MS}, at which a penalised RMS caps them. */
    public int countOverCap() {
        return n() - countWithin(Millis.of(QtErrors.PENALTY_MS));
    }

    /** The least-squares slope of the error on the reference's value. It is negative if long intervals are read short. */
    public Figure<Double> slope() {
        return pairs.slopeOfDifference();
    }

    /** The share of the measured beats whose absolute error is at most the bound, from 0 to 1. */
    public double shareWithin(Millis bound) {
        return (double) countWithin(bound) / n();
    }

    private int countWithin(Millis bound) {
        var errors = pairs.differences();
        return (int) IntStream.range(0, n())
                .filter(i -> Math.round(Math.abs(errors.value(i)) * 1e6) <= bound.nanos())
                .count();
    }

    /** A landmark gets no slope, since its value is only a time in the recording. */
    JsonObject json(Measure measure) {
        return measure.landmark().isPresent() ? json() : json().and("slope", slope().known());
    }

    JsonObject json() {
        var limits = limitsOfAgreementMs().known();
        var json = JsonObject.of("n", n())
                .and("coverage", coverage())
                .and("bias_ms", biasMs())
                .and("sd_ms", sdMs().known())
                .and("rms_ms", rmsMs())
                .and("mae_ms", maeMs())
                .and("loa_low_ms", limits.map(Range::low))
                .and("loa_high_ms", limits.map(Range::high));
        return Inference.addTo(json, inference().known())
                .and("largest_ms", largestMs())
                .and("over_50_ms", countOverCap());
    }
}
