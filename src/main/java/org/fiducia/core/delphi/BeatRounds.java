package org.fiducia.core.delphi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.BadInputException;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;

/** Determines a beat's panel, and then runs the rounds for each of its landmarks. */
record BeatRounds(Protocol protocol, Rulings rulings) {
    /** Empty if the beat has too few referees to be judged. */
    Optional<BeatConsensus> run(BeatMarks given) {
        BadInputException.throwIfAny(MarkChecks.problems(protocol, given));
        var beat = rulings.closedRounds().contains(1) ? withoutThoseWhoOweAFirstMark(given) : given;
        if (beat.panel().size() < Protocol.SMALLEST_PANEL) {
            refuseRemarksFromOutsideThePanel(given, List.of());
            return Optional.empty();
        }
        var problems = new ArrayList<String>();
        var outcomes = new EnumMap<Landmark, Outcome>(Landmark.class);
        for (var landmark : protocol.tolerances().keySet()) {
            outcomes.put(landmark, new LandmarkRounds(protocol, rulings, beat, landmark, problems).run());
        }
        problems.addAll(invalidAdjudications(outcomes));
        BadInputException.throwIfAny(problems);
        return Optional.of(new BeatConsensus(beat, outcomes));
    }

    private BeatMarks withoutThoseWhoOweAFirstMark(BeatMarks beat) {
        var firstMarks = new HashMap<String, Integer>();
        for (var mark : beat.marks()) {
            if (mark.round() == 1) {
                firstMarks.merge(mark.referee(), 1, Integer::sum);
            }
        }
        var panel = new ArrayList<>(beat.panel());
        if (!panel.removeIf(referee ->
                firstMarks.getOrDefault(referee, 0) < protocol.tolerances().size())) {
            return beat;
        }
        refuseRemarksFromOutsideThePanel(beat, panel);
        var marks = beat.marks().stream()
                .filter(mark -> panel.contains(mark.referee()))
                .toList();
        return new BeatMarks(beat.id(), beat.lead(), beat.rr(), panel, marks);
    }

    private static void refuseRemarksFromOutsideThePanel(BeatMarks beat, List<String> remaining) {
        BadInputException.throwIfAny(beat.marks().stream()
                .filter(mark -> mark.round() > 1 && !remaining.contains(mark.referee()))
                .map(MarkChecks::unrequestedRemark)
                .toList());
    }

    private List<String> invalidAdjudications(Map<Landmark, Outcome> outcomes) {
        var problems = new ArrayList<String>();
        for (var ruling : rulings.adjudications()) {
            var outcome = outcomes.get(ruling.landmark());
            var value = ruling.value();
            if (outcome == null) {
                problems.add(ruling.landmark().label() + " is adjudicated, but is not among the study's landmarks.");
            } else if (ruling.equals(outcome.adjudication()) && value != null) {
                outcomes.values().stream()
                        .filter(other -> other.landmark() != ruling.landmark() && wasSettledBefore(ruling, other))
                        .flatMap(other -> LandmarkOrder.problem(
                                Map.of(ruling.landmark(), value, other.landmark(), requireNonNull(other.value())))
                                .stream())
                        .forEach(problem -> problems.add("with the adjudicated value, " + problem));
            }
        }
        return problems;
    }

    /**
     * A fourth round may move a value past an earlier adjudication. The reference flags that, and it is not refused.
     */
    private static boolean wasSettledBefore(Adjudication ruling, Outcome other) {
        return other.value() != null
                && other.status() != Status.PENDING
                && (other.programMedian() == null || ruling.afterProgramRound());
    }
}
