package org.fiducia.core.stats;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.delphi.BeatConsensus;

/**
 * One source of a paired study, such as the original signal or a digitizer, with its own consensus.
 *
 * @param beats by the number of the heartbeat, which all sources share
 */
public record MarkedSource(String label, SortedMap<Integer, BeatConsensus> beats) {
    public MarkedSource {
        beats = Collections.unmodifiableSortedMap(new TreeMap<>(beats));
    }

    /** The consensus' values, in ms. */
    public Sample values(PairedQuantity quantity) {
        var values = new Sample.Builder();
        beats.values().forEach(beat -> quantity.ofConsensus(beat).ifPresent(ms -> values.add(beat.id(), ms)));
        return values.build();
    }
}
