package org.fiducia.platform.imports;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.fiducia.core.formats.marks.MarksRow;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.platform.accounts.Actor;
import org.fiducia.platform.audit.AuditTrail;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.studies.Referee;
import org.fiducia.platform.studies.RefereeKind;
import org.fiducia.platform.studies.RefereeStore;
import org.fiducia.platform.studies.Study;
import org.fiducia.platform.studies.StudyAccess;
import org.fiducia.platform.tasks.AnswerStore;
import org.fiducia.platform.tasks.NewTask;
import org.fiducia.platform.tasks.TaskStore;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** Marks that were made elsewhere, by referees without a login. A table is stored whole or not at all. */
@Service
@Transactional
public class MarkImports {

    private record RefereeRow(StoredBeat beat, Referee referee, MarksRow row) {
        TaskStore.Key key() {
            return new TaskStore.Key(beat.id(), referee.id(), row.round());
        }
    }

    private final StudyAccess access;
    private final RefereeStore referees;
    private final BatchStore batches;
    private final ImportedBeats importedBeats;
    private final AnswerStore answerStore;
    private final AuditTrail audit;
    private final TaskStore taskStore;

    MarkImports(
            StudyAccess access,
            RefereeStore referees,
            BatchStore batches,
            ImportedBeats importedBeats,
            AnswerStore answerStore,
            AuditTrail audit,
            TaskStore taskStore) {

        this.access = access;
        this.referees = referees;
        this.batches = batches;
        this.importedBeats = importedBeats;
        this.answerStore = answerStore;
        this.audit = audit;
        this.taskStore = taskStore;
    }

    /** Runs {@link #store}, and rolls it back. */
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public ImportReport preview(Actor actor, long studyId, MarksTable table, ImportOptions options) {
        TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        return store(actor, studyId, table, options);
    }

    public ImportReport store(Actor actor, long studyId, MarksTable table, ImportOptions options) {
        var study = access.lockAsCoordinator(actor, studyId);
        var problems = new RowProblems(table.source());
        var found = importedBeats.locate(study, table, options, problems);
        var newReferees = new ArrayList<String>();
        var rows = matchReferees(study, found, newReferees, problems);
        var batchById = batches.of(studyId).stream().collect(toMap(Batch::id, batch -> batch));
        Function<RefereeRow, Batch> batchOf =
                entry -> requireNonNull(batchById.get(entry.beat().batchId()));
        var refereeIds = rows.stream().map(entry -> entry.referee().id()).collect(toSet());
        addFirstTasks(study, rows, batchOf, taskStore.ofReferees(refereeIds).keySet());
        var tasks = taskStore.ofReferees(refereeIds);
        var answers = new ImportedAnswers(answerStore, answerStore.standingOfReferees(refereeIds), options, problems);
        rows.forEach(entry -> answers.add(entry.row(), entry.beat(), batchOf.apply(entry), tasks.get(entry.key())));
        problems.throwIfAny();
        answers.save();
        var report = answers.report(found, newReferees);
        audit.record(
                studyId,
                actor,
                "Imported marks",
                "From " + table.source() + ": " + String.join("; ", report.lines())
                        + (options.replaceStored() ? ". Earlier imports could be replaced." : "."));
        return report;
    }

    private List<RefereeRow> matchReferees(
            Study study, ImportedBeats.Found found, List<String> newReferees, RowProblems problems) {
        var panel = new TreeMap<String, Referee>(String.CASE_INSENSITIVE_ORDER);
        referees.of(study.id()).forEach(referee -> panel.put(referee.name(), referee));
        var rows = new ArrayList<RefereeRow>();
        for (var located : found.beats()) {
            for (var row : located.rows()) {
                var referee = panel.computeIfAbsent(row.referee(), name -> {
                    newReferees.add(name);
                    return referees.add(study.id(), name, RefereeKind.IMPORTED, null);
                });
                if (referee.kind() == RefereeKind.LOGIN) {
                    problems.add(
                            row, "referee " + referee.name() + " has a login, and nobody else may mark in their name");
                } else {
                    rows.add(new RefereeRow(located.beat(), referee, row));
                }
            }
        }
        return rows;
    }

    /** A row of round 1 puts its referee on the beat's panel, for as long as that round has not closed. */
    private void addFirstTasks(
            Study study, List<RefereeRow> rows, Function<RefereeRow, Batch> batchOf, Set<TaskStore.Key> existing) {
        var added = new ArrayList<NewTask>();
        var known = new HashSet<>(existing);
        for (var entry : rows) {
            var batch = batchOf.apply(entry);
            boolean joinable = batch.round() == 1
                    && batch.state() != Batch.State.FINISHED
                    && entry.beat().exclusion() == null
                    && !entry.referee().withdrawn();
            if (joinable && entry.row().round() == 1 && known.add(entry.key())) {
                added.add(new NewTask(
                        batch.roundId(),
                        entry.beat().id(),
                        entry.referee().id(),
                        study.protocol().landmarks(),
                        List.of(),
                        false));
            }
        }
        taskStore.add(added);
    }
}
