package org.fiducia.platform.marking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import org.fiducia.core.BadInputException;
import org.fiducia.platform.Refusal;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.audit.NewAuditEntry;
import org.fiducia.platform.blinding.AssignedTask;
import org.fiducia.platform.tasks.Answer;
import org.fiducia.platform.tasks.AnswerStore;
import org.fiducia.platform.tasks.StoredTask;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Saves a referee's marks. A study's audit chain lets one transaction commit at a time, so the saves that arrive during one
 * share the next. None is answered before it is on disk.
 */
@Service
public class MarkSaving {
    private static final Logger LOG = LoggerFactory.getLogger(MarkSaving.class);

    private record Save(
            Actor actor,
            long taskId,
            Answer answer,
            @Nullable Integer basedOn) {}

    private final Map<Long, GroupCommit<Save, IntSupplier>> groupsByStudy = new ConcurrentHashMap<>();

    private final TransactionOperations transactions;

    private final AnswerStore answers;
    private final AuditTrail audit;
    private final TaskLocks locks;

    MarkSaving(TransactionOperations transactions, AnswerStore answers, AuditTrail audit, TaskLocks locks) {

        this.transactions = transactions;

        this.answers = answers;
        this.audit = audit;
        this.locks = locks;
    }

    /**
     * Stores the marks and returns the task's revision. Sending what already stands changes nothing and always
     * succeeds, so a request whose answer was lost can be repeated.
     *
     * @param basedOn the revision that the referee was looking at, if they say
     */
    public int save(Actor actor, long taskId, Answer answer, @Nullable Integer basedOn) {
        var save = new Save(actor, taskId, answer, basedOn);
        long studyId = locks.studyOf(actor, taskId);
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            // The caller has a transaction. Other people's saves must not join it, since it may be rolled back.
            return saveAlone(studyId, save);
        }
        var group = groupsByStudy.computeIfAbsent(studyId, id -> new GroupCommit<>(saves -> commitOrSplit(id, saves)));
        return group.submit(save).getAsInt();
    }

    /** When a shared transaction fails, one save may be the cause, so each is then tried alone on its caller's thread. */
    private List<IntSupplier> commitOrSplit(long studyId, List<Save> saves) {
        try {
            return commit(studyId, saves);
        } catch (RuntimeException failure) {
            if (saves.size() == 1) {
                throw failure;
            }
            // The message is left out, because it can quote marks.
            LOG.warn(
                    "A transaction of {} saves failed with {}. Each is tried alone.",
                    saves.size(),
                    failure.getClass().getName());
            return saves.stream()
                    .<IntSupplier>map(save -> () -> saveAlone(studyId, save))
                    .toList();
        }
    }

    private int saveAlone(long studyId, Save save) {
        return commit(studyId, List.of(save)).get(0).getAsInt();
    }

    /** Returns for each save a supplier that gives its revision or throws its refusal. */
    private List<IntSupplier> commit(long studyId, List<Save> saves) {
        return requireNonNull(transactions.execute(transaction -> store(studyId, saves)));
    }

    private List<IntSupplier> store(long studyId, List<Save> saves) {
        var tasks = locks.lock(studyId, saves.stream().map(Save::taskId).toList());
        var standing = answers.standing(tasks.values().stream()
                .map(AssignedTask::stored)
                .filter(task -> task.revision() > 0)
                .map(StoredTask::id)
                .toList());
        var changes = new LinkedHashMap<StoredTask, Answer>();
        var entries = new ArrayList<NewAuditEntry>();
        var outcomes = new ArrayList<IntSupplier>();
        for (var save : saves) {
            try {
                var task = TaskLocks.own(tasks, save.actor(), save.taskId());
                var before = standing.get(save.taskId());
                int revision = task.stored().revision();
                if (changes.containsKey(task.stored())) {
                    // The group holds an earlier save of this task, so this one is validated alone after the commit.
                    outcomes.add(() -> saveAlone(studyId, save));
                } else if (before != null && before.hasSameContentAs(save.answer())) {
                    outcomes.add(() -> revision);
                } else {
                    validate(task, save);
                    changes.put(task.stored(), save.answer());
                    entries.add(auditEntry(task, save.answer()));
                    outcomes.add(() -> revision + 1);
                }
            } catch (Refusal | BadInputException refusal) {
                outcomes.add(() -> {
                    throw refusal;
                });
            }
        }
        answers.append(changes);
        audit.record(studyId, entries);
        return outcomes;
    }

    private void validate(AssignedTask task, Save save) {
        task.requireOpen();
        if (save.basedOn() != null && !save.basedOn().equals(task.stored().revision())) {
            throw Refusal.conflict(
                    "You have saved newer marks for this beat, perhaps in another window. Those were kept.");
        }
        BadInputException.throwIfAny(AnswerChecks.problems(
                save.answer(),
                task.stored().landmarks(),
                task.beat().placement().window(),
                answers.unaskedStandingTimes(
                        task.stored(), task.study().protocol().landmarks()),
                task.study().settings().display()));
    }

    private static NewAuditEntry auditEntry(AssignedTask task, Answer answer) {
        return new NewAuditEntry(
                task.referee(),
                task.stored().revision() == 0 ? "Marked a beat" : "Changed their marks",
                task.auditLabel() + ": " + answer.describe() + ".",
                answer.comment());
    }
}
