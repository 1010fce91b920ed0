package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;

/** An entry's error in each QT of a reference, and the figure by which entries are ranked. */
public final class QtErrors {
    /**
     * The error that a missing beat counts as, and the cap on any other, so that omitting a beat never improves the
     * result. It is over three times the RMS difference between referees, and more than 1 mm of paper (40 ms).
     */
    public static final double PENALTY_MS = 50;

    private static final int BOOTSTRAP_DRAWS = 2_000;

    /** Fixed, so that an entry's interval is reproducible and all entries use the same draws. */
    private static final long SEED = 2006;

    private final List<BeatId> beats;
    private final double[] errorsMs;

    /**
     * One entry's penalised RMS minus another's, so that below 0 the first is better.
     *
     * @param interval95 the bootstrap interval, with the same draws for both entries
     */
    public record Difference(double ms, Figure<Range> interval95) {
        public boolean isClear() {
            return interval95
                    .known()
                    .filter(range -> range.low() > 0 || range.high() < 0)
                    .isPresent();
        }
    }

    /** Restores the errors that {@link #errorsMs()} returned for the same reference. */
    public QtErrors(Reference reference, double[] errorsMs) {
        beats = withQt(reference).map(ReferenceRow::id).toList();
        this.errorsMs = errorsMs.clone();
        if (beats.size() != errorsMs.length) {
            throw new IllegalArgumentException(errorsMs.length + " errors for " + beats.size() + " QTs");
        }
    }

    static QtErrors of(Reference reference, Function<ReferenceRow, Optional<Reading>> entry) {
        return new QtErrors(
                reference,
                withQt(reference)
                        .mapToDouble(row -> entry.apply(row)
                                .map(Reading::qt)
                                .map(qt -> qt.minus(requireNonNull(row.qt())).toDouble())
                                .orElse(Double.NaN))
                        .toArray());
    }

    /** The error of each QT of the reference, in its order; NaN where the entry has none. */
    public double[] errorsMs() {
        return errorsMs.clone();
    }

    /** How many QTs the reference has. */
    public int size() {
        return beats.size();
    }

    public Sample measured() {
        var sample = new Sample.Builder();
        IntStream.range(0, size())
                .filter(i -> !Double.isNaN(errorsMs[i]))
                .forEach(i -> sample.add(beats.get(i), errorsMs[i]));
        return sample.build();
    }

    List<BeatId> missing() {
        return IntStream.range(0, size())
                .filter(i -> Double.isNaN(errorsMs[i]))
                .mapToObj(beats::get)
                .toList();
    }

    public Figure<Double> penalisedRmsMs() {
        return Figure.from(
                size(),
                1,
                () -> Math.sqrt(
                        Arrays.stream(errorsMs).map(QtErrors::cappedSquare).sum() / size()));
    }

    /** The bootstrap's percentile interval of the penalised RMS. */
    public Figure<Range> interval95() {
        return bootstrap().map(QtErrors::middle95);
    }

    /** This penalised RMS minus the other's. Both must be against the same reference. */
    public Figure<Difference> minus(QtErrors other) {
        if (!beats.equals(other.beats)) {
            throw new IllegalArgumentException("Entries of different references cannot be paired");
        }
        var interval = bootstrap()
                .flatMap(own -> other.bootstrap().map(theirs -> {
                    Arrays.setAll(own, i -> own[i] - theirs[i]);
                    return middle95(own);
                }));
        return penalisedRmsMs()
                .flatMap(own -> other.penalisedRmsMs().map(theirs -> new Difference(own - theirs, interval)));
    }

    /** Resamples whole records, since the beats of one record are not independent. */
    private Figure<double[]> bootstrap() {
        var byRecord = new LinkedHashMap<String, DoubleSummaryStatistics>();
        for (int i = 0; i < size(); i++) {
            byRecord.computeIfAbsent(beats.get(i).record(), unused -> new DoubleSummaryStatistics())
                    .accept(cappedSquare(errorsMs[i]));
        }
        if (byRecord.size() < 2) {
            return Figure.missing("needs at least 2 records");
        }
        var sums = byRecord.values().stream()
                .mapToDouble(DoubleSummaryStatistics::getSum)
                .toArray();
        var counts = byRecord.values().stream()
                .mapToLong(DoubleSummaryStatistics::getCount)
                .toArray();
        var random = new SplittableRandom(SEED);
        var draws = new double[BOOTSTRAP_DRAWS];
        for (int draw = 0; draw < BOOTSTRAP_DRAWS; draw++) {
            double sum = 0;
            long count = 0;
            for (int i = 0; i < sums.length; i++) {
                int record = random.nextInt(sums.length);
                sum += sums[record];
                count += counts[record];
            }
            draws[draw] = Math.sqrt(sum / count);
        }
        return Figure.of(draws);
    }

    private static Range middle95(double[] draws) {
        Arrays.sort(draws);
        int tail = draws.length / 40;
        return new Range(draws[tail], draws[draws.length - 1 - tail]);
    }

    static double cappedMs(double errorMs) {
        return Double.isNaN(errorMs) ? PENALTY_MS : Math.min(PENALTY_MS, Math.abs(errorMs));
    }

    private static double cappedSquare(double errorMs) {
        return cappedMs(errorMs) * cappedMs(errorMs);
    }

    private static Stream<ReferenceRow> withQt(Reference reference) {
        return reference.rows().stream().filter(row -> row.qt() != null);
    }
}
