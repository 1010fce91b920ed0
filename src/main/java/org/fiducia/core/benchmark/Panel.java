package org.fiducia.core.benchmark;

import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.BadInputException;
import org.fiducia.core.benchmark.scoring.BeatMatcher;
import org.fiducia.core.delphi.BeatMarks;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Protocol;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.RecordNames;
import org.fiducia.core.formats.reference.Reference;

/** The referees of a reference: their protocol and, if they are known, their standing marks. */
public final class Panel {
    private final Protocol protocol;
    private final Map<BeatId, SortedMap<String, Reading>> marks;

    private Panel(Protocol protocol, Map<BeatId, SortedMap<String, Reading>> marks) {
        this.protocol = protocol;
        this.marks = marks;
    }

    public static Panel withoutMarks(Protocol protocol) {
        return new Panel(protocol, Map.of());
    }

    /** Refuses marks that belong to none of the reference's beats. */
    public static Panel of(Protocol protocol, List<BeatMarks> beats, Reference reference) {
        var names = new RecordNames(reference.records());
        var marks = new HashMap<BeatId, SortedMap<String, Reading>>();
        for (var beat : beats) {
            names.find(beat.id().record())
                    .ifPresent(record -> marks.put(new BeatId(record, beat.id().beat()), standing(beat)));
        }
        if (reference.rows().stream().noneMatch(row -> marks.containsKey(row.id()))) {
            throw new BadInputException("The referees' marks belong to none of the reference's beats.");
        }
        return new Panel(protocol, marks);
    }

    public Protocol protocol() {
        return protocol;
    }

    /** Sorted by name. */
    public List<String> referees() {
        return marks.values().stream()
                .flatMap(beat -> beat.keySet().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** The standing marks on a beat, by referee. */
    public SortedMap<String, Reading> marks(BeatId beat) {
        return Collections.unmodifiableSortedMap(marks.getOrDefault(beat, Collections.emptySortedMap()));
    }

    /** Each landmark's median among the other referees. */
    Reading medianWithout(BeatId beat, String referee) {
        var others = new HashMap<>(marks(beat));
        others.remove(referee);
        var times = new EnumMap<Landmark, Millis>(Landmark.class);
        for (var landmark : Landmark.values()) {
            BeatMatcher.median(
                            others.values().stream().map(other -> other.times().get(landmark)))
                    .ifPresent(median -> times.put(landmark, median));
        }
        return Reading.of(times, null);
    }

    private static SortedMap<String, Reading> standing(BeatMarks beat) {
        var readings = new TreeMap<String, Reading>();
        for (var referee : beat.panel()) {
            var times = new EnumMap<Landmark, Millis>(Landmark.class);
            beat.marks().stream()
                    .filter(mark -> mark.referee().equals(referee))
                    .sorted(Comparator.comparingInt(Mark::round))
                    .forEachOrdered(mark -> times.compute(mark.landmark(), (landmark, earlier) -> mark.time()));
            readings.put(referee, Reading.of(times, null));
        }
        return readings;
    }
}
