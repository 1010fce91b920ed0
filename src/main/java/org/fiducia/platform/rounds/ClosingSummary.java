package org.fiducia.platform.rounds;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Round;
import org.fiducia.core.delphi.Status;
import org.fiducia.core.delphi.Task;
import org.fiducia.core.delphi.Verdict;
import org.fiducia.core.ecg.Landmark;

/**
 * What closing a round does, or would do.
 *
 * @param openTasks the beats that referees still owe, summed over the referees
 * @param beatsLeftOut those that have fewer than two referees
 * @param nextTasks how many beats each referee must mark again; the withdrawn are not asked
 * @param finished whether no further round follows
 */
public record ClosingSummary(
        int round,
        int openTasks,
        int openRepeats,
        int beatsLeftOut,
        List<Verdicts> verdicts,
        SortedMap<String, Long> nextTasks,
        boolean finished) {
    /** How the landmarks of one kind that this round asked for are judged, and how many re-marks follow. */
    public record Verdicts(
            Landmark landmark,
            long agreed,
            long noQuorum,
            long withOutlier,
            long unmeasurable,
            long disputed,
            long remarks) {}

    static ClosingSummary of(int round, int openTasks, int openRepeats, Consensus after, Set<String> withdrawn) {
        var verdicts = after.protocol().landmarks().stream()
                .map(landmark -> verdicts(round, landmark, after))
                .toList();
        var nextTasks = after.beats().stream()
                .flatMap(beat -> beat.tasks().stream().map(Task::referee).distinct())
                .collect(groupingBy(name -> name, TreeMap::new, counting()));
        int leftOut = (int) after.leftOut().values().stream()
                .filter(Consensus.TOO_FEW_REFEREES::equals)
                .count();
        boolean finished = nextTasks.isEmpty();
        nextTasks.keySet().removeAll(withdrawn);
        return new ClosingSummary(round, openTasks, openRepeats, leftOut, verdicts, nextTasks, finished);
    }

    private static Verdicts verdicts(int round, Landmark landmark, Consensus after) {
        var outcomes = after.outcomes(landmark);
        var judged = outcomes.stream()
                .flatMap(outcome -> outcome.rounds().stream())
                .filter(each -> each.number() == round)
                .map(Round::verdict)
                .toList();
        return new Verdicts(
                landmark,
                judged.stream().filter(Verdict.Agreed.class::isInstance).count(),
                judged.stream().filter(Verdict.NoQuorum.class::isInstance).count(),
                judged.stream().filter(Verdict.Outliers.class::isInstance).count(),
                judged.stream().filter(Verdict.Unmeasurable.class::isInstance).count(),
                outcomes.stream()
                        .filter(outcome -> outcome.status() == Status.DISPUTED)
                        .count(),
                outcomes.stream().mapToLong(outcome -> outcome.tasks().size()).sum());
    }
}
