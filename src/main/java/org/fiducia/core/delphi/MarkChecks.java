package org.fiducia.core.delphi;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;

/** Validates a beat's marks before they are judged. */
final class MarkChecks {
    private MarkChecks() {}

    static List<String> problems(Protocol protocol, BeatMarks beat) {
        if (beat.panel().size() > Protocol.LARGEST_PANEL) {
            return List.of("a panel can have at most " + Protocol.LARGEST_PANEL + " referees, not "
                    + beat.panel().size() + ".");
        }
        var problems = new ArrayList<String>();
        Mark previous = null;
        for (var mark : beat.marks()) {
            if (!protocol.tolerances().containsKey(mark.landmark())) {
                problems.add(describe(mark) + " cannot be judged: the settings give no D1 and D2 for "
                        + mark.landmark().label() + ".");
            } else if (!beat.panel().contains(mark.referee())) {
                problems.add(
                        describe(mark) + " comes from outside the panel, which is those who were asked in round 1.");
            } else if (previous != null && answerTheSameTask(previous, mark)) {
                problems.add(describe(mark) + " is given twice.");
            }
            previous = mark;
        }
        beat.panel().forEach(referee -> outOfOrder(beat, referee).ifPresent(problems::add));
        return problems;
    }

    static String unrequestedRemark(Mark mark) {
        return describe(mark) + " is a re-mark that nobody asked for.";
    }

    private static boolean answerTheSameTask(Mark one, Mark other) {
        return one.round() == other.round()
                && one.landmark() == other.landmark()
                && one.referee().equals(other.referee());
    }

    /** Checks the referee's standing marks after each round in which they marked. */
    private static Optional<String> outOfOrder(BeatMarks beat, String referee) {
        var standing = new EnumMap<Landmark, Millis>(Landmark.class);
        var marks = beat.marks();
        for (int i = 0; i < marks.size(); i++) {
            var mark = marks.get(i);
            if (!mark.referee().equals(referee)) {
                continue;
            }
            standing.compute(mark.landmark(), (landmark, earlier) -> mark.time());
            boolean moreInThisRound = i + 1 < marks.size()
                    && marks.get(i + 1).round() == mark.round()
                    && marks.get(i + 1).referee().equals(referee);
            var problem = moreInThisRound ? Optional.<String>empty() : LandmarkOrder.problem(standing);
            if (problem.isPresent()) {
                return Optional.of("for referee " + referee + " in round " + mark.round() + ", " + problem.get());
            }
        }
        return Optional.empty();
    }

    private static String describe(Mark mark) {
        return "the " + mark.landmark().label() + " of referee " + mark.referee() + " in round " + mark.round();
    }
}
