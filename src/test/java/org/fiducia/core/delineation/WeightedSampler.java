package org.fiducia.core.delineation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Draws items at random, with probabilities proportional to their weights. */
final class WeightedSampler<T> {
    private final List<T> items;
    private final double[] cumulative;

    WeightedSampler(List<T> items, ToDoubleFunction<T> weight) {
        this.items = items;
        cumulative = items.stream().mapToDouble(weight).toArray();
        Arrays.parallelPrefix(cumulative, Double::sum);
    }

    T draw(Random random) {
        int found = Arrays.binarySearch(cumulative, cumulative[cumulative.length - 1] * random.nextDouble());
        return items.get(found < 0 ? -found - 1 : found);
    }
}
