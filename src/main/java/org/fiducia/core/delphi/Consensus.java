package org.fiducia.core.delphi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;

/**
 * The result of running the rounds on a set of marks.
 *
 * @param beats in order of record and beat
 * @param leftOut beats that stay out of the reference, each with the reason as a phrase
 */
public record Consensus(Protocol protocol, List<BeatConsensus> beats, SortedMap<BeatId, String> leftOut) {
    /** The reason given for a beat whose panel is too small. */
    public static final String TOO_FEW_REFEREES = "fewer than two referees";

    public Consensus {
        beats = List.copyOf(beats);
        leftOut = Collections.unmodifiableSortedMap(new TreeMap<>(leftOut));
    }

    public static Consensus of(Protocol protocol, Collection<BeatMarks> beats) {
        return of(protocol, beats, Map.of());
    }

    /**
     * Takes every beat through as many rounds as its marks allow.
     *
     * @throws BadInputException with every mark or ruling that the protocol does not allow
     */
    public static Consensus of(Protocol protocol, Collection<BeatMarks> beats, Map<BeatId, Rulings> rulings) {
        var inOrder = new ArrayList<>(beats);
        inOrder.sort(Comparator.comparing(BeatMarks::id));
        var problems = new ArrayList<String>();
        var judged = new ArrayList<BeatConsensus>(beats.size());
        var leftOut = new TreeMap<BeatId, String>();
        var seen = new HashSet<BeatId>();
        var judgements = inOrder.parallelStream()
                .map(beat -> Judgement.of(protocol, beat, rulings.getOrDefault(beat.id(), Rulings.NONE)))
                .toList();
        for (var judgement : judgements) {
            var id = judgement.id();
            if (!seen.add(id)) {
                problems.add(id + ": this beat is given twice.");
            }
            judgement.problems().forEach(problem -> problems.add(id + ": " + problem));
            judgement.result().ifPresentOrElse(judged::add, () -> leftOut.put(id, judgement.reasonLeftOut()));
        }
        rulings.keySet().stream()
                .filter(id -> !seen.contains(id))
                .sorted()
                .forEach(id -> problems.add(id + ": there is a ruling on this beat, but no mark."));
        BadInputException.throwIfAny(problems);
        return new Consensus(protocol, judged, leftOut);
    }

    private record Judgement(BeatId id, Optional<BeatConsensus> result, String reasonLeftOut, List<String> problems) {
        static Judgement of(Protocol protocol, BeatMarks beat, Rulings ruled) {
            if (ruled.exclusion() != null) {
                return new Judgement(beat.id(), Optional.empty(), "excluded: " + ruled.exclusion(), List.of());
            }
            try {
                return new Judgement(beat.id(), new BeatRounds(protocol, ruled).run(beat), TOO_FEW_REFEREES, List.of());
            } catch (BadInputException refused) {
                return new Judgement(beat.id(), Optional.empty(), "refused", refused.problems());
            }
        }
    }

    /** Every mark that is owed now. */
    public List<Task> tasks() {
        return beats.stream().flatMap(beat -> beat.tasks().stream()).toList();
    }

    /** One landmark's outcome in each beat. */
    public List<Outcome> outcomes(Landmark landmark) {
        return beats.stream().map(beat -> beat.outcome(landmark)).toList();
    }

    /** Everyone on any beat's panel, sorted by name. */
    public List<String> referees() {
        return beats.stream()
                .flatMap(beat -> beat.marks().panel().stream())
                .distinct()
                .sorted()
                .toList();
    }
}
