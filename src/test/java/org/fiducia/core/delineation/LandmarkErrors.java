package org.fiducia.core.delineation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.AnnotatedBeat;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** The ruler's marks minus the cardiologists', over every marked beat; none is dropped as an outlier. */
final class LandmarkErrors {
    private final List<Pair> pairs = new ArrayList<>();

    record Pair(MarkedRecord source, AnnotatedBeat marked, Optional<MeasuredBeat> measured) {
        /** {@code NaN} where either has no mark. */
        double errorMs(Landmark landmark) {
            return source.startMs()
                    + measured.map(beat -> beat.timeMs(landmark).orElse(Double.NaN))
                            .orElse(Double.NaN)
                    - marked.mark(landmark).map(mark -> mark.toDouble()).orElse(Double.NaN);
        }

        double qtErrorMs() {
            return errorMs(Landmark.T_END) - errorMs(Landmark.Q_ONSET);
        }
    }

    record Summary(int count, double coverage, double biasMs, double sdMs, double maeMs, double rmsMs) {
        static Summary of(double[] errorsMs) {
            double[] found = Arrays.stream(errorsMs).filter(Double::isFinite).toArray();
            var figures = new DescriptiveStatistics(found);
            return new Summary(
                    found.length,
                    (double) found.length / errorsMs.length,
                    figures.getMean(),
                    figures.getStandardDeviation(),
                    Arrays.stream(found).map(Math::abs).average().orElse(Double.NaN),
                    figures.getQuadraticMean());
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "n %4d, coverage %5.1f%%, bias %5.1f, SD %4.1f, MAE %4.1f, RMS %4.1f ms",
                    count,
                    100 * coverage,
                    biasMs,
                    sdMs,
                    maeMs,
                    rmsMs);
        }
    }

    static LandmarkErrors of(List<MarkedRecord> records) {
        return new LandmarkErrors().add(records, MarkedRecord::ruler);
    }

    LandmarkErrors add(List<MarkedRecord> records, Function<MarkedRecord, Ruler> measure) {
        for (var source : records) {
            var ruler = measure.apply(source);
            // RDB also marks the last T wave of a complex that lies before the recording, which is no beat to measure.
            for (var marked : source.marks().stream()
                    .filter(beat ->
                            beat.rPeak().or(() -> beat.mark(Landmark.Q_ONSET)).isPresent())
                    .toList()) {
                pairs.add(new Pair(source, marked, ruler.beatNear(marked.time().toDouble() - source.startMs())));
            }
        }
        return this;
    }

    LandmarkErrors where(Predicate<MarkedRecord> wanted) {
        var some = new LandmarkErrors();
        pairs.stream().filter(pair -> wanted.test(pair.source)).forEach(some.pairs::add);
        return some;
    }

    List<Pair> pairs() {
        return pairs;
    }

    Summary of(Landmark landmark) {
        return Summary.of(pairs.stream()
                .filter(pair -> pair.marked.mark(landmark).isPresent())
                .mapToDouble(pair -> pair.errorMs(landmark))
                .toArray());
    }

    Summary ofQt() {
        return Summary.of(pairs.stream().mapToDouble(Pair::qtErrorMs).toArray());
    }

    /** Returns these QTs minus those of the same beats in other recordings. */
    Summary qtChangeFrom(LandmarkErrors originals) {
        var changes = new double[pairs.size()];
        Arrays.setAll(
                changes,
                i -> pairs.get(i).qtErrorMs()
                        - originals.pairs.get(i % originals.pairs.size()).qtErrorMs());
        return Summary.of(changes);
    }

    void print(String title) {
        System.out.println(title);
        for (var landmark : Landmark.values()) {
            if (of(landmark).count > 0) {
                System.out.printf("  %-8s %s%n", landmark.label(), of(landmark));
            }
        }
        System.out.printf("  %-8s %s%n", "QT", ofQt());
    }
}
