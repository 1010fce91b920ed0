package org.fiducia.core.benchmark;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fiducia.core.benchmark.scoring.PatientJackknife;
import org.fiducia.core.formats.fields.JsonObject;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Patients;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The 95% confidence intervals of a bias and of its limits of agreement, and the paired t test of zero bias. Where a
 * patient has several beats, the standard errors come from the jackknife over patients.
 *
 * @param test missing if all errors are the same
 */
public record Inference(Range biasMs, Range lowerLimitMs, Range upperLimitMs, Figure<TTest> test) {

    /** A smaller SD is floating-point error. */
    private static final double MIN_SD_MS = 1e-6;

    /** The p value is two-sided. */
    public record TTest(double t, int degreesOfFreedom, double p) {}

    public static Figure<Inference> of(Sample errors) {
        return of(errors, Patients.UNLISTED);
    }

    public static Figure<Inference> of(Sample errors, Patients patients) {
        return errors.sd().flatMap(sd -> {
            var jackknife = new PatientJackknife(errors, patients);
            return jackknife.patients() < 2
                    ? Figure.missing("needs at least 2 patients")
                    : Figure.of(of(errors, sd, jackknife));
        });
    }

    private static Inference of(Sample errors, double sd, PatientJackknife jackknife) {
        int n = errors.size();
        double bias = errors.mean().known().orElseThrow();
        var limits = errors.limitsOfAgreement().known().orElseThrow();
        var student = new TDistribution(jackknife.degreesOfFreedom());
        double quantile = student.inverseCumulativeProbability(0.975);
        // With one beat for each patient this is SD / sqrt(n).
        double biasError = jackknife.standardError((mean, unused) -> mean);
        // Among independent beats a limit varies with the mean and with the SD, whose variance is about SD² / 2(n - 1).
        double leastLimitError = sd * Math.sqrt(1.0 / n + Math.pow(Sample.LIMITS_IN_SD, 2) / (2 * (n - 1)));
        DoubleUnaryOperator limitError = inSd -> jackknife.patients() == n
                ? leastLimitError
                : Math.max(leastLimitError, jackknife.standardError((mean, spread) -> mean + inSd * spread));
        double t = bias / biasError;
        return new Inference(
                around(bias, quantile * biasError),
                around(limits.low(), quantile * limitError.applyAsDouble(-Sample.LIMITS_IN_SD)),
                around(limits.high(), quantile * limitError.applyAsDouble(Sample.LIMITS_IN_SD)),
                biasError * Math.sqrt(n) < MIN_SD_MS
                        ? Figure.missing("the errors do not vary")
                        : Figure.of(new TTest(
                                t, jackknife.degreesOfFreedom(), 2 * student.cumulativeProbability(-Math.abs(t)))));
    }

    static JsonObject addTo(JsonObject json, Optional<Inference> inference) {
        var test = inference.flatMap(each -> each.test.known());
        return json.and("bias_ci_ms", inference.map(each -> asList(each.biasMs)))
                .and("loa_low_ci_ms", inference.map(each -> asList(each.lowerLimitMs)))
                .and("loa_high_ci_ms", inference.map(each -> asList(each.upperLimitMs)))
                .and("t", test.map(TTest::t))
                .and("p", test.map(TTest::p));
    }

    static List<Double> asList(Range range) {
        return List.of(range.low(), range.high());
    }

    private static Range around(double centre, double reach) {
        return new Range(centre - reach, centre + reach);
    }
}
