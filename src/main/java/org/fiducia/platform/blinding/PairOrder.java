package org.fiducia.platform.blinding;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** An order for one referee in which the sources of a heartbeat lie far apart. */
final class PairOrder {
    /** Each pass shuffles within quarters, so that the sources of a pair lie far apart but at no fixed distance. */
    private static final int SEGMENTS = 4;

    private PairOrder() {}

    /**
     * One pass through all the pairs for each source. Of n pairs, two sources of one lie more than 3n/4 places apart, and each
     * source comes first as often as any other.
     *
     * @param pairs each with its sources in the study's order
     */
    static <T> List<T> spread(Collection<List<T>> pairs, Random random) {
        var rotated = new ArrayList<List<T>>();
        pairs.forEach(sources -> rotated.add(new ArrayList<>(sources)));
        Collections.shuffle(rotated, random);
        int firstRotation = random.nextInt(Short.MAX_VALUE);
        for (int pair = 0; pair < rotated.size(); pair++) {
            Collections.rotate(rotated.get(pair), firstRotation + pair);
        }
        Collections.shuffle(rotated, random);
        int segmentLength = (rotated.size() + SEGMENTS - 1) / SEGMENTS;
        int passes = rotated.stream().mapToInt(List::size).max().orElse(0);
        var order = new ArrayList<T>();
        for (int pass = 0; pass < passes; pass++) {
            for (int from = 0; from < rotated.size(); from += segmentLength) {
                Collections.shuffle(rotated.subList(from, Math.min(rotated.size(), from + segmentLength)), random);
            }
            for (var sources : rotated) {
                if (pass < sources.size()) {
                    order.add(sources.get(pass));
                }
            }
        }
        return order;
    }
}
