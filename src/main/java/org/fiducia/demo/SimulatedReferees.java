package org.fiducia.demo;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Task;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.marks.MarksRow;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.marking.ImportOptions;
import org.fiducia.platform.marking.MarkImports;
import org.fiducia.platform.rounds.RoundOpened;
import org.fiducia.platform.rounds.StudyExports;
import org.fiducia.platform.studies.Studies;
import org.springframework.context.event.EventListener;

/** Has the simulated referees answer the moment that a round opens, in the transaction that opens it. */
class SimulatedReferees {
    private final Studies studies;
    private final StudyExports exports;
    private final Beats beats;
    private final MarkImports imports;

    SimulatedReferees(Studies studies, StudyExports exports, Beats beats, MarkImports imports) {
        this.studies = studies;
        this.exports = exports;
        this.beats = beats;
        this.imports = imports;
    }

    @EventListener
    void answer(RoundOpened opened) {
        if (!studies.get(opened.coordinator(), opened.studyId()).simulated()) {
            return;
        }
        var rows = new ArrayList<MarksRow>();
        exports.read(opened.coordinator(), opened.studyId()).owed().stream()
                .collect(groupingBy(Task::beat))
                .forEach((name, tasks) -> {
                    var beat = beats.named(opened.coordinator(), opened.studyId(), name);
                    ExampleCase.named(beat.name().record())
                            .ifPresent(example -> rows.addAll(rows(example, beat, tasks)));
                });
        imports.store(
                opened.coordinator(), opened.studyId(), new MarksTable("the simulation", rows), ImportOptions.STRICT);
    }

    private static List<MarksRow> rows(ExampleCase example, StoredBeat beat, List<Task> tasks) {
        var ecg = example.ecg();
        var truth = Collections.min(
                ecg.beats(),
                Comparator.comparingDouble(each ->
                        Math.abs(each.rPeakMs() - beat.placement().anchor().toDouble())));
        // A visitor may pick a beat that the recording cuts off; its landmarks are not known.
        boolean known =
                Math.abs(truth.rPeakMs() - beat.placement().anchor().toDouble()) < Placement.SAME_HEARTBEAT.toDouble();
        var signal = ecg.recording();
        var rows = new ArrayList<MarksRow>();
        for (var referee : SimulatedReferee.ALL) {
            var marks = tasks.stream()
                    .filter(task -> task.referee().equals(referee.name()))
                    .map(task -> {
                        double timeMs = signal.timeMs(signal.sampleAt(
                                referee.timeMs(example, task.landmark(), task.round(), truth.timeMs(task.landmark()))));
                        boolean measurable = known && timeMs >= 0 && timeMs < signal.durationMs();
                        return new Mark(
                                referee.name(),
                                task.landmark(),
                                task.round(),
                                measurable ? Millis.of(timeMs) : null,
                                false);
                    })
                    .toList();
            if (!marks.isEmpty()) {
                rows.add(new MarksRow(
                        rows.size() + 1,
                        beat.name(),
                        referee.name(),
                        marks.get(0).round(),
                        "",
                        null,
                        marks));
            }
        }
        return rows;
    }
}
