package org.fiducia.platform.blinding;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.tasks.TaskStore;
import org.springframework.stereotype.Component;

/** Limits what feedback gives away. */
@Component
public class FeedbackBlinding {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final TaskStore tasks;

    FeedbackBlinding(TaskStore tasks) {
        this.tasks = tasks;
    }

    /** The names under which one beat's feedback shows its panel: their own, or letters shuffled for this beat. */
    public static UnaryOperator<String> shownNames(Study study, List<String> panel) {
        return study.settings().feedback().named() ? UnaryOperator.identity() : letters(panel);
    }

    /** A referee who is asked to mark a beat again learns of the others' marks, so their hidden repeat of it is cancelled. */
    public void afterRemarksAssigned(long roundId) {
        tasks.cancelRepeatsAskedAgainIn(roundId);
    }

    private static UnaryOperator<String> letters(List<String> panel) {
        var shuffled = new ArrayList<>(panel);
        Collections.shuffle(shuffled, RANDOM);
        return name -> {
            int index = shuffled.indexOf(name);
            return "Referee " + String.valueOf((char) ('A' + index % 26)).repeat(1 + index / 26);
        };
    }
}
