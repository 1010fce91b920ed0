package org.fiducia.core.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.benchmark.scoring.PatientBootstrap;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.formats.reference.Reference;
import org.fiducia.core.formats.reference.ReferenceRow;
import org.fiducia.core.numeric.ArrayMath;
import org.fiducia.core.stats.Figure;
import org.fiducia.core.stats.Pairs;
import org.fiducia.core.stats.Patients;
import org.fiducia.core.stats.Range;
import org.fiducia.core.stats.Sample;

/** An entry's error in each QT, against the reference or against the originals, and the figure by which entries are ranked. */
public final class QtErrors {
    /**
     * The error that a missing beat counts as, and the cap on any other, so that omitting a beat never improves the
     * result. It is over three times the RMS difference between referees, and more than 1 mm of paper (40 ms).
     */
    public static final double PENALTY_MS = 50;

    private static final double SIGNIFICANCE = 0.05;

    private final List<BeatId> beats;
    private final double[] errorsMs;
    private final double[] expectedMs;
    private final Patients patients;

    /**
     * One entry's penalised RMS minus another's, so that below 0 the first is better.
     *
     * @param interval95 the bootstrap interval, with the same draws for both entries
     * @param p two-sided, from the same draws
     */
    public record Difference(double ms, Figure<Range> interval95, Figure<Double> p) {
        public Difference(double ms, Figure<Range> interval95) {
            this(ms, interval95, Figure.missing("not computed"));
        }

        public boolean isClear() {
            return interval95
                            .known()
                            .filter(range -> range.low() > 0 || range.high() < 0)
                            .isPresent()
                    && p.known().orElse(0.0) < SIGNIFICANCE;
        }
    }

    /** Restores the errors that {@link #errorsMs()} returned for the same reference. */
    public QtErrors(Reference reference, double[] errorsMs) {
        this(
                withQt(reference).map(ReferenceRow::id).toList(),
                errorsMs.clone(),
                withQt(reference)
                        .mapToDouble(row -> requireNonNull(row.qt()).toDouble())
                        .toArray(),
                Patients.UNLISTED);
    }

    private QtErrors(List<BeatId> beats, double[] errorsMs, double[] expectedMs, Patients patients) {
        if (beats.size() != errorsMs.length) {
            throw new IllegalArgumentException(errorsMs.length + " errors for " + beats.size() + " QTs");
        }
        this.beats = beats;
        this.errorsMs = errorsMs;
        this.expectedMs = expectedMs;
        this.patients = patients;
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

    /** The same errors, whose intervals resample these patients. */
    public QtErrors with(Patients others) {
        return new QtErrors(beats, errorsMs, expectedMs, others);
    }

    /** The errors of the same QTs against others, such as {@link Measurements#originalQtsMs}. A beat whose other QT is NaN is left out. */
    public QtErrors against(double[] otherQtsMs) {
        // Times are whole nanoseconds, so rounding to them keeps an exact copy's error at 0.
        var errors =
                ArrayMath.tabulate(size(), i -> Math.rint(1e6 * (expectedMs[i] + errorsMs[i] - otherQtsMs[i])) / 1e6);
        return new QtErrors(beats, errors, otherQtsMs, patients).at(i -> !Double.isNaN(otherQtsMs[i]));
    }

    public QtErrors restrictedTo(Predicate<BeatId> kept) {
        return at(i -> kept.test(beats.get(i)));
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
        measuredIndices().forEach(i -> sample.add(beats.get(i), errorsMs[i]));
        return sample.build();
    }

    /** The statistics of the measured beats, with no cap. Empty if there is none. */
    public Optional<ErrorSummary> summary() {
        var pairs = new Pairs.Builder();
        measuredIndices().forEach(i -> pairs.add(beats.get(i), expectedMs[i] + errorsMs[i], expectedMs[i]));
        return ErrorSummary.of(pairs.build(), size(), patients);
    }

    List<BeatId> missing() {
        return at(i -> Double.isNaN(errorsMs[i])).beats;
    }

    public Figure<Double> penalisedRmsMs() {
        return Figure.from(
                size(),
                1,
                () -> Math.sqrt(Arrays.stream(capped()).map(ArrayMath::square).sum() / size()));
    }

    /** The bootstrap's percentile interval of the penalised RMS. */
    public Figure<Range> interval95() {
        return PatientBootstrap.of(beats, patients).map(bootstrap -> bootstrap.interval95(bootstrap.rms(capped())));
    }

    /** This penalised RMS minus the other's. Both must be against the same reference. */
    public Figure<Difference> minus(QtErrors other) {
        if (!beats.equals(other.beats)) {
            throw new IllegalArgumentException("Entries of different references cannot be paired");
        }
        var bootstrap = PatientBootstrap.of(beats, patients);
        var draws = bootstrap.map(each -> {
            var own = each.rms(capped());
            var theirs = each.rms(other.capped());
            return ArrayMath.tabulate(own.length, i -> own[i] - theirs[i]);
        });
        return penalisedRmsMs()
                .flatMap(own -> other.penalisedRmsMs()
                        .map(theirs -> new Difference(
                                own - theirs,
                                bootstrap.flatMap(each -> draws.map(each::interval95)),
                                bootstrap.flatMap(each -> draws.map(each::pOfZero)))));
    }

    /** As {@link #minus}, on the beats that count for both. Two rulers can find a QT in different originals. */
    public Figure<Difference> minusOnSharedBeats(QtErrors other) {
        return restrictedTo(Set.copyOf(other.beats)::contains).minus(other.restrictedTo(Set.copyOf(beats)::contains));
    }

    static double cappedMs(double errorMs) {
        return Double.isNaN(errorMs) ? PENALTY_MS : Math.min(PENALTY_MS, Math.abs(errorMs));
    }

    static Stream<ReferenceRow> withQt(Reference reference) {
        return reference.rows().stream().filter(row -> row.qt() != null);
    }

    private double[] capped() {
        return Arrays.stream(errorsMs).map(QtErrors::cappedMs).toArray();
    }

    private IntStream measuredIndices() {
        return IntStream.range(0, size()).filter(i -> !Double.isNaN(errorsMs[i]));
    }

    private QtErrors at(IntPredicate index) {
        var kept = IntStream.range(0, size()).filter(index).toArray();
        return new QtErrors(
                Arrays.stream(kept).mapToObj(beats::get).toList(),
                Arrays.stream(kept).mapToDouble(i -> errorsMs[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> expectedMs[i]).toArray(),
                patients);
    }
}
