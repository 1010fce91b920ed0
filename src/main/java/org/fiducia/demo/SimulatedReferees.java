package org.fiducia.demo;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fiducia.core.delineation.Ruler;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.delphi.Task;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.ecg.Recording;
import org.fiducia.core.formats.marks.MarksRow;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.platform.beats.Beats;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.imports.ImportOptions;
import org.fiducia.platform.imports.MarkImports;
import org.fiducia.platform.recordings.Recordings;
import org.fiducia.platform.recordings.Trace;
import org.fiducia.platform.rounds.RoundOpened;
import org.fiducia.platform.rounds.StudyExports;
import org.fiducia.platform.studies.Studies;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;

/** Has the simulated referees answer the moment that a round opens, in the transaction that opens it. */
class SimulatedReferees {
    private final Studies studies;
    private final StudyExports exports;
    private final Beats beats;
    private final MarkImports imports;
    private final Recordings recordings;

    /** The times around which referees scatter their marks on a beat, and the case that seeds the scatter. */
    private record BeatLandmarks(
            ExampleCase example, double rateHz, double durationMs, Map<Landmark, Double> timesMs) {}

    SimulatedReferees(Studies studies, StudyExports exports, Beats beats, MarkImports imports, Recordings recordings) {
        this.studies = studies;
        this.exports = exports;
        this.beats = beats;
        this.imports = imports;
        this.recordings = recordings;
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
                    var beat = beats.findByName(opened.coordinator(), opened.studyId(), name);
                    ExampleCase.named(beat.name().record())
                            .map(example -> truth(example, beat))
                            .or(() -> pairedSource(opened, beat))
                            .ifPresent(landmarks -> rows.addAll(rows(landmarks, beat, tasks)));
                });
        imports.store(
                opened.coordinator(), opened.studyId(), new MarksTable("the simulation", rows), ImportOptions.STRICT);
    }

    private static BeatLandmarks truth(ExampleCase example, StoredBeat beat) {
        var ecg = example.ecg();
        var truth = Collections.min(
                ecg.beats(),
                Comparator.comparingDouble(each ->
                        Math.abs(each.rPeakMs() - beat.placement().anchor().toDouble())));
        // A visitor may pick a beat that the recording cuts off; its landmarks are not known.
        boolean known = Math.abs(truth.rPeakMs() - beat.placement().anchor().toDouble()) < Placement.MIN_RR.toDouble();
        return new BeatLandmarks(
                example,
                ecg.recording().rateHz(),
                ecg.recording().durationMs(),
                known ? truth.landmarksMs() : Map.of());
    }

    /**
     * In a paired study the referees must follow the source that they see, so they scatter around the ruler's marks.
     */
    private Optional<BeatLandmarks> pairedSource(RoundOpened opened, StoredBeat beat) {
        if (!beat.name().record().startsWith("pair-")) {
            return Optional.empty();
        }
        var trace = recordings
                .stretch(
                        opened.coordinator(),
                        opened.studyId(),
                        beat.recordingId(),
                        beat.lead(),
                        0,
                        beat.window().end().toDouble())
                .trace();
        var signal = new Recording(
                trace.rateHz(),
                trace.leads().stream().map(Trace.Samples::toLead).toList());
        var timesMs = new EnumMap<Landmark, Double>(Landmark.class);
        Ruler.inLead(signal, beat.lead())
                .beatNear(beat.placement().anchor().toDouble())
                .ifPresent(measured -> Stream.of(Landmark.values())
                        .forEach(landmark -> measured.timeMs(landmark).ifPresent(ms -> timesMs.put(landmark, ms))));
        return Optional.of(new BeatLandmarks(
                SimulatedReferee.plainCase(beat.name().record()), signal.rateHz(), signal.durationMs(), timesMs));
    }

    private static @Nullable Millis time(BeatLandmarks landmarks, SimulatedReferee referee, Task task) {
        var trueMs = landmarks.timesMs().get(task.landmark());
        if (trueMs == null) {
            return null;
        }
        double timeMs = Math.round(referee.timeMs(landmarks.example(), task.landmark(), task.round(), trueMs)
                        * landmarks.rateHz()
                        / 1000)
                * 1000
                / landmarks.rateHz();
        return timeMs >= 0 && timeMs < landmarks.durationMs() ? Millis.of(timeMs) : null;
    }

    private static List<MarksRow> rows(BeatLandmarks landmarks, StoredBeat beat, List<Task> tasks) {
        var rows = new ArrayList<MarksRow>();
        for (var referee : SimulatedReferee.ALL) {
            var marks = tasks.stream()
                    .filter(task -> task.referee().equals(referee.name()))
                    .map(task -> new Mark(
                            referee.name(), task.landmark(), task.round(), time(landmarks, referee, task), false))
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
