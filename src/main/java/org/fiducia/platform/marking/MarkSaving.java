package org.fiducia.platform.marking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.database.ColumnValues;
import org.fiducia.platform.database.schema.tables.records.TaskRecord;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Saving a referee's marks. A study's audit chain lets one transaction commit at a time, so the saves that arrive during one
 * share the next. None is answered before it is on disk.
 */
@Service
public class MarkSaving {
    private record Save(
            Actor actor,
            long taskId,
            Answer answer,
            @Nullable Integer basedOn) {}

    private final Map<Long, GroupCommit<Save, IntSupplier>> linesByStudy = new ConcurrentHashMap<>();
    private final TransactionOperations transactions;
    private final TaskLocks tasks;
    private final AnswerStore answers;
    private final AuditTrail audit;

    MarkSaving(TransactionOperations transactions, TaskLocks tasks, AnswerStore answers, AuditTrail audit) {
        this.transactions = transactions;
        this.tasks = tasks;
        this.answers = answers;
        this.audit = audit;
    }

    /**
     * Stores the marks and returns the task's revision. Sending what already stands changes nothing and always
     * succeeds, so a request whose answer was lost can be repeated.
     *
     * @param basedOn the revision that the referee was looking at, if they say
     */
    public int save(Actor actor, long taskId, Answer answer, @Nullable Integer basedOn) {
        var save = new Save(actor, taskId, answer, basedOn);
        long studyId = tasks.studyOf(actor, taskId);
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            // Others' saves must not be rolled back with the caller's work.
            return alone(studyId, save);
        }
        var line = linesByStudy.computeIfAbsent(studyId, id -> new GroupCommit<>(saves -> commit(id, saves)));
        try {
            return line.submit(save).getAsInt();
        } catch (CompletionException ofTheWholeGroup) {
            // The fault may be another save's.
            return alone(studyId, save);
        }
    }

    private int alone(long studyId, Save save) {
        return commit(studyId, List.of(save)).get(0).getAsInt();
    }

    /** For each save, what gives its revision or throws its refusal. */
    private List<IntSupplier> commit(long studyId, List<Save> saves) {
        return requireNonNull(transactions.execute(transaction -> store(studyId, saves)));
    }

    private List<IntSupplier> store(long studyId, List<Save> saves) {
        var held = tasks.hold(studyId, saves.stream().map(Save::taskId).toList());
        var standing = answers.standing(
                held.tasks().values().stream().map(AssignedTask::row).toList());
        var changes = new LinkedHashMap<TaskRecord, Answer>();
        var deeds = new ArrayList<AuditTrail.Deed>();
        var outcomes = new ArrayList<IntSupplier>();
        for (var save : saves) {
            try {
                var task = held.own(save.actor(), save.taskId());
                var before = standing.get(save.taskId());
                int revision = task.row().getRevision();
                if (changes.containsKey(task.row())) {
                    // Another window's save came first, and this one is judged against it once it stands.
                    outcomes.add(() -> alone(studyId, save));
                } else if (before != null && before.hasSameContentAs(save.answer())) {
                    outcomes.add(() -> revision);
                } else {
                    check(task, save);
                    changes.put(task.row(), save.answer());
                    deeds.add(deed(task, save.answer()));
                    outcomes.add(() -> revision + 1);
                }
            } catch (Refusal | BadInputException refusal) {
                outcomes.add(() -> {
                    throw refusal;
                });
            }
        }
        answers.append(changes);
        audit.record(studyId, deeds);
        return outcomes;
    }

    private void check(AssignedTask task, Save save) {
        task.requireOpen();
        if (save.basedOn() != null && !save.basedOn().equals(task.row().getRevision())) {
            throw Refusal.conflict(
                    "You have saved newer marks for this beat, perhaps in another window. Those were kept.");
        }
        BadInputException.throwIfAny(AnswerChecks.problems(
                save.answer(),
                ColumnValues.landmarks(task.row().getLandmarks()),
                BeatStore.placement(task.beat()).window(),
                answers.unaskedStandingTimes(task),
                task.study().settings().display()));
    }

    private static AuditTrail.Deed deed(AssignedTask task, Answer answer) {
        return new AuditTrail.Deed(
                task.referee(),
                task.row().getRevision() == 0 ? "Marked a beat" : "Changed their marks",
                task.auditLabel() + ": " + answer.describe() + ".",
                answer.comment());
    }
}
