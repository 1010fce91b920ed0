package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.R_PEAK_INDEX;
import static org.fiducia.core.delineation.AverageBeat.WINDOW_SAMPLES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fiducia.core.delineation.AverageBeat.LeadAverage;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.AnnotatedBeat;
import org.fiducia.core.numeric.ArrayMath;

/** An average beat for training, with the positions that a cardiologist marked in one lead of its beats. */
record TrainingExample(AverageBeat beat, int lead, Map<Landmark, List<Double>> marks, double weight) {
    /** Limb leads and the left chest are where QT is measured; lead II most of all. */
    private static final double[] TWELVE_LEAD_WEIGHTS = {1, 5, 1, 1, 0.3, 1, 0.3, 0.3, 0.3, 0.3, 1, 1};

    private static final double[] TWO_LEAD_WEIGHTS = {4, 1.5};
    private static final int SAME_BEAT_SAMPLES = PreprocessedLead.samples(150);

    static List<TrainingExample> allOf(MarkedRecord source) {
        var beats = new DetectedBeats(source.recording());
        var examples = new ArrayList<TrainingExample>();
        double[] weights = beats.leadCount() == 2 ? TWO_LEAD_WEIGHTS : TWELVE_LEAD_WEIGHTS;
        for (var cluster : beats.runs().stream()
                .flatMap(run -> beats.clusters(run).stream())
                .toList()) {
            var average = AverageBeat.of(beats, cluster);
            for (int index = 0; index < average.leads().size(); index++) {
                int lead = average.leads().get(index).recordingLead();
                var marks = new EnumMap<Landmark, List<Double>>(Landmark.class);
                for (int beat : cluster) {
                    double peakMs = source.startMs() + PreprocessedLead.ms(beats.peak(beat));
                    source.marksByLead().get(lead).forEach(marked -> collect(marked, peakMs, marks));
                }
                if (!marks.isEmpty()) {
                    examples.add(new TrainingExample(average, index, marks, weights[lead]));
                }
            }
        }
        return examples;
    }

    private static void collect(AnnotatedBeat marked, double peakMs, Map<Landmark, List<Double>> marks) {
        if (Math.abs(marked.time().toDouble() - peakMs) < PreprocessedLead.ms(SAME_BEAT_SAMPLES)) {
            marked.marks()
                    .forEach((landmark, time) -> marks.computeIfAbsent(landmark, key -> new ArrayList<>())
                            .add(R_PEAK_INDEX + (time.toDouble() - peakMs) / PreprocessedLead.ms(1)));
        }
    }

    double marked(Landmark landmark) {
        return ArrayMath.median(
                marks.get(landmark).stream().mapToDouble(at -> at).toArray());
    }

    /**
     * Returns the beat scaled in time, with a heart rate that does not suit its QT, and often with few leads. Long QTs
     * are rare in the data, and without these the model would learn to avoid them.
     *
     * @param fewLeadsProbability how often at most three leads are kept
     * @param rateSd the SD of the log ratio between the rate and the one that suits the QT
     */
    TrainingExample timeScaled(Random random, double fewLeadsProbability, double rateSd) {
        double stretch = Math.exp(0.12 * random.nextGaussian());
        int others = random.nextDouble() < fewLeadsProbability
                ? random.nextInt(3)
                : beat.leads().size();
        var leads = new ArrayList<>(List.of(stretched(beat.leads().get(lead), stretch)));
        var rest = new ArrayList<>(IntStream.range(0, beat.leads().size())
                .filter(each -> each != lead)
                .boxed()
                .toList());
        Collections.shuffle(rest, random);
        rest.stream()
                .limit(others)
                .forEach(each -> leads.add(stretched(beat.leads().get(each), stretch)));
        var moved = new EnumMap<Landmark, List<Double>>(Landmark.class);
        marks.forEach((landmark, positions) -> moved.put(
                landmark,
                positions.stream()
                        .map(at -> R_PEAK_INDEX + (at - R_PEAK_INDEX) * stretch)
                        .toList()));
        double interval = beat.rrSamples() * stretch * Math.exp(rateSd * random.nextGaussian());
        int last = (int) Math.min(WINDOW_SAMPLES - 1, R_PEAK_INDEX + (beat.lastPosition() - R_PEAK_INDEX) * stretch);
        return new TrainingExample(new AverageBeat(leads, interval, last), 0, moved, weight);
    }

    private static LeadAverage stretched(LeadAverage leadAverage, double stretch) {
        var millivolts = new double[WINDOW_SAMPLES];
        Arrays.setAll(
                millivolts,
                i -> GappedSamples.interpolate(
                        leadAverage.millivolts(),
                        Math.max(0, Math.min(WINDOW_SAMPLES - 1, R_PEAK_INDEX + (i - R_PEAK_INDEX) / stretch))));
        return new LeadAverage(leadAverage.recordingLead(), leadAverage.inverted(), millivolts, leadAverage.noiseMv());
    }
}
