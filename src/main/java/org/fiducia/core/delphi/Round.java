package org.fiducia.core.delphi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One round of one landmark.
 *
 * @param asked every task of the round, answered or not
 * @param answers the marks made in it
 * @param standing each referee's latest mark, including those answers
 * @param verdict null while the round is open
 */
public record Round(
        int number,
        List<Task> asked,
        List<Mark> answers,
        StandingMarks standing,
        @Nullable Verdict verdict) {
    public Round {
        asked = asked instanceof FirstRoundTasks ? asked : List.copyOf(asked);
        answers = List.copyOf(answers);
    }

    public List<Task> unanswered() {
        return asked.stream()
                .filter(task ->
                        answers.stream().noneMatch(mark -> mark.referee().equals(task.referee())))
                .toList();
    }
}
