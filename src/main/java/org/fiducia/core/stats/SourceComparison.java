package org.fiducia.core.stats;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fiducia.core.delphi.BeatConsensus;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * Compares one source with another, on the heartbeats that have a value in both. The pairs carry the judged source's
 * beats.
 */
public record SourceComparison(MarkedSource judged, MarkedSource reference) {
    /** Compares each source with every source before it in the list. */
    public static List<SourceComparison> among(List<MarkedSource> sources) {
        return IntStream.range(0, sources.size())
                .boxed()
                .flatMap(first -> sources.subList(first + 1, sources.size()).stream()
                        .map(later -> new SourceComparison(later, sources.get(first))))
                .toList();
    }

    /** The two-sided p value of Pearson's r, by t = r sqrt((n - 2) / (1 - r²)). */
    public static Figure<Double> correlationP(Pairs pairs) {
        int freedom = pairs.size() - 2;
        return pairs.correlation()
                .map(r -> Math.abs(r) >= 1
                        ? 0
                        : 2
                                * new TDistribution(freedom)
                                        .cumulativeProbability(-Math.abs(r) * Math.sqrt(freedom / (1 - r * r))));
    }

    /** Sorted by name. */
    public List<String> referees() {
        return Stream.of(judged, reference)
                .flatMap(source -> source.beats().values().stream())
                .flatMap(beat -> beat.marks().panel().stream())
                .distinct()
                .sorted()
                .toList();
    }

    public Pairs consensus(PairedQuantity quantity) {
        return pairs(quantity::ofConsensus, quantity::ofConsensus);
    }

    /** One referee's first marks on the judged source against their own, or another's, on the reference. */
    public Pairs readings(PairedQuantity quantity, String onJudged, String onReference) {
        return pairs(beat -> quantity.ofReferee(beat, onJudged), beat -> quantity.ofReferee(beat, onReference));
    }

    /** For each referee, their readings of one source paired with their own readings of the other. */
    public List<Pairs> intraObserver(PairedQuantity quantity) {
        return referees().stream()
                .map(referee -> readings(quantity, referee, referee))
                .toList();
    }

    /** Each referee on the judged source against each other one on the reference. */
    public List<Pairs> interObserver(PairedQuantity quantity) {
        var referees = referees();
        return referees.stream()
                .flatMap(one -> referees.stream()
                        .filter(other -> !other.equals(one))
                        .map(other -> readings(quantity, one, other)))
                .toList();
    }

    /** Concatenates the pairs. A heartbeat then counts several times. */
    public static Pairs pooled(List<Pairs> all) {
        var pooled = new Pairs.Builder();
        for (var pairs : all) {
            for (int i = 0; i < pairs.size(); i++) {
                pooled.add(
                        pairs.measured().beats().get(i),
                        pairs.measured().value(i),
                        pairs.reference().value(i));
            }
        }
        return pooled.build();
    }

    private Pairs pairs(
            Function<BeatConsensus, Optional<Double>> onJudged, Function<BeatConsensus, Optional<Double>> onReference) {
        var pairs = new Pairs.Builder();
        judged.beats()
                .forEach((heartbeat, beat) -> onJudged.apply(beat)
                        .ifPresent(ms -> Optional.ofNullable(reference.beats().get(heartbeat))
                                .flatMap(onReference)
                                .ifPresent(other -> pairs.add(beat.id(), ms, other))));
        return pairs.build();
    }
}
