package org.fiducia.core.formats.annotation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.AnnotatedBeat;

/** Finds which of several annotators' beats are the same heartbeat. */
public final class BeatMatching {
    /** The usual window for comparing beat detectors. Two real beats are never this close. */
    public static final Millis WINDOW = Millis.of(150);

    private BeatMatching() {}

    /** One heartbeat with each annotator's marks. Its time is that of the first annotator who marked it. */
    public record MatchedBeat(Millis time, Map<String, AnnotatedBeat> byAnnotator) {}

    private record Pairing(long distance, int beat, Millis heartbeat) {}

    /** Every heartbeat that anyone marked, in order of time. Annotators are taken in the map's order. */
    public static List<MatchedBeat> match(Map<String, List<AnnotatedBeat>> beatsByAnnotator) {
        var heartbeats = new TreeMap<Millis, Map<String, AnnotatedBeat>>();
        beatsByAnnotator.forEach((annotator, beats) -> add(heartbeats, annotator, beats));
        return heartbeats.entrySet().stream()
                .map(each -> new MatchedBeat(each.getKey(), Collections.unmodifiableMap(each.getValue())))
                .toList();
    }

    /** The closest pairs are joined first, so that a stray mark does not displace a correct one. */
    private static void add(
            NavigableMap<Millis, Map<String, AnnotatedBeat>> heartbeats, String annotator, List<AnnotatedBeat> beats) {
        var pairings = new ArrayList<Pairing>();
        for (int i = 0; i < beats.size(); i++) {
            var time = beats.get(i).time();
            for (var near : heartbeats
                    .subMap(time.minus(WINDOW), true, time.plus(WINDOW), true)
                    .keySet()) {
                pairings.add(new Pairing(Math.abs(near.minus(time).nanos()), i, near));
            }
        }
        pairings.sort(Comparator.comparingLong(Pairing::distance));
        var placed = new boolean[beats.size()];
        for (var pairing : pairings) {
            var heartbeat = heartbeats.get(pairing.heartbeat());
            if (heartbeat != null && !placed[pairing.beat()]) {
                placed[pairing.beat()] = heartbeat.putIfAbsent(annotator, beats.get(pairing.beat())) == null;
            }
        }
        for (int i = 0; i < beats.size(); i++) {
            if (!placed[i]) {
                heartbeats
                        .computeIfAbsent(beats.get(i).time(), unused -> new LinkedHashMap<>())
                        .putIfAbsent(annotator, beats.get(i));
            }
        }
    }
}
