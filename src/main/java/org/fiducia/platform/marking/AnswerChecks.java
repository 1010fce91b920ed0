package org.fiducia.platform.marking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.ecg.Millis;
import org.fiducia.platform.beats.Window;
import org.fiducia.platform.studies.Display;
import org.fiducia.platform.tasks.Answer;
import org.jspecify.annotations.Nullable;

/** Validates a referee's answer. No message here reveals anyone else's marks. */
final class AnswerChecks {
    private AnswerChecks() {}

    static List<String> problems(
            Answer answer, List<Landmark> owed, Window window, Map<Landmark, Millis> ownStanding, Display display) {
        var problems = new ArrayList<String>();
        for (var landmark : Landmark.values()) {
            var point = answer.points().get(landmark);
            if (point == null && owed.contains(landmark)) {
                problems.add(landmark.column() + " is missing: give a time, or \"unmeasurable\".");
            } else if (point != null && !owed.contains(landmark)) {
                problems.add(landmark.column() + " was not asked for in this task.");
            } else if (point != null) {
                window.problem(landmark, point.time()).ifPresent(problems::add);
            }
        }
        if (problems.isEmpty()) {
            var times = new HashMap<>(ownStanding);
            times.putAll(answer.times());
            LandmarkOrder.problem(times).ifPresent(problems::add);
        }
        problems.addAll(conditionProblems(answer.conditions(), display));
        return problems;
    }

    private static List<String> conditionProblems(Answer.Conditions seen, Display display) {
        var problems = new ArrayList<String>();
        scaleProblem("speed_mm_per_s", seen.speedMmPerS(), display.speedMmPerS(), display)
                .ifPresent(problems::add);
        scaleProblem("gain_mm_per_mv", seen.gainMmPerMv(), display.gainMmPerMv(), display)
                .ifPresent(problems::add);
        if (seen.filterHz() != null && !seen.filterHz().equals(display.mainsFilterHz())) {
            problems.add("filter_hz: this study does not allow that filter.");
        }
        if (seen.tookMs() != null && seen.tookMs() < 0) {
            problems.add("took_ms cannot be negative.");
        }
        return problems;
    }

    private static Optional<String> scaleProblem(String field, @Nullable Double seen, double set, Display display) {
        if (seen == null || seen == set) {
            return Optional.empty();
        }
        if (!display.zoomAllowed()) {
            return Optional.of(field + " must be " + set + ": this study does not allow zoom.");
        }
        return seen > 0 && Double.isFinite(seen)
                ? Optional.empty()
                : Optional.of(field + " must be a positive number.");
    }
}
