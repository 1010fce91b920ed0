package org.fiducia.core.stats;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.FDistribution;

/**
 * The intraclass correlation ICC(2,1) of Shrout and Fleiss: two-way random effects, absolute agreement, one rater.
 *
 * @param interval95 its 95% confidence interval, with Satterthwaite's degrees of freedom
 */
public record Icc(Ratings ratings, Figure<Double> value, Figure<Range> interval95) {
    /** A smaller mean square is floating-point error. */
    private static final double MIN_VARIANCE_MS2 = 1e-12;

    /** With fewer degrees of freedom the F distribution's quantile overflows, and there is no usable interval. */
    private static final double MIN_DEGREES_OF_FREEDOM = 0.1;

    public static Icc of(Ratings ratings) {
        var squares = Figure.from(ratings.beats().size(), 2, () -> MeanSquares.of(ratings))
                .flatMap(found -> found.beats < MIN_VARIANCE_MS2
                        ? Figure.<MeanSquares>missing("the beats do not differ")
                        : Figure.of(found));
        return new Icc(ratings, squares.map(MeanSquares::icc), squares.flatMap(MeanSquares::interval));
    }

    /** The analysis of variance of n beats by k raters. */
    private record MeanSquares(double n, double k, double beats, double raters, double error) {
        static MeanSquares of(Ratings ratings) {
            int n = ratings.beats().size();
            int k = ratings.raters().size();
            var beatMeans = new double[n];
            var raterMeans = new double[k];
            for (int beat = 0; beat < n; beat++) {
                for (int rater = 0; rater < k; rater++) {
                    beatMeans[beat] += ratings.ms(beat, rater) / k;
                    raterMeans[rater] += ratings.ms(beat, rater) / n;
                }
            }
            double mean = Arrays.stream(raterMeans).average().orElseThrow();
            double error = 0;
            for (int beat = 0; beat < n; beat++) {
                for (int rater = 0; rater < k; rater++) {
                    error += square(ratings.ms(beat, rater) - beatMeans[beat] - raterMeans[rater] + mean);
                }
            }
            return new MeanSquares(
                    n, k, k * variance(beatMeans, mean), n * variance(raterMeans, mean), error / (n - 1) / (k - 1));
        }

        double icc() {
            return (beats - error) / (beats + (k - 1) * error + k * (raters - error) / n);
        }

        Figure<Range> interval() {
            if (raters + error < MIN_VARIANCE_MS2) {
                return Figure.missing("all referees gave the same values");
            }
            double ofRaters = k * icc() * raters;
            double ofError = (n * (1 + (k - 1) * icc()) - k * icc()) * error;
            double freedom =
                    square(ofRaters + ofError) / (square(ofRaters) / (k - 1) + square(ofError) / (n - 1) / (k - 1));
            if (Double.isNaN(freedom) || freedom < MIN_DEGREES_OF_FREEDOM) {
                return Figure.missing("too few beats for an interval");
            }
            double lower = new FDistribution(n - 1, freedom).inverseCumulativeProbability(0.975);
            double upper = new FDistribution(freedom, n - 1).inverseCumulativeProbability(0.975);
            double noise = k * raters + (k * n - k - n) * error;
            var interval = new Range(
                    n * (beats - lower * error) / (lower * noise + n * beats),
                    n * (upper * beats - error) / (noise + n * upper * beats));
            return Double.isFinite(interval.low() + interval.high())
                    ? Figure.of(interval)
                    : Figure.missing("too few beats for an interval");
        }

        private static double variance(double[] values, double mean) {
            return Arrays.stream(values).map(value -> square(value - mean)).sum() / (values.length - 1);
        }

        private static double square(double value) {
            return value * value;
        }
    }
}
