package org.fiducia.core.delineation;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.numeric.ArrayMath;

/**
 * Writes the average beats of the public data, with their marks, for {@code training/train.py}. They are made by the
 * ruler's own code, so that the networks are trained on what they are later given. The test part is left out.
 */
public final class TrainingData {
    private static final double SAME_BEAT_MS = 150;

    /**
     * One average beat. Positions are samples of its window.
     *
     * @param marks for each lead and each landmark of the model, the median position of the marks; null where there is none
     * @param markedBeats for each lead, how many of the averaged beats have marks
     * @param qt the QT in samples, where the set gives no marks
     */
    record Example(
            String source,
            int fold,
            String record,
            String diagnosis,
            double rr,
            int last,
            List<String> leads,
            List<double[]> millivolts,
            List<List<Double>> marks,
            List<Integer> markedBeats,
            Double qt) {}

    private TrainingData() {}

    /** The argument is the file to write, with one JSON object a line. */
    public static void main(String[] arguments) throws IOException {
        var json = new ObjectMapper();
        try (var out = Files.newBufferedWriter(Path.of(arguments[0]))) {
            for (var source : MarkedRecord.Source.values()) {
                for (var record : MarkedRecord.of(source, fold -> fold != MarkedRecord.TEST_PART)) {
                    for (var example : examples(record)) {
                        out.write(json.writeValueAsString(example) + "\n");
                    }
                }
            }
        }
    }

    private static List<Example> examples(MarkedRecord record) {
        var beats = new DetectedBeats(record.recording());
        var examples = new ArrayList<Example>();
        for (var run : beats.runs()) {
            var clusters = beats.clusters(run);
            for (var cluster : Double.isNaN(record.qtMs()) ? clusters : clusters.subList(0, 1)) {
                var example = example(record, beats, cluster);
                if (example.qt() != null || example.markedBeats().stream().anyMatch(count -> count > 0)) {
                    examples.add(example);
                }
            }
        }
        return examples;
    }

    private static Example example(MarkedRecord record, DetectedBeats beats, List<Integer> cluster) {
        var average = AverageBeat.of(beats, cluster);
        var names = new ArrayList<String>();
        var millivolts = new ArrayList<double[]>();
        var marks = new ArrayList<List<Double>>();
        var markedBeats = new ArrayList<Integer>();
        for (var lead : average.leads()) {
            var positions = markPositions(record, beats, cluster, lead.recordingLead());
            names.add(record.recording().leadNames().get(lead.recordingLead()));
            millivolts.add(lead.upright());
            marks.add(LandmarkModel.LANDMARKS.stream()
                    .map(positions::get)
                    .map(found -> found == null
                            ? null
                            : (Double) ArrayMath.median(
                                    found.stream().mapToDouble(at -> at).toArray()))
                    .toList());
            markedBeats.add(
                    positions.values().stream().mapToInt(List::size).max().orElse(0));
        }
        var qt = Double.isNaN(record.qtMs()) ? null : (Double) (record.qtMs() / PreprocessedLead.ms(1));
        return new Example(
                record.source().name(),
                record.fold(),
                record.name(),
                record.diagnosis(),
                average.rrSamples(),
                average.lastPosition(),
                names,
                millivolts,
                marks,
                markedBeats,
                qt);
    }

    private static Map<Landmark, List<Double>> markPositions(
            MarkedRecord record, DetectedBeats beats, List<Integer> cluster, int lead) {
        var positions = new EnumMap<Landmark, List<Double>>(Landmark.class);
        for (int beat : lead < record.marksByLead().size() ? cluster : List.<Integer>of()) {
            double peakMs = record.startMs() + PreprocessedLead.ms(beats.peak(beat));
            for (var marked : record.marksByLead().get(lead)) {
                if (Math.abs(marked.time().toDouble() - peakMs) < SAME_BEAT_MS) {
                    marked.marks()
                            .forEach((landmark, time) -> positions
                                    .computeIfAbsent(landmark, key -> new ArrayList<>())
                                    .add(AverageBeat.R_PEAK_INDEX
                                            + (time.toDouble() - peakMs) / PreprocessedLead.ms(1)));
                }
            }
        }
        return positions;
    }
}
