package org.fiducia.platform.imports;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LandmarkOrder;
import org.fiducia.core.formats.marks.MarksRow;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.tasks.Answer;
import org.fiducia.platform.tasks.AnswerStore;
import org.fiducia.platform.tasks.MarkMethod;
import org.fiducia.platform.tasks.StoredTask;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one import into answers to tasks, and counts those that it leaves out. */
final class ImportedAnswers {
    private final AnswerStore store;
    private final Map<Long, Answer> stored;
    private final ImportOptions options;
    private final RowProblems problems;
    private final Map<StoredTask, Answer> answers = new LinkedHashMap<>();
    private int newMarks;
    private int alreadyStored;
    private int forLaterRounds;
    private int ofExcludedBeats;

    ImportedAnswers(AnswerStore store, Map<Long, Answer> stored, ImportOptions options, RowProblems problems) {
        this.store = store;
        this.stored = stored;
        this.options = options;
        this.problems = problems;
    }

    void add(MarksRow row, StoredBeat beat, Batch batch, @Nullable StoredTask task) {
        boolean finished = batch.state() == Batch.State.FINISHED;
        if (beat.exclusion() != null) {
            ofExcludedBeats += row.marks().size();
        } else if (row.round() > batch.round() && !finished) {
            forLaterRounds += row.marks().size();
        } else if (task != null) {
            merge(row, beat, task, !finished && row.round() == batch.round() && !task.cancelled());
        } else {
            row.marks().forEach(mark -> problems.add(row, row.round() == 1 ? tooLate(row) : unasked(mark)));
        }
    }

    void save() {
        store.append(answers);
    }

    ImportReport report(ImportedBeats.Found found, List<String> newReferees) {
        return new ImportReport(
                newMarks,
                alreadyStored,
                found.newBeats(),
                newReferees,
                found.rowsWithoutRecording(),
                forLaterRounds,
                ofExcludedBeats);
    }

    private void merge(MarksRow row, StoredBeat beat, StoredTask task, boolean open) {
        var before = answers.getOrDefault(task, stored.get(task.id()));
        var points = new HashMap<>(before == null ? Map.of() : before.points());
        boolean groupTEnd = before != null && before.groupTEnd();
        int newBefore = newMarks;
        for (var mark : row.marks()) {
            var earlier = points.get(mark.landmark());
            boolean isTEnd = mark.landmark() == Landmark.T_END;
            if (!task.landmarks().contains(mark.landmark())) {
                problems.add(
                        row,
                        row.round() == 1
                                ? "the study does not mark " + mark.landmark().label()
                                : unasked(mark));
            } else if (earlier != null
                    && Objects.equals(earlier.time(), mark.time())
                    && (!isTEnd || groupTEnd == mark.groupTEnd())) {
                alreadyStored++;
            } else if (!open) {
                problems.add(row, tooLate(row));
            } else if (earlier != null && !options.replaceStored()) {
                problems.add(
                        row,
                        name(mark) + " is already stored with another value, "
                                + (earlier.time() == null ? "unmeasurable" : earlier.time() + " ms"));
            } else {
                beat.window()
                        .problem(mark.landmark(), mark.time())
                        .ifPresent(problem -> problems.add(row, "for referee " + row.referee() + ", " + problem));
                points.put(mark.landmark(), new Answer.Point(mark.time(), MarkMethod.IMPORTED));
                groupTEnd = isTEnd ? mark.groupTEnd() : groupTEnd;
                newMarks++;
            }
        }
        if (newMarks > newBefore) {
            var answer = new Answer(points, groupTEnd, false, "", Answer.Conditions.UNKNOWN);
            var times = new HashMap<>(row.round() == 1 ? Map.of() : store.earlierTimes(task));
            times.keySet().removeAll(points.keySet());
            times.putAll(answer.times());
            LandmarkOrder.problem(times)
                    .ifPresent(problem -> problems.add(row, "for referee " + row.referee() + ", " + problem));
            answers.put(task, answer);
        }
    }

    private static String tooLate(MarksRow row) {
        return "round " + row.round() + " has closed for referee " + row.referee()
                + ", so its marks cannot be added to or changed";
    }

    private static String unasked(Mark mark) {
        return name(mark) + " is a re-mark that nobody asked for";
    }

    private static String name(Mark mark) {
        return "the " + mark.landmark().label() + " (" + mark.landmark().column() + ") of referee " + mark.referee()
                + " in round " + mark.round();
    }
}
