package org.fiducia.platform.rounds;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fiducia.core.delphi.BeatConsensus;
import org.fiducia.core.delphi.Consensus;
import org.fiducia.core.delphi.Task;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.blinding.FeedbackBlinding;
import org.fiducia.platform.blinding.TaskOrder;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.tasks.NewTask;
import org.fiducia.platform.tasks.ShownFeedback;
import org.fiducia.platform.tasks.TaskStore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Decides which tasks each referee gets in a round. Its callers hold the study's lock. */
@Component
public class TaskAssigner {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final RefereeStore referees;
    private final BeatStore beats;
    private final TaskStore tasks;
    private final TaskOrder order;
    private final FeedbackBlinding blinding;

    TaskAssigner(RefereeStore referees, BeatStore beats, TaskStore tasks, TaskOrder order, FeedbackBlinding blinding) {
        this.referees = referees;
        this.beats = beats;
        this.tasks = tasks;
        this.order = order;
        this.blinding = blinding;
    }

    /**
     * Asks a referee for first marks on the batch's beats, and for hidden repeats of some.
     *
     * @param replacedId if given, only on the beats that this other referee left unmarked
     */
    public void assignFirstRound(Study study, Batch batch, Referee referee, @Nullable Long replacedId) {
        var beatIds = new ArrayList<>(beats.idsOfBatch(batch.id()));
        beatIds.removeAll(tasks.beatsAssignedTo(referee.id(), batch.roundId()));
        if (replacedId != null) {
            beatIds.retainAll(tasks.beatsUnansweredBy(replacedId, batch.roundId()));
        }
        Collections.shuffle(beatIds, RANDOM);
        var landmarks = study.protocol().landmarks();
        int repeats = referee.kind() == RefereeKind.LOGIN
                ? (int) Math.ceil(beatIds.size() * study.settings().repeats().percent() / 100.0)
                : 0;
        var assigned = new ArrayList<NewTask>();
        beatIds.forEach(beatId ->
                assigned.add(new NewTask(batch.roundId(), beatId, referee.id(), landmarks, List.of(), false)));
        beatIds.subList(0, repeats)
                .forEach(beatId ->
                        assigned.add(new NewTask(batch.roundId(), beatId, referee.id(), landmarks, List.of(), true)));
        tasks.add(order.shuffled(batch.roundId(), assigned));
    }

    /** Asks for the marks that the consensus says are owed. A withdrawn referee's standing marks stay as they are. */
    void assignRemarks(Study study, long roundId, StudyMarks marks, Consensus consensus) {
        var active = referees.of(study.id()).stream()
                .filter(referee -> !referee.withdrawn())
                .collect(toMap(Referee::name, Referee::id));
        var assigned = new ArrayList<NewTask>();
        for (var beat : consensus.beats()) {
            var owed = beat.tasks().stream().collect(groupingBy(Task::referee));
            owed.keySet().retainAll(active.keySet());
            if (!owed.isEmpty()) {
                var shownNames = FeedbackBlinding.shownNames(study, beat.marks().panel());
                owed.forEach((referee, asked) -> assigned.add(new NewTask(
                        roundId,
                        marks.idOf(beat.id()),
                        requireNonNull(active.get(referee)),
                        asked.stream().map(Task::landmark).toList(),
                        feedback(beat, asked, shownNames),
                        false)));
            }
        }
        tasks.add(order.shuffled(roundId, assigned));
        blinding.afterRemarksAssigned(roundId);
    }

    private static List<ShownFeedback> feedback(
            BeatConsensus beat, List<Task> asked, UnaryOperator<String> shownNames) {
        return asked.stream()
                .flatMap(task -> beat.outcome(task.landmark()).feedbackFor(task).stream())
                .map(feedback -> ShownFeedback.of(feedback, shownNames))
                .toList();
    }
}
