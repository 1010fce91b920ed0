package org.fiducia.core.delineation;

import static org.fiducia.core.delineation.AverageBeat.PEAK;
import static org.fiducia.core.delineation.AverageBeat.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fiducia.core.delineation.AverageBeat.View;
import org.fiducia.core.ecg.Landmark;
import org.fiducia.core.formats.AnnotatedBeat;

/** An average beat to learn from, with the positions that a cardiologist marked in one lead of its beats. */
record Example(AverageBeat beat, int view, Map<Landmark, List<Double>> marks, double weight) {
    /** Limb leads and the left chest are where QT is measured; lead II most of all. */
    private static final double[] TWELVE_LEAD_WEIGHTS = {1, 5, 1, 1, 0.3, 1, 0.3, 0.3, 0.3, 0.3, 1, 1};

    private static final double[] TWO_LEAD_WEIGHTS = {4, 1.5};
    private static final int SAME_BEAT = Trace.samples(150);

    static List<Example> allOf(MarkedRecord source) {
        var beats = new Heartbeats(source.recording());
        var examples = new ArrayList<Example>();
        double[] weights = beats.leadCount() == 2 ? TWO_LEAD_WEIGHTS : TWELVE_LEAD_WEIGHTS;
        for (var family : beats.runs().stream()
                .flatMap(run -> beats.families(run).stream())
                .toList()) {
            var average = AverageBeat.of(beats, family);
            for (int view = 0; view < average.views().size(); view++) {
                int lead = average.views().get(view).lead();
                var marks = new EnumMap<Landmark, List<Double>>(Landmark.class);
                for (int beat : family) {
                    double peakMs = source.startMs() + Trace.ms(beats.peak(beat));
                    source.marksByLead().get(lead).forEach(marked -> collect(marked, peakMs, marks));
                }
                if (!marks.isEmpty()) {
                    examples.add(new Example(average, view, marks, weights[lead]));
                }
            }
        }
        return examples;
    }

    private static void collect(AnnotatedBeat marked, double peakMs, Map<Landmark, List<Double>> marks) {
        if (Math.abs(marked.time().toDouble() - peakMs) < Trace.ms(SAME_BEAT)) {
            marked.marks()
                    .forEach((landmark, time) -> marks.computeIfAbsent(landmark, key -> new ArrayList<>())
                            .add(PEAK + (time.toDouble() - peakMs) / Trace.ms(1)));
        }
    }

    double marked(Landmark landmark) {
        return Series.median(marks.get(landmark).stream().mapToDouble(at -> at).toArray());
    }

    /**
     * The same heart, slower or faster, at a rate that does not suit its QT, and often with few leads. Long QTs are rare
     * in the data, and without these the fit would learn to doubt them.
     *
     * @param fewLeadsShare how often at most three leads are kept
     * @param rateSd how far the rate strays from the one that suits the QT, as a share
     */
    Example varied(Random random, double fewLeadsShare, double rateSd) {
        double stretch = Math.exp(0.12 * random.nextGaussian());
        int others = random.nextDouble() < fewLeadsShare
                ? random.nextInt(3)
                : beat.views().size();
        var views = new ArrayList<>(List.of(stretched(beat.views().get(view), stretch)));
        var rest = new ArrayList<>(IntStream.range(0, beat.views().size())
                .filter(each -> each != view)
                .boxed()
                .toList());
        Collections.shuffle(rest, random);
        rest.stream()
                .limit(others)
                .forEach(each -> views.add(stretched(beat.views().get(each), stretch)));
        var moved = new EnumMap<Landmark, List<Double>>(Landmark.class);
        marks.forEach((landmark, positions) -> moved.put(
                landmark,
                positions.stream().map(at -> PEAK + (at - PEAK) * stretch).toList()));
        double interval = beat.interval() * stretch * Math.exp(rateSd * random.nextGaussian());
        int last = (int) Math.min(WIDTH - 1, PEAK + (beat.last() - PEAK) * stretch);
        return new Example(new AverageBeat(views, interval, last), 0, moved, weight);
    }

    private static View stretched(View view, double stretch) {
        var millivolts = new double[WIDTH];
        Arrays.setAll(
                millivolts,
                i -> Series.at(view.millivolts(), Math.max(0, Math.min(WIDTH - 1, PEAK + (i - PEAK) / stretch))));
        return new View(view.lead(), view.isUpsideDown(), millivolts, view.noiseMv());
    }
}
