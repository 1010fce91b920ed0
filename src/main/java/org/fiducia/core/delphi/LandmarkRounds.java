package org.fiducia.core.delphi;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fiducia.core.delphi.Task.Reason;
import org.fiducia.core.delphi.Verdict.Agreed;
import org.fiducia.core.delphi.Verdict.NoQuorum;
import org.fiducia.core.delphi.Verdict.Outliers;
import org.fiducia.core.delphi.Verdict.Unmeasurable;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.jspecify.annotations.Nullable;

/** Runs the rounds of one landmark of one beat, until they end or marks are missing. */
final class LandmarkRounds {
    private final Protocol protocol;
    private final Rulings rulings;
    private final BeatMarks beat;
    private final Landmark landmark;
    private final Tolerance tolerance;
    private final int quorum;
    private final List<String> problems;
    private final List<Round> rounds = new ArrayList<>(1);
    private final List<Mark> unmatchedMarks = new ArrayList<>();
    private StandingMarks standing;
    private @Nullable Millis shownProgramMedian;

    /** Marks that no round asked for, and rulings on no dispute, are added to {@code problems}. */
    LandmarkRounds(Protocol protocol, Rulings rulings, BeatMarks beat, Landmark landmark, List<String> problems) {
        this.protocol = protocol;
        this.rulings = rulings;
        this.beat = beat;
        this.landmark = landmark;
        this.problems = problems;
        tolerance = protocol.tolerance(landmark);
        quorum = protocol.quorumFor(beat.panel().size());
        standing = new StandingMarks(beat.panel().size(), List.of(), protocol.centre());
        for (var mark : beat.marks()) {
            if (mark.landmark() == landmark) {
                unmatchedMarks.add(mark);
            }
        }
    }

    Outcome run() {
        var outcome = adjudicated(outcome(runDelphiRounds()), false);
        var programMedian = rulings.programMedians().get(landmark);
        if (programMedian != null && isBeyondD1(outcome, programMedian)) {
            shownProgramMedian = programMedian;
            var tasks = createTasks(
                    beat.panel(), Protocol.PROGRAM_ROUND, Reason.PROGRAMS, referee -> FeedbackKind.PROGRAMS);
            outcome = adjudicated(outcome(runRound(Protocol.PROGRAM_ROUND, tasks)), true);
        }
        unmatchedMarks.forEach(mark -> problems.add(MarkChecks.unrequestedRemark(mark)));
        return outcome;
    }

    /** The last verdict, or null if a round is still open. */
    private @Nullable Verdict runDelphiRounds() {
        List<Task> tasks = new FirstRoundTasks(beat, landmark);
        for (int round = 1; ; round++) {
            var verdict = runRound(round, tasks);
            if (verdict == null || round == protocol.rounds()) {
                return verdict;
            }
            tasks = tasksAfter(round, verdict);
            if (tasks.isEmpty()) {
                return verdict;
            }
        }
    }

    private @Nullable Verdict runRound(int round, List<Task> tasks) {
        // Round 1 asks the whole panel, and MarkChecks has refused marks from anyone else.
        Predicate<Mark> isAnswer = mark -> mark.round() == round && (round == 1 || isAsked(mark.referee(), tasks));
        var found = new ArrayList<>(unmatchedMarks);
        found.removeIf(isAnswer.negate());
        unmatchedMarks.removeIf(isAnswer);
        var answers = List.copyOf(found);
        standing = standing.revisedBy(answers);
        boolean closed =
                answers.size() == tasks.size() || rulings.closedRounds().contains(round);
        var verdict = closed ? Verdict.judge(standing, tolerance, quorum) : null;
        rounds.add(new Round(round, tasks, answers, standing, verdict));
        return verdict;
    }

    private List<Task> tasksAfter(int round, Verdict verdict) {
        if (verdict instanceof NoQuorum noQuorum) {
            return createTasks(
                    beat.panel(),
                    round + 1,
                    Reason.NO_QUORUM,
                    referee -> round > 1 && noQuorum.beyondD1().contains(referee)
                            ? FeedbackKind.OTHERS
                            : FeedbackKind.PANEL);
        }
        if (verdict instanceof Outliers outliers) {
            return createTasks(
                    outliers.referees(),
                    round + 1,
                    Reason.OUTLIER,
                    referee -> round > 1 ? FeedbackKind.NONE : FeedbackKind.PANEL);
        }
        return List.of();
    }

    private List<Task> createTasks(
            List<String> referees, int round, Reason reason, Function<String, FeedbackKind> feedback) {
        var tasks = new ArrayList<Task>(referees.size());
        referees.forEach(
                referee -> tasks.add(new Task(beat.id(), landmark, round, referee, reason, feedback.apply(referee))));
        return tasks;
    }

    private static boolean isAsked(String referee, List<Task> tasks) {
        for (var task : tasks) {
            if (task.referee().equals(referee)) {
                return true;
            }
        }
        return false;
    }

    private Outcome outcome(@Nullable Verdict last) {
        if (last == null) {
            return outcome(Status.PENDING, standing);
        }
        if (last instanceof Unmeasurable) {
            return new Outcome(landmark, Status.UNMEASURABLE, null, standing, rounds, null, shownProgramMedian);
        }
        return last instanceof Agreed ? outcome(Status.AGREED, standing) : outcome(Status.DISPUTED, countedInDispute());
    }

    private Outcome outcome(Status status, StandingMarks counted) {
        var value = counted.centre().map(Centre::time).orElse(null);
        return new Outcome(landmark, status, value, counted, rounds, null, shownProgramMedian);
    }

    private StandingMarks countedInDispute() {
        if (protocol.lastOutliers() == LastOutliers.KEPT) {
            return standing;
        }
        var remaining = standing.without(
                standing.beyond(tolerance.d2(), standing.centre().orElseThrow()));
        return remaining.placed().size() >= quorum ? remaining : standing;
    }

    private Outcome adjudicated(Outcome outcome, boolean afterProgramRound) {
        var ruling = rulings.adjudication(landmark, afterProgramRound).orElse(null);
        if (ruling == null) {
            return outcome;
        }
        if (outcome.status() != Status.DISPUTED) {
            problems.add("only a disputed landmark can be adjudicated, and this " + landmark.label() + " is "
                    + outcome.status().key() + ".");
            return outcome;
        }
        var status = ruling.value() == null ? Status.UNMEASURABLE : Status.ADJUDICATED;
        return new Outcome(landmark, status, ruling.value(), outcome.counted(), rounds, ruling, shownProgramMedian);
    }

    private boolean isBeyondD1(Outcome outcome, Millis programMedian) {
        return outcome.status() != Status.PENDING
                && outcome.value() != null
                && Math.abs(outcome.value().minus(programMedian).nanos())
                        > tolerance.d1().nanos();
    }
}
