package org.fiducia.core.delphi;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/**
 * The status and value of one landmark of one beat, with the rounds that led to them.
 *
 * @param value provisional while pending; null if unmeasurable, or while no mark is placed
 * @param counted the standing marks, without any outliers that the protocol drops
 * @param rounds those that asked for this landmark, in order; never empty
 * @param adjudication the ruling that gave the status, if one did
 * @param programMedian the median that a fourth round showed, if one asked for this landmark
 */
public record Outcome(
        Landmark landmark,
        Status status,
        @Nullable Millis value,
        StandingMarks counted,
        List<Round> rounds,
        @Nullable Adjudication adjudication,
        @Nullable Millis programMedian) {
    public Outcome {
        rounds = List.copyOf(rounds);
    }

    /** The round in which it ended, or in which it is pending. */
    public Round lastRound() {
        return rounds.get(rounds.size() - 1);
    }

    /** The standing marks after a round. A landmark that finished earlier keeps its own. */
    public StandingMarks standingAfter(int round) {
        return lastRoundUpTo(round).standing();
    }

    /** The last round that asked for this landmark, among those up to that number. */
    public Round lastRoundUpTo(int round) {
        var latest = rounds.get(0);
        for (var each : rounds) {
            if (each.number() <= round) {
                latest = each;
            }
        }
        return latest;
    }

    /** The marks that are owed now. */
    public List<Task> tasks() {
        return status == Status.PENDING ? lastRound().unanswered() : List.of();
    }

    /** The feedback for a task of this landmark. It is computed from the standing marks before the task's round. */
    public Optional<Feedback> feedbackFor(Task task) {
        var before = standingAfter(task.round() - 1);
        return switch (task.feedback()) {
            case NONE -> Optional.empty();
            case PANEL -> Optional.of(Feedback.panel(landmark, before));
            case OTHERS -> Optional.of(Feedback.others(landmark, before, task.referee()));
            case PROGRAMS -> Optional.of(Feedback.programs(landmark, requireNonNull(programMedian)));
        };
    }

    /** Whether at least half of the placed marks that give the value are group T-ends. */
    public boolean isGroupTEnd() {
        var placed = counted.placed();
        return value != null
                && !placed.isEmpty()
                && 2 * placed.stream().filter(Mark::groupTEnd).count() >= placed.size();
    }
}
