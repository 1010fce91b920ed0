package org.fiducia.platform.imports;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.fiducia.core.BadInputException;
import org.fiducia.core.delphi.Mark;
import org.fiducia.core.ecg.BeatId;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.ecg.LeadNames;
import org.fiducia.core.ecg.Millis;
import org.fiducia.core.formats.marks.MarksRow;
import org.fiducia.core.formats.marks.MarksTable;
import org.fiducia.platform.beats.Batch;
import org.fiducia.platform.beats.BatchStore;
import org.fiducia.platform.beats.BeatPicker;
import org.fiducia.platform.beats.BeatStore;
import org.fiducia.platform.beats.Placement;
import org.fiducia.platform.beats.RPeakSearch;
import org.fiducia.platform.beats.StoredBeat;
import org.fiducia.platform.recordings.RecordingNames;
import org.fiducia.platform.recordings.RecordingStore;
import org.fiducia.platform.recordings.StoredRecording;
import org.fiducia.platform.studies.Study;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/** Finds the beats that a marks table is about, and adds those that the study lacks. */
@Component
class ImportedBeats {
    /** A Q-onset this far from the anchor belongs to the heartbeat before or after. */
    private static final double ANOTHER_HEARTBEAT_MS = 300;

    record Located(StoredBeat beat, List<MarksRow> rows) {}

    record Found(List<Located> beats, int newBeats, int rowsWithoutRecording) {}

    private final RecordingStore recordings;
    private final BatchStore batches;
    private final BeatStore beats;
    private final BeatPicker picker;

    ImportedBeats(RecordingStore recordings, BatchStore batches, BeatStore beats, BeatPicker picker) {

        this.recordings = recordings;
        this.batches = batches;
        this.beats = beats;
        this.picker = picker;
    }

    Found locate(Study study, MarksTable table, ImportOptions options, RowProblems problems) {
        var names = new RecordingNames(recordings.of(study.id()));
        var withoutRecording = new HashSet<Integer>();
        var rowsByBeat = new TreeMap<BeatId, List<MarksRow>>();
        for (var row : table.rows()) {
            var recording = names.find(row.beat().record());
            if (recording.isPresent()) {
                rowsByBeat
                        .computeIfAbsent(
                                new BeatId(recording.get().name(), row.beat().beat()), id -> new ArrayList<>())
                        .add(row);
            } else if (options.skipUnknownRecords()
                    && names.isUnknown(row.beat().record())) {
                withoutRecording.add(row.line());
            } else {
                problems.add(row, names.whyNotFound(row.beat().record()));
            }
        }
        var known = beats.ofStudy(study.id()).stream().collect(toMap(StoredBeat::name, beat -> beat));
        var draft = SingletonSupplier.of(() -> batches.draft(study.id()));
        var located = new ArrayList<Located>();
        rowsByBeat.forEach((id, rows) -> {
            try {
                var beat = known.containsKey(id)
                        ? known.get(id)
                        : add(study, draft.obtain(), names.find(id.record()).orElseThrow(), id.beat(), rows);
                requireSameBeat(beat, rows);
                located.add(new Located(beat, rows));
            } catch (BadInputException refused) {
                refused.problems().forEach(problem -> problems.add(rows.get(0), problem));
            }
        });
        return new Found(
                located,
                (int) located.stream()
                        .filter(each -> !known.containsKey(each.beat().name()))
                        .count(),
                withoutRecording.size());
    }

    private StoredBeat add(Study study, Batch draft, StoredRecording recording, int number, List<MarksRow> rows) {
        if (rows.stream().noneMatch(row -> row.round() == 1 && !row.marks().isEmpty())) {
            throw new BadInputException(new BeatId(recording.name(), number)
                    + " has not been picked, and no mark of round 1 says where it lies.");
        }
        // Where everyone abstained, no mark locates the beat, so the one in the middle is taken.
        var search = median(rows, Landmark.Q_ONSET)
                .map(RPeakSearch::afterQOnset)
                .or(() -> median(rows, Landmark.T_END).map(RPeakSearch::beforeTEnd))
                .orElse(RPeakSearch.around(recording.durationMs() / 2));
        var lead = rows.stream()
                .map(MarksRow::lead)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(study.settings().lead());
        rows.stream().map(MarksRow::rr).filter(Objects::nonNull).forEach(Placement::requirePossibleRr);
        var beat = picker.add(draft, recording, search, lead, number);
        rows.stream()
                .map(MarksRow::rr)
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(rr -> beats.setRr(beat.id(), rr));
        return beat;
    }

    private static void requireSameBeat(StoredBeat beat, List<MarksRow> rows) {
        for (var row : rows) {
            if (!row.lead().isEmpty() && !LeadNames.standard(row.lead()).equalsIgnoreCase(beat.lead())) {
                throw new BadInputException(
                        beat.name() + " is measured in lead " + beat.lead() + ", not " + row.lead() + ".");
            }
        }
        var anchor = beat.placement().anchor();
        median(rows, Landmark.Q_ONSET)
                .filter(onset -> Math.abs(onset - anchor.toDouble()) > ANOTHER_HEARTBEAT_MS)
                .ifPresent(onset -> {
                    throw new BadInputException("the Q-onsets (q_onset_ms) lie around " + Millis.of(onset)
                            + " ms, outside " + beat.name() + ", which is the heartbeat at " + anchor + " ms.");
                });
    }

    /** Returns one of the marks, never the mean of two, which may lie on different heartbeats. */
    private static Optional<Double> median(List<MarksRow> rows, Landmark landmark) {
        var times = rows.stream()
                .filter(row -> row.round() == 1)
                .flatMap(row -> row.mark(landmark).stream())
                .filter(Mark::isPlaced)
                .map(Mark::placedTime)
                .sorted()
                .toList();
        return times.isEmpty()
                ? Optional.empty()
                : Optional.of(times.get(times.size() / 2).toDouble());
    }
}
